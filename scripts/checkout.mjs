// The steps that make a checkout ready to run. Each does nothing when it has been done. Only Node's own modules can be
// used here, since nothing else may be installed yet.
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const inRoot = (...parts) => join(ROOT, ...parts);
const readJson = (...parts) => JSON.parse(readFileSync(inRoot(...parts), "utf8"));

/** Its time is the start of the last build that had no errors. */
const BUILD_STAMP = inRoot("dist", ".built");

/** Output goes to standard error, which leaves standard output to the command that the user asked for. */
function run(program, args, options) {
  return spawnSync(program, args, { cwd: ROOT, stdio: ["ignore", 2, 2], ...options }).status === 0;
}

export function hasNodeModules() {
  return existsSync(inRoot("node_modules", "typescript"));
}

/** Whether every direct dependency is there, at the version of the lock file. */
export function isInstalled() {
  const { dependencies, devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json").packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(inRoot(manifest)) && readJson(manifest).version === locked[`node_modules/${name}`]?.version;
  });
}

export function install() {
  console.error("Installing the dependencies. The first time, this takes a minute or two.");
  // On Windows npm is a batch file, which only a shell can start.
  return run(`npm ${hasNodeModules() ? "install" : "ci"} --include=dev --no-audit --no-fund`, [], { shell: true });
}

/** Lets editors and scripts in the checkout import "ge06" as a user's project does. */
export function linkPackage() {
  const link = inRoot("node_modules", "ge06");
  if (existsSync(link)) return;
  rmSync(link, { force: true });
  // Windows lets any user make a junction, which takes an absolute path.
  symlinkSync(process.platform === "win32" ? ROOT : "..", link, "junction");
}

function modulesIn(folder, extension) {
  const files = existsSync(inRoot(folder)) ? readdirSync(inRoot(folder), { recursive: true }) : [];
  return files
    .filter((file) => file.endsWith(extension) && !file.endsWith(".d.ts"))
    .map((file) => file.slice(0, -extension.length));
}

/** Brings dist/ up to date. False if the compiler found errors; it still writes what it can. */
export function build() {
  return [compile(), bundle()].every(Boolean);
}

/** The explorer's scripts hold the core and its data, so they go stale with either. */
function bundle() {
  const inputs = ["lib", "data"].flatMap((folder) =>
    readdirSync(inRoot(folder), { recursive: true }).map((file) => join(folder, file)),
  );
  const timeOf = (file) => statSync(inRoot(file), { throwIfNoEntry: false })?.mtimeMs ?? -1;
  const builtAt = Math.min(...["explorer.js", "engine.js"].map((name) => timeOf(join("dist", "browser", name))));
  if ([...inputs, "package.json", "package-lock.json", "scripts/bundle.mjs"].every((file) => timeOf(file) <= builtAt))
    return true;
  console.error("Bundling the explorer");
  return run(process.execPath, [inRoot("scripts", "bundle.mjs")]);
}

function compile() {
  const started = new Date();
  const sources = modulesIn("lib", ".ts");
  const compiled = modulesIn("dist", ".js").filter((name) => dirname(name) !== "browser");
  const orphans = compiled.filter((name) => !sources.includes(name));
  const inputs = ["tsconfig.json", "package-lock.json", ...sources.map((name) => join("lib", `${name}.ts`))];
  const builtAt = statSync(BUILD_STAMP, { throwIfNoEntry: false })?.mtimeMs ?? -1;
  const changed = (file) => (statSync(inRoot(file), { throwIfNoEntry: false })?.mtimeMs ?? 0) > builtAt;
  const missing = sources.filter((name) => !compiled.includes(name));
  if (orphans.length === 0 && missing.length === 0 && !inputs.some(changed)) return true;

  console.error("Compiling lib/");
  rmSync(BUILD_STAMP, { force: true });
  for (const name of orphans) for (const end of [".js", ".d.ts"]) rmSync(inRoot("dist", name + end), { force: true });
  const tsc = () => run(process.execPath, [inRoot("node_modules", "typescript", "bin", "tsc")]);
  let clean = tsc();
  if (missing.some((name) => !existsSync(inRoot("dist", `${name}.js`)))) {
    // The incremental compiler trusts its own record, and does not notice that an output was deleted.
    rmSync(inRoot(readJson("tsconfig.json").compilerOptions.tsBuildInfoFile), { force: true });
    clean = tsc();
  }
  if (!clean) return false;
  // npx marks the command as executable only the first time that it runs it.
  chmodSync(inRoot(readJson("package.json").bin.ge06), 0o755);
  writeFileSync(BUILD_STAMP, "");
  utimesSync(BUILD_STAMP, started, started);
  return true;
}
