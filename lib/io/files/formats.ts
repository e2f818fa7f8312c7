import { extname } from "node:path";

/** The entry of `formats` for a path's extension. The error lists the extensions that there are. */
export function formatFor<Format>(path: string, formats: Readonly<Record<string, Format>>, content: string): Format {
  const format = formats[extname(path).toLowerCase()];
  if (format) return format;
  throw new RangeError(
    `${path} has no extension that ${content} are saved under; expected ${Object.keys(formats).join(", ")}`,
  );
}
