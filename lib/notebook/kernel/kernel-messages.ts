// The wire format of the Jupyter messaging protocol, version 5.3.
import { createHmac, randomUUID } from "node:crypto";

const DELIMITER = "<IDS|MSG>";

export interface Message {
  readonly type: string;
  /** The id of the request that this message answers. */
  readonly parentId?: string;
  readonly content: { readonly [field: string]: unknown };
}

/** Our addition to an `execute_request`: before it, the kernel forgets its variables and moves to this folder. */
export interface NewSession {
  readonly newSessionIn: string;
}

function signature(key: string, parts: readonly string[]): string {
  return parts.reduce((hmac, part) => hmac.update(part), createHmac("sha256", key)).digest("hex");
}

export function encodeRequest(key: string, type: string, content: object): { id: string; frames: string[] } {
  const id = randomUUID();
  const header = { msg_id: id, msg_type: type, session: "ge06", username: "ge06", version: "5.3" };
  const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
  return { id, frames: [DELIMITER, signature(key, parts), ...parts] };
}

/** The message in the frames, if it is signed with the key. */
export function decodeMessage(key: string, frames: readonly Buffer[]): Message | undefined {
  const texts = frames.map(String);
  const [signed, ...parts] = texts.slice(texts.indexOf(DELIMITER) + 1).slice(0, 5);
  if (signed !== signature(key, parts)) return undefined;
  const [header, parent, , content] = parts.map((part) => JSON.parse(part));
  return { type: header.msg_type, parentId: parent.msg_id, content };
}
