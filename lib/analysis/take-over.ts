import type { Context } from "./context";

/** Makes a result answer for work that was done in another context: its criteria, readings and warnings. */
export function takeOver(ctx: Context, from: Context): void {
  for (const { id } of from.criteria.used()) ctx.criteria.get(id);
  for (const id of from.readings) ctx.readings.add(id);
  for (const warning of from.warnings) ctx.warnings.add(warning);
}
