// Bundles a module of lib/ for a browser, with the data and the dependencies that Node would load on first use.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const { resolve } = createRequire(import.meta.url);

const CORE = [
  "runtime",
  "model",
  "criteria",
  "propagation",
  "geography",
  "records",
  "analysis",
  "rules",
  "advice",
  "present",
];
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
  return `{ files: ${JSON.stringify(Object.fromEntries(files))}, modules: { ${modules.join()} } }`;
}

const browserHost = (contents) => ({
  name: "browser-host",
  setup({ onLoad }) {
    onLoad({ filter: /lib[\\/]runtime[\\/]host\.ts$/ }, () => {
      const source = readFileSync(join(ROOT, "lib", "runtime", "browser-host.ts"), "utf8");
      return {
        loader: "ts",
        contents: source.replace(/^declare const BUNDLED.*$/m, () => `const BUNDLED = ${contents};`),
      };
    });
  },
});

/** One script that sets `globalName` to the exports of `source`, whose imports are relative to lib/. */
export async function bundle(source, { globalName, withData = true } = {}) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: join(ROOT, "lib"), loader: "ts" },
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    loader: { ".css": "text" },
    globalName,
    plugins: [browserHost(withData ? bundled() : "{ files: {}, modules: {} }")],
  });
  return outputFiles[0].text;
}

const PAGE = `
import { install } from "./live/page/main";
import styleSheet from "./live/assets/explorer.css";
(window.ge06Mount = install(styleSheet))();`;

const WORKER = `
import { serve } from "./live/worker";
import { noticeText } from "./io/notices/notice-text";
serve(noticeText);`;

/** Writes the explorer's two scripts: that of the page, and the packed source of its worker. */
export async function bundleExplorer() {
  const [page, worker] = await Promise.all([bundle(PAGE, { withData: false }), bundle(WORKER)]);
  const folder = join(ROOT, "dist", "browser");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "explorer.js"), page);
  writeFileSync(join(folder, "engine.js"), `window.ge06Engine = "${gzipSync(worker).toString("base64")}";\n`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await bundleExplorer();
