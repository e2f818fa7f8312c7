import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** The folders of lib/. Each may import only from those before it. */
const LAYERS = [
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
  "live",
  "io",
  "output",
  "batch",
  "notebook",
  "cli",
];

/** These also run in a browser. */
const IN_A_BROWSER = LAYERS.slice(0, LAYERS.indexOf("io"));
const NODE_ONLY = {
  regex: `^(node:.*|${builtinModules.join("|")})$`,
  message: "This folder also runs in a browser: take data and modules from lib/runtime.",
};

const oneWayImports = LAYERS.map((layer, index) => ({
  files: [`lib/${layer}/**/*.ts`],
  ignores: ["lib/runtime/host.ts"],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...LAYERS.slice(index + 1), "index"].join("|")})(/|$)`,
            message: `lib/${layer} may import only from: ${LAYERS.slice(0, index + 1).join(", ")}.`,
          },
          ...(IN_A_BROWSER.includes(layer) ? [NODE_ONLY] : []),
        ],
      },
    ],
    ...(IN_A_BROWSER.includes(layer) && {
      "no-restricted-globals": ["error", "Buffer", "process", "require", "__dirname", "__filename"],
    }),
  },
}));

export default defineConfig(
  { ignores: ["dist/", "out/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["**/*.{js,mjs,cjs}"],
    languageOptions: {
      globals: { console: "readonly", process: "readonly", performance: "readonly", URL: "readonly" },
    },
  },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  { files: ["lib/**/*.ts"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  {
    files: LAYERS.slice(0, LAYERS.indexOf("output")).map((layer) => `lib/${layer}/**`),
    rules: { "no-console": "error" },
  },
  oneWayImports,
);
