// Turns an API report into a program that compiles only if the package still offers all that the report lists.
import ts from "typescript";
import { tokensIn } from "../docs/pages.js";

interface Declaration {
  /** Undefined for a type that is reachable, but not exported. */
  readonly entry?: string;
  readonly name: string;
  readonly node: ts.Statement;
}

export function declarationsIn(report: string): Declaration[] {
  const headings = tokensIn(report, "heading").filter(({ depth }) => depth === 2);
  return tokensIn(report, "code").flatMap(({ text }, index) =>
    declarationsOf(/^`(.*)`$/.exec(headings[index].text)?.[1], text),
  );
}

export function declarationsOf(entry: string | undefined, text: string): Declaration[] {
  return ts.createSourceFile("report.d.ts", text, ts.ScriptTarget.Latest, true).statements.map((node) => {
    const named = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
    return { entry, name: ts.getNameOfDeclaration(named as ts.Declaration)?.getText() ?? "", node };
  });
}

/** The report does not say so, but of its classes only the errors were exported as values. */
function isOnlyType(node: ts.Statement): boolean {
  const isOpaque = ts.isClassDeclaration(node) && !node.heritageClauses;
  return isOpaque || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** `entry name`, and `entry name.member` for each public member. */
export function namesOf({ entry, name, node }: Declaration): string[] {
  const members = ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node) ? [...node.members] : [];
  const named = members.flatMap((each) => (each.getText().startsWith("private") ? [] : (each.name ?? [])));
  return entry
    ? ["", ...named.map((each) => `.${each.getText()}`)].map((rest) => `${entry} ${name}${rest}`)
    : [];
}

/** A value must fit where the old one did. A type must fit both ways, as users read it and make it, and keep its keys. */
function checkOf({ name, node }: Declaration, was: string): string {
  if (ts.isClassDeclaration(node) && isOnlyType(node)) return `({}) as ${name} satisfies ${was};`;
  if (!ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node))
    return `${name} satisfies typeof ${was};`;
  const parameters = node.typeParameters ?? [];
  const listed = (texts: string[]) => (texts.length > 0 ? `<${texts.join(", ")}>` : "");
  // Conditional and mapped types can be compared only once their arguments are known.
  const given = listed(parameters.map(({ constraint }) => constraint?.getText() ?? "string"));
  const [before, now] = [was + given, name + given];
  const keys = ts.isInterfaceDeclaration(node)
    ? `, key: keyof ${before}) { key satisfies keyof ${now};`
    : ") {";
  return `function check_${was}(before: ${before}, now: ${now}${keys} before satisfies ${now}; now satisfies ${before}; }`;
}

/** Each declaration is repeated under another name, so that the types which it mentions are today's. */
export function checksOf(declarations: readonly Declaration[]): string {
  const imports = declarations.flatMap(({ entry, name, node }) =>
    entry ? `import ${isOnlyType(node) ? "type " : ""}{ ${name} } from "${entry}";` : [],
  );
  const checks = declarations.map((each, index) => {
    const text = each.node
      .getText()
      .replace(/^ *private .*\n/gm, "")
      .replace("unique symbol", "symbol");
    if (!each.entry) return `declare ${text}`;
    const was = `${each.name}_${index}`;
    return `declare ${text.replace(new RegExp(`\\b${each.name}\\b`), was)}\n${checkOf(each, was)}`;
  });
  return ['import type * as Syntax from "hs-exactprint";', ...new Set(imports), ...checks].join("\n");
}
