import { readFileSync } from "node:fs";
import { packagePath } from "../../runtime/package-files";

/** The text of a file in assets/. */
export function asset(name: string): string {
  return readFileSync(packagePath("lib", "output", "reports", "assets", name), "utf8");
}
