// Small tools of the page.

/** An element. Children that are strings become text, never markup. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Readonly<Record<string, string | number>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

export function box(name: string, ...children: (Node | string)[]): HTMLDivElement {
  return element("div", { class: `ge06-${name}` }, ...children);
}

export function button(text: string, onClick: () => void, label?: string): HTMLButtonElement {
  const made = element("button", { type: "button", ...(label && { "aria-label": label, title: label }) }, text);
  made.addEventListener("click", onClick);
  return made;
}

let lastId = 0;

/** A label for a control, tied to it by a new id. */
export function labelFor(control: HTMLElement, text: string): HTMLLabelElement {
  control.id = `ge06-field-${++lastId}`;
  return element("label", { for: control.id }, text);
}

const filled = new WeakMap<Element, string>();

/** Sets markup that differs from the last, so that a screen reader repeats nothing. Open folds stay open. */
export function fill(target: Element, html: string): void {
  if (filled.get(target) === html) return;
  filled.set(target, html);
  const open = [...target.querySelectorAll<HTMLElement>("details[open]")].map(({ dataset }) => dataset.key);
  target.innerHTML = html;
  for (const fold of target.querySelectorAll("details")) fold.open = open.includes(fold.dataset.key);
}

/** Follows a pointer that is pressed on an element. `start` gives what to do as it moves, and when it is let go. */
export function onDrag(
  target: HTMLElement,
  start: (press: PointerEvent) => { move(event: PointerEvent): void; end?(event: PointerEvent): void } | undefined,
): void {
  target.addEventListener("pointerdown", (press) => {
    const drag = press.button === 0 ? start(press) : undefined;
    if (!drag) return;
    press.stopPropagation();
    target.setPointerCapture(press.pointerId);
    const listening = new AbortController();
    const end = (event: PointerEvent): void => {
      listening.abort();
      drag.end?.(event);
    };
    const { signal } = listening;
    target.addEventListener("pointermove", drag.move, { signal });
    target.addEventListener("pointerup", end, { signal });
    target.addEventListener("pointercancel", end, { signal });
  });
}

/** Where a pointer is, in the pixels of a picture that is `widthPx` wide and fills the element. */
export function pointIn(target: Element, { clientX, clientY }: PointerEvent, widthPx: number): [number, number] {
  const { left, top, width } = target.getBoundingClientRect();
  return [((clientX - left) * widthPx) / width, ((clientY - top) * widthPx) / width];
}

export function loadScript(src: string): Promise<unknown> {
  return new Promise((onload, reject) => {
    const onerror = (): void => reject(new Error(`${src} could not be loaded`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
}

/** The text that was gzipped and written in base64. */
export function unpacked(base64: string): Promise<string> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}
