import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These need Jupyter, a browser or the npm registry, so only `--mode system` runs them. */
const SYSTEM_TESTS = ["test/{browser,package}/**/*.test.ts"];

/** These run notebooks, start processes or mock a module, so each file has a process to itself. */
const ISOLATED_TESTS = ["test/{batch,cli,notebook,release}/**/*.test.ts", "test/present/show.test.ts"];

/** These draw pictures, or hold fast code against a plain calculation on many cases. */
const SLOW_TESTS = [
  "test/{baseline,output}/**",
  "test/analysis/{all-clear,allotments,compatibility,conformity,contours,properties,robustness}.test.ts",
  "test/geography/{boundaries,zone-map}.test.ts",
  "test/io/{mutations,tables/as-saved}.test.ts",
  "test/present/{figures,maps,render,snapshots}.test.ts",
  "test/rules/{docs,examples}.test.ts",
];

function projectsOf(mode) {
  if (mode === "system") return [{ name: "system", include: SYSTEM_TESTS, testTimeout: 900_000, hookTimeout: 900_000 }];
  // Files that share a process load the maps and curves once.
  const shared = { name: "shared", isolate: false, include: ["test/**/*.test.ts"] };
  const exclude = [...SYSTEM_TESTS, ...ISOLATED_TESTS];
  if (mode === "quick") return [{ ...shared, exclude: [...exclude, ...SLOW_TESTS] }];
  return [
    { name: "isolated", include: ISOLATED_TESTS },
    { ...shared, exclude },
  ];
}

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: "test/temporary-folder.mjs",
    // By default two cores would get one worker.
    ...(mode !== "system" && { maxWorkers: Math.max(2, availableParallelism() - 1) }),
    projects: projectsOf(mode).map((project) => ({
      test: { testTimeout: 300_000, hookTimeout: 300_000, maxConcurrency: 2, ...project },
    })),
  },
}));
