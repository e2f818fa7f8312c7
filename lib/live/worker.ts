// Runs in a web worker, so that no calculation holds up the page.
import type { Ge06Record } from "../model/records";
import type { Calculations, Reply, Request } from "./protocol";
import { scenarioIn } from "./scenario";
import { Session } from "./session";

/** @param noticeText Writes a notice file. It comes from lib/io, which this folder may not import. */
export function serve(noticeText: (record: Ge06Record) => string): void {
  const sessions = new Map<number, Calculations>();

  function calculationsOf(json: string): Calculations {
    const session = new Session(scenarioIn(json));
    return {
      outline: () => session.outline(),
      frame: (settings, drawing) => session.frame(settings, drawing),
      notice(settings) {
        const { record } = session.panel.situation(settings);
        return { name: `${record.id.replace(/[^\p{L}\p{N}-]+/gu, "_")}-changed.txt`, text: noticeText(record) };
      },
    };
  }

  function answer({ session, scenario, call, args }: Request): unknown {
    if (!call) return sessions.delete(session);
    if (scenario) sessions.set(session, calculationsOf(scenario));
    const calculations = sessions.get(session);
    if (!calculations) throw new Error("The explorer did not start");
    return Reflect.apply(calculations[call], calculations, args);
  }

  addEventListener("message", ({ data }: MessageEvent<Request>) => {
    try {
      postMessage({ id: data.id, result: answer(data) } satisfies Reply);
    } catch (error) {
      postMessage({ id: data.id, error: error instanceof Error ? error.message : String(error) } satisfies Reply);
    }
  });
}
