import type { Converter } from "tslab/dist/converter";

type Compiler = typeof import("@tslab/typescript-for-tslab");

/**
 * tslab finds a variable of an earlier cell everywhere but in a shorthand property, so `examine(notice, { plan })` passes
 * its type check and then fails. This writes each one out as `plan: plan` before tslab sees the cell.
 */
export function allowShorthandProperties(requireAsTslab: NodeJS.Require): void {
  const ts = requireAsTslab("@tslab/typescript-for-tslab") as Compiler;
  const converters = requireAsTslab("./converter.js") as { createConverter(options?: unknown): Converter };
  const create = converters.createConverter;
  converters.createConverter = (options) => {
    const converter = create(options);
    const convert: Converter["convert"] = (declarations, cell) => {
      const longhand = writtenOut(cell, ts);
      const converted = converter.convert(declarations, longhand);
      // An error must point into the cell as it was typed.
      return longhand !== cell && converted.diagnostics.length > 0 ? converter.convert(declarations, cell) : converted;
    };
    return { ...converter, convert };
  };
}

function writtenOut(cell: string, ts: Compiler): string {
  let text = "";
  let copiedTo = 0;
  const visit = (node: import("@tslab/typescript-for-tslab").Node): void => {
    if (ts.isShorthandPropertyAssignment(node)) {
      text += `${cell.slice(copiedTo, node.name.end)}: ${node.name.text}`;
      copiedTo = node.name.end;
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", cell, ts.ScriptTarget.Latest));
  return text + cell.slice(copiedTo);
}
