// Bundles a module of lib/ for a browser, with the data and the dependencies that Node would load on first use.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const { resolve } = createRequire(import.meta.url);

const CORE = ["runtime", "model", "criteria", "propagation", "geography", "records", "analysis", "rules", "present"];
const DATA_FRAMES = ["danfojs-node", "@tensorflow/tfjs"];

function filesUnder(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .map((file) => `${folder}/${file.replaceAll(sep, "/")}`)
    .filter((file) => statSync(join(ROOT, file)).isFile());
}

/** What the core's source asks of lib/runtime, so that a new folder of data or a new dependency needs no entry here. */
function bundled() {
  const source = CORE.flatMap((layer) => filesUnder(`lib/${layer}`))
    .map((file) => readFileSync(join(ROOT, file), "utf8"))
    .join("\n");
  const asked = (pattern) => [...new Set([...source.matchAll(pattern)].map(([, name]) => name))];
  const data = asked(/\breadData\w+(?:<[^(]*>)?\(\s*"([^"]+)"/g).flatMap((folder) => filesUnder(`data/${folder}`));
  const files = [
    ...["package.json", ...data].filter((file) => !file.endsWith(".md")).map((file) => [file, join(ROOT, file)]),
    ...asked(/"([^"]+\.ttf)",$/gm).map((font) => [font, resolve(font)]),
  ].map(([name, path]) => [name, readFileSync(path, "base64")]);
  const modules = asked(/\blazyModule<.*>\(\s*"([^"]+)",?\s*\)/g)
    .filter((name) => !DATA_FRAMES.includes(name))
    .map((name) => `"${name}": () => require("${name}")`);
  return `const BUNDLED = { files: ${JSON.stringify(Object.fromEntries(files))}, modules: { ${modules.join()} } };`;
}

const browserHost = {
  name: "browser-host",
  setup({ onLoad }) {
    onLoad({ filter: /lib[\\/]runtime[\\/]host\.ts$/ }, () => {
      const source = readFileSync(join(ROOT, "lib", "runtime", "browser-host.ts"), "utf8");
      return { loader: "ts", contents: source.replace(/^declare const BUNDLED.*$/m, bundled) };
    });
  },
};

/** One script that sets `globalName` to the exports of `source`, whose imports are relative to lib/. */
export async function bundle(source, globalName) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: join(ROOT, "lib"), loader: "ts" },
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    globalName,
    plugins: [browserHost],
  });
  return outputFiles[0].text;
}
