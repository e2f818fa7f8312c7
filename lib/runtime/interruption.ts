// A notebook's stop button. No event reaches a calculation while it runs, so a long one has to ask.

export class Interrupted extends Error {
  override readonly name = "Interrupted";
}

let pressed = (): boolean => false;

/** The kernel says how to tell that the button was pressed. Anywhere else it never is. */
export function connectStopButton(isPressed: () => boolean): void {
  pressed = isPressed;
}

export function stopIsPressed(): boolean {
  return pressed();
}

/** Cheap enough for an inner loop. Call it only where an exception leaves nothing half done. */
export function stopIfPressed(): void {
  if (pressed()) throw new Interrupted("The cell was stopped.");
}
