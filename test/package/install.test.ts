import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { packagePath } from "../../lib/runtime/package-files";
import { code, saveNotebook, scratchFolder, start } from "../notebook/support";

/** The npm that runs these tests passes its settings down, among them the checkout as the place to install in. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_|global_)?prefix|package_)/i.test(name)),
);

let repository: string;
let tarball: string;

async function sh(command: string, cwd: string): Promise<string> {
  const { status, stdout, stderr } = await start(command, [], { cwd, env, shell: true }).finished;
  expect(status, `${command}\n${stdout}\n${stderr}`).toBe(0);
  return stdout.trim();
}

/** A new repository with the checkout's files as they are now, and nothing installed or built. */
async function freshRepository(): Promise<string> {
  const folder = scratchFolder();
  const files = (await sh("git ls-files -z --cached --others --exclude-standard", packagePath())).split("\0");
  for (const file of files.filter((name) => name && existsSync(packagePath(name))))
    cpSync(packagePath(file), join(folder, file));
  await sh("git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm test", folder);
  return folder;
}

async function expectWorkingFolder(ge06: string, folder: string): Promise<void> {
  await sh(`${ge06} init work`, folder);
  await sh(`${ge06} run work/notebooks/00-start-here.ipynb`, folder);
  expect(readFileSync(join(folder, "out", "00-start-here.html"), "utf8")).toContain('class="ge06-figure"');
  await sh(`${ge06} explore work/data/examples/coordination/notices.txt --id DOVER-12B --out dover.html`, folder);
  expect(readFileSync(join(folder, "dover.html"), "utf8")).toContain("window.ge06Engine =");
}

async function expectLocalInstall(source: string): Promise<void> {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  await sh(`npm install --prefer-offline "${source}"`, folder);
  const needed = (await sh("git ls-files lib data notebooks", repository)).split("\n");
  const isShipped = (file: string) => file.endsWith(".ts") || existsSync(join(folder, "node_modules", "ge06", file));
  expect(needed.filter((file) => !isShipped(file))).toEqual([]);
  await expectWorkingFolder("npx --no -- ge06", folder);

  // In free space 1 kW gives 106.9 dB(µV/m) at 1 km, and a very high antenna comes close.
  const call =
    'fieldStrength({ frequencyMhz: 600, timePercent: 50, effectiveHeightM: 1200, path: [{ surface: "land", km: 1 }] })';
  writeFileSync(join(folder, "a.mjs"), `import { fieldStrength } from "ge06"; console.log(${call});`);
  writeFileSync(join(folder, "a.cjs"), `const { fieldStrength } = require("ge06"); console.log(${call});`);
  const imported = await sh("node a.mjs", folder);
  expect(await sh("node a.cjs", folder)).toBe(imported);
  expect(Number(imported)).toBeGreaterThan(100);
  expect(Number(imported)).toBeLessThanOrEqual(106.9);
}

beforeAll(async () => {
  repository = await freshRepository();
  await sh("npm start -- notebooks/00-start-here.ipynb", repository);
  await sh("npm pack", repository);
  tarball = join(
    repository,
    readdirSync(repository).find((name) => name.endsWith(".tgz")),
  );
});

describe("a fresh clone", () => {
  it("gives a book with npm start alone, and changes no tracked file", async () => {
    expect(readFileSync(join(repository, "out", "index.html"), "utf8")).toContain("00-start-here.html");
    expect(await sh("git status --porcelain", repository)).toBe("");
  });

  it("compiles again when an output is missing or a source has changed", async () => {
    await sh(`node -e "fs.rmSync('dist/runtime/lazy.js')" && npm run build`, repository);
    expect(existsSync(join(repository, "dist", "runtime", "lazy.js"))).toBe(true);
    await sh(`npx --no -- ge06 --version && node -e "fs.rmSync('dist/cli/main.js')" && npm run build`, repository);
    expect(await sh("npx --no -- ge06 --version", repository)).toMatch(/^\d+\.\d+/);
    writeFileSync(join(repository, "lib", "index.ts"), "export const added = 7;\n", { flag: "a" });
    expect(await sh(`npm run --silent build && node -p "String(require('ge06').added)"`, repository)).toBe("7");
  });
});

describe("outside the checkout", () => {
  it("works when installed from the tarball", () => expectLocalInstall(tarball));

  it("works when installed from a git URL", () => expectLocalInstall(`git+${pathToFileURL(repository)}`));

  it("works when installed globally, where cells keep the types of its dependencies", async () => {
    const [prefix, folder] = [scratchFolder(), scratchFolder()];
    await sh(`npm install --global --prefer-offline --prefix "${prefix}" "${tarball}"`, folder);
    const ge06 = `"${join(prefix, process.platform === "win32" ? "" : "bin", "ge06")}"`;
    await expectWorkingFolder(ge06, folder);

    saveNotebook(join(folder, "own.ipynb"), [
      code(`import { coordinationContours, findAssignment, loadExample, toDataFrame } from "ge06";
const { notices } = await loadExample("stations");
const { geometry } = coordinationContours(findAssignment(notices, "DOVER-12B")).features[0];
const frame = toDataFrame(notices);`),
      code("console.log(geometry.type, frame.shape[0] === notices.length);"),
    ]);
    await sh(`${ge06} run own.ipynb`, folder);
    expect(readFileSync(join(folder, "out", "own.html"), "utf8")).toContain("Polygon true");
  });
});
