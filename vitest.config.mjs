import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These need Jupyter, a browser or the npm registry, so only `--mode system` runs them. */
const SYSTEM_TESTS = ["test/browser/**/*.test.ts", "test/package/**/*.test.ts"];

/** These run notebooks or start other processes, so `--mode quick` leaves them out. */
const PROCESS_TESTS = ["test/{batch,cli,notebook}/**", "test/release/release.test.ts"];

export default defineConfig(({ mode }) => ({
  test:
    mode === "system"
      ? { include: SYSTEM_TESTS, testTimeout: 900_000, hookTimeout: 900_000 }
      : {
          include: ["test/**/*.test.ts"],
          exclude: mode === "quick" ? [...SYSTEM_TESTS, ...PROCESS_TESTS] : SYSTEM_TESTS,
          testTimeout: 120_000,
          hookTimeout: 120_000,
          maxConcurrency: 2,
          // By default two cores would get one worker.
          maxWorkers: Math.max(2, availableParallelism() - 1),
        },
}));
