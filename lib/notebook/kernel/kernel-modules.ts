import { existsSync, realpathSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { join, parse } from "node:path";
import { packagePath } from "../../runtime/package-files";

const requireHere = createRequire(__filename);

/** Where a path such as `ge06/dist/index.d.ts` or `proj4/package.json` lies in this installation. */
function installedPath(specifier: string): string | undefined {
  const [name, ...rest] = specifier.split("/");
  if (name === "ge06") return rest[0] === "node_modules" ? undefined : packagePath(...rest);
  return module.paths.map((folder) => join(folder, specifier)).find((path) => existsSync(path));
}

/**
 * Lets cells in any folder import `ge06` and the packages that it depends on, without writing anything there.
 * Packages installed in or above the notebook's folder come first.
 */
export function offerInstalledModules(): void {
  offerToCompiler();
  offerToRequire();
}

interface CompilerFiles {
  directoryExists(path: string): boolean;
  fileExists(path: string): boolean;
  readFile(path: string): string | undefined;
  getDirectories(path: string): string[];
}

/**
 * The compiler's last resort is node_modules at the root of the drive, so it is shown this installation there, with
 * the dependencies beside the toolkit. It must be able to name their types to carry a variable to the next cell, and
 * cannot when they lie inside the toolkit's folder: any other way to this installation is therefore hidden from it.
 */
function offerToCompiler(): void {
  const { sys } = createRequire(requireHere.resolve("tslab"))("@tslab/typescript-for-tslab") as { sys: CompilerFiles };
  const real = { ...sys };
  const lastResort = join(parse(process.cwd()).root, "node_modules").replaceAll("\\", "/");
  const seen = (path: string): string => {
    if (path === lastResort) return packagePath();
    if (path.startsWith(`${lastResort}/`)) return installedPath(path.slice(lastResort.length + 1)) ?? path;
    return path;
  };
  const isHidden = (path: string): boolean => {
    const [toolkit] = /^.*\/node_modules\/ge06(?=$|\/(?!node_modules))/.exec(path) ?? [];
    if (toolkit === undefined || toolkit === `${lastResort}/ge06`) return false;
    return existsSync(toolkit) && realpathSync(toolkit) === packagePath();
  };
  sys.directoryExists = (path) => !isHidden(path) && real.directoryExists(seen(path));
  sys.fileExists = (path) => !isHidden(path) && real.fileExists(seen(path));
  sys.readFile = (path) => real.readFile(seen(path));
  // Only Node's types are global, whatever else is installed: cells then compile alike everywhere, and sooner.
  sys.getDirectories = (path) =>
    real.getDirectories(seen(path)).filter((name) => !path.endsWith("/@types") || name === "node");
}

function offerToRequire(): void {
  // Node 20 has no public hook for `require`.
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, ...rest) => {
    try {
      return resolve(request, ...rest);
    } catch (error) {
      if (request.startsWith(".") || (error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
      return resolve(request === "ge06" ? packagePath() : request, module);
    }
  };
}
