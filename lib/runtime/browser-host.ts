// host.ts for a browser, where the files and the dependencies are in the bundle.

/** Filled in by scripts/bundle.mjs: each file in base64 by its path, and a loader for each dependency. */
declare const BUNDLED: { files: Record<string, string>; modules: Record<string, () => unknown> };

export function packagePath(...parts: string[]): string {
  return parts.join("/");
}

export function dependencyPath(file: string): string {
  return file;
}

export function readBytes(path: string): Uint8Array {
  const text = atob(bundled(BUNDLED.files, path));
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function filesIn(folder: string): string[] {
  const paths = Object.keys(BUNDLED.files).filter((path) => path.startsWith(`${folder}/`));
  return paths.map((path) => path.slice(folder.length + 1));
}

export function loadModule(name: string): unknown {
  return bundled(BUNDLED.modules, name)();
}

function bundled<T>(all: Record<string, T>, name: string): T {
  if (name in all) return all[name];
  throw new Error(`${name} is not part of the toolkit in a browser`);
}
