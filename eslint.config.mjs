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
  "present",
  "live",
  "io",
  "output",
  "batch",
  "notebook",
  "cli",
];

const oneWayImports = LAYERS.map((layer, index) => ({
  files: [`lib/${layer}/**/*.ts`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...LAYERS.slice(index + 1), "index"].join("|")})(/|$)`,
            message: `lib/${layer} may import only from: ${LAYERS.slice(0, index + 1).join(", ")}.`,
          },
        ],
      },
    ],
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
    files: LAYERS.slice(0, LAYERS.indexOf("batch")).map((layer) => `lib/${layer}/**`),
    rules: { "no-console": "error" },
  },
  oneWayImports,
);
