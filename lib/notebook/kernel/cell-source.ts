// What is added to a cell before tslab compiles it.
import type { Node } from "@tslab/typescript-for-tslab";
import { ts } from "./tslab";

/** The global function that each turn of a loop calls. A loop outside any function gives it the number of its cell. */
export const LOOP_CHECK = "ge06LoopCheck";

/** Comments outlive the compiler, so one before each statement leads back from a stack trace to the cell's line. */
const lineMark = (line: number): string => `/*line ${line}*/`;
const LINE_MARKS = /\/\*line (\d+)\*\//g;

/**
 * The cell with its lines marked and its loops listening for the stop button. Shorthand properties are written out too:
 * tslab finds a variable of an earlier cell everywhere but in `{ plan }`, which passes its type check and then fails.
 */
export function prepared(cell: string, cellNumber: number): string {
  const file = ts.createSourceFile("cell.ts", cell, ts.ScriptTarget.Latest, true);
  let text = "";
  let copiedTo = 0;
  const insert = (position: number, addition: string): void => {
    text += cell.slice(copiedTo, position) + addition;
    copiedTo = position;
  };
  const visit = (node: Node): void => {
    const isLoopBody = ts.isIterationStatement(node.parent, false) && node.parent.statement === node;
    if (isLoopBody) {
      const owner = ts.findAncestor(node, ts.isFunctionLike) ? "" : cellNumber;
      insert(node.getStart(), `{ (globalThis as any).${LOOP_CHECK}?.(${owner}); `);
    }
    if (isLoopBody || ("statements" in node.parent && !ts.isToken(node))) {
      insert(node.getStart(), lineMark(file.getLineAndCharacterOfPosition(node.getStart()).line + 1));
    }
    if (ts.isShorthandPropertyAssignment(node)) insert(node.name.end, `: ${node.name.text}`);
    ts.forEachChild(node, visit);
    if (isLoopBody) insert(node.end, " }");
  };
  ts.forEachChild(file, visit);
  return text + cell.slice(copiedTo) + (isAssignment(file.statements.at(-1)) ? "\n;void 0;" : "");
}

/** It has a value, but a cell that ends with one is not asking to see it. */
function isAssignment(statement?: Node): boolean {
  if (!statement || !ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return false;
  const { kind } = statement.expression.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** The line of the cell on which the statement begins that holds a place in the compiled code. All count from 1. */
export function lineInCell(compiled: string, line: number, column: number): number | undefined {
  const lines = compiled.split("\n");
  const before = [...lines.slice(0, line - 1), lines[line - 1]?.slice(0, line === 1 ? undefined : column)].join("\n");
  const mark = [...before.matchAll(LINE_MARKS)].at(-1);
  return mark && Number(mark[1]);
}
