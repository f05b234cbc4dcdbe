import { basename, join } from "node:path";
import ts from "typescript";
import { childFields, keywordsOfKind, KINDS } from "../../src/syntax/kinds.js";
import type { Node } from "../../src/syntax/nodes/index.js";
import { documentationOf, exportsOf, programOf, ROOT } from "./compiler.js";

const INTRODUCTION = `# Node reference

\`npm run generate\` writes this page from \`src/syntax\`. To see the nodes of some code, run
\`exactprint ast FILE\` or use the [playground](playground.md).

A node is an immutable plain object. Every node has a \`kind\` and a \`span\`; the tables list its other fields,
children first and in source order. A field marked \`?\` may be absent. In a node with \`infix\` set, the first
operand comes before the name.

The keywords are those that [\`getAnnotation\`](annotations-and-comments.md) may find under the node's span.
Each stands for its Unicode variant too, such as \`AnnRarrowU\`. An element of a list may also own the separator
after it.`;

const TITLES_BY_FILE: Record<string, string> = {
  "common.ts": "Names and text",
  "module.ts": "Modules, imports and exports",
  "declarations.ts": "Bindings and signatures",
  "type-declarations.ts": "Data types, classes and instances",
  "pragmas.ts": "Pragmas",
  "expressions.ts": "Expressions, commands and statements",
  "patterns.ts": "Patterns",
  "types.ts": "Types",
};

const link = (name: string): string => `[${name}](#${name.toLowerCase()})`;
const code = (text: string): string => `\`${text}\``;
const row = (cells: readonly string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

/** The text of docs/nodes.md. */
export function nodeReference(): string {
  const entry = join(ROOT, "src/syntax/nodes/index.ts");
  const program = programOf([entry]);
  const checker = program.getTypeChecker();
  const symbols = exportsOf(program, entry);
  const symbolOf = (kind: string): ts.Symbol => symbols.get(kind) as ts.Symbol;
  const kinds = Object.keys(KINDS) as Node["kind"][];
  const unions = new Map<string, ts.Type>();

  /** A type as it is written, with its names as links. It notes each union that it meets. */
  function typeText(node: ts.TypeNode): string {
    if (ts.isUnionTypeNode(node)) return node.types.map(typeText).join(" | ");
    if (ts.isTypeOperatorNode(node) || ts.isParenthesizedTypeNode(node)) return typeText(node.type);
    if (ts.isArrayTypeNode(node)) return `list of ${typeText(node.elementType)}`;
    if (!ts.isTypeReferenceNode(node)) return code(node.getText());
    const name = node.typeName.getText();
    if (!(name in KINDS) && !unions.has(name)) unions.set(name, checker.getTypeFromTypeNode(node));
    return link(name);
  }

  function describeKind(kind: Node["kind"]): (string | false)[] {
    const symbol = symbolOf(kind);
    const fields = new Map(
      checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol)).map((each) => [each.name, each]),
    );
    const names = new Set([...childFields(kind), ...fields.keys()]);
    const rows = [...names]
      .filter((name) => name !== "kind" && name !== "span")
      .map((name) => {
        const field = fields.get(name) as ts.Symbol;
        const { questionToken, type } = field.valueDeclaration as ts.PropertySignature;
        const note = documentationOf(checker, field);
        return row([
          code(questionToken ? `${name}?` : name),
          typeText(type as ts.TypeNode) + (note && `. ${note}`),
        ]);
      });
    const keywords = [...new Set(keywordsOfKind(kind))];
    return [
      `### ${kind}`,
      documentationOf(checker, symbol),
      rows.length > 0 && [row(["Field", "Holds"]), row(["-", "-"]), ...rows].join("\n"),
      keywords.length > 0 && `Keywords: ${keywords.map(code).join(", ")}`,
    ];
  }

  function describeUnion([name, type]: [string, ts.Type]): (string | undefined)[] {
    const members = (type.isUnion() ? type.types : [type]).map((member) =>
      member.isStringLiteral()
        ? code(JSON.stringify(member.value))
        : link(
            (checker.getTypeOfSymbol(member.getProperty("kind") as ts.Symbol) as ts.StringLiteralType).value,
          ),
    );
    return [
      `### ${name}`,
      type.aliasSymbol && documentationOf(checker, type.aliasSymbol),
      members.sort().join(", "),
    ];
  }

  const fileOf = (kind: string): string =>
    basename(symbolOf(kind).declarations?.[0].getSourceFile().fileName ?? "");
  const files = new Set([...Object.keys(TITLES_BY_FILE), ...kinds.map(fileOf)]);
  const areas = [...files].map((file) => ({
    title: TITLES_BY_FILE[file] ?? file,
    members: kinds.filter((kind) => fileOf(kind) === file),
  }));
  const sections = areas.flatMap(({ title, members }) => [`## ${title}`, ...members.flatMap(describeKind)]);
  return [
    INTRODUCTION,
    areas.map(({ title, members }) => `- **${title}:** ${members.map(link).join(", ")}`).join("\n"),
    ...sections,
    "## Unions",
    ...[...unions].flatMap(describeUnion),
  ]
    .filter(Boolean)
    .join("\n\n");
}
