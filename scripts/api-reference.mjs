// The public names of lib/index.ts as Markdown, from their declarations and doc comments.
import { fileURLToPath } from "node:url";
import ts from "typescript";

/** Each section, and the folders of lib/ whose names it takes. The first that fits wins. */
const SECTIONS = [
  ["Records", "model", "records"],
  ["Criteria", "criteria"],
  ["Propagation", "propagation"],
  ["Geography", "geography"],
  ["Analysis", "analysis", "advice"],
  ["Rules", "rules"],
  ["Files", "io"],
  ["Reports", "output/reports"],
  ["Figures and notebooks", "present", "live", "output", "notebook"],
  ["Batches", "batch"],
];

function publicNames() {
  const entry = fileURLToPath(new URL("../lib/index.ts", import.meta.url));
  const program = ts.createProgram([entry], { strict: true, types: [], noLib: true });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))).map((exported) => {
    const { declarations } = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const path = declarations[0].getSourceFile().fileName.slice(entry.length - "index.ts".length);
    const [section] = SECTIONS.find(([, ...folders]) => folders.some((folder) => path.startsWith(`${folder}/`)));
    return { name: exported.name, section, declarations };
  });
}

function docOf(node) {
  const comment = node.jsDoc?.at(-1)?.getText() ?? "";
  return comment
    .replace(/^\/\*\*\s?|\s*\*\/$/g, "")
    .replace(/^ *\* ?/gm, "")
    .replace(/\s*@param (\S+) /g, "\n\n`$1`: ")
    .replace(/\s*@throws /g, "\n\nThrows ")
    .replace(/\s*@returns /g, "\n\nReturns ")
    .trim();
}

/** A declaration up to its body. */
function headOf(node, end = node.body?.getStart() ?? node.end) {
  const text = node.getSourceFile().text.slice(node.getStart(), end);
  return text.replace(/^export |\b(async|override) |\breadonly (?=\w+(\??:| =))/g, "").replace(/[;{\s]+$/, "");
}

const code = (text) => `\`\`\`ts\n${text}\n\`\`\``;
const oneLine = (text) =>
  text
    .replace(/\/\*\*[^]*?\*\//g, "")
    .replace(/\s+/g, " ")
    .replace(/\( /g, "(")
    .replace(/, \)/g, ")");
const isPublic = (node) =>
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) && !docOf(node).includes("@internal");

function membersOf(node) {
  const fromConstructor = node.members
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ parameters }) =>
      parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, parameter.parent)),
    );
  return [...fromConstructor, ...node.members.filter((member) => !ts.isConstructorDeclaration(member))]
    .filter(isPublic)
    .map((member) => `- \`${oneLine(headOf(member))}\` ${docOf(member).replace(/\s+/g, " ")}`.trimEnd())
    .join("\n");
}

function entryOf({ name, declarations }) {
  // Of an overloaded function, the implementation's own signature is not public.
  const shown = declarations.length > 1 ? declarations.filter(({ body }) => !body) : declarations;
  const parts = shown.flatMap((node) => {
    if (!node.members) return [code(headOf(node)), docOf(node)];
    const bases = node.heritageClauses?.flatMap(({ types }) => types.map((type) => `\`${type.getText()}\``));
    return [docOf(node), bases && `Extends ${bases.join(", ")}.`, membersOf(node)];
  });
  return [`### ${name}`, ...parts].filter(Boolean).join("\n\n");
}

export function apiReference() {
  const names = publicNames();
  const isValue = ({ declarations: [node] }) => ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node);
  const sections = SECTIONS.map(([title]) => {
    const own = names.filter(({ section }) => section === title).sort((a, b) => a.name.localeCompare(b.name, "en"));
    return { title, values: own.filter(isValue), types: own.filter((name) => !isValue(name)) };
  });
  const link = ({ name }) => `[\`${name}\`](#${name.toLowerCase()})`;
  return [
    sections.map(({ title, values }) => `- **${title}**: ${values.map(link).join(", ")}`).join("\n"),
    ...sections.flatMap(({ title, values, types }) => [`## ${title}`, ...[...values, ...types].map(entryOf)]),
  ].join("\n\n");
}
