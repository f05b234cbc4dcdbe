import type { ParsedSource } from "../../annotations/index.js";
import {
  parseDeclarations,
  parseExpression,
  parseImport,
  parsePattern,
  parseStatements,
  parseType,
} from "../../parser/index.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { ParseError, Refusal } from "../../syntax/errors.js";
import { SYNTAX_EXTENSIONS } from "../../syntax/extensions/index.js";
import { DEFAULT_FIXITY, type FixityLookup } from "../../syntax/fixity.js";
import { isOperatorName } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import type { ReplaceStep } from "./hints.js";

/** Parses a step's template as if it stood at `target`. It may hold several declarations or statements. */
export function parseTemplate(
  step: ReplaceStep,
  target: Node,
  source: ParsedSource,
  names: ModuleNames,
): readonly Node[] {
  const extensions = SYNTAX_EXTENSIONS.map((name) =>
    source.extensions[name] && name !== "CPP" ? name : `No${name}`,
  );
  const importedFixities = (): FixityLookup => (name, namespace) => {
    const isLocal = !name.qualifier && names.localsAt(target).has(name.name);
    return isLocal ? DEFAULT_FIXITY : source.fixities.likeliest(name, namespace);
  };
  try {
    return parseAs(step, target, { extensions, generatedBy: "hlint", importedFixities });
  } catch (error) {
    if (error instanceof ParseError) throw new Refusal(`its template does not parse: ${error.reason}`);
    throw error;
  }
}

function parseAs({ nodeType, template }: ReplaceStep, target: Node, options: ParseOptions): readonly Node[] {
  switch (nodeType) {
    case "Expr":
      return [parseExpression(inPrefixForm(template), options).ast];
    case "Pattern":
      return [parsePattern(template, options).ast];
    case "Type":
      return [parseType(template, options).ast];
    case "Import":
      return [parseImport(template, options).ast];
    case "ModuleName":
      return [parseImport(`import ${template}`, options).ast.moduleName];
    case "Stmt":
      return parseStatements(template, options).ast;
    case "Decl":
    case "Bind":
      return parseDeclarations(template, options).ast;
    case "Match":
      return parseMatches(template, target.kind === "Match" && !target.name, options);
  }
}

/** An operator replaces an operator in the form that it has between operands. */
function inPrefixForm(template: string): string {
  const infixName = /^`([^`\s]+)`$/.exec(template);
  if (infixName) return infixName[1];
  return [...template].every(isOperatorName) && template !== "" ? `(${template})` : template;
}

function parseMatches(template: string, areAlternatives: boolean, options: ParseOptions): readonly Node[] {
  const holders = areAlternatives
    ? [parseExpression(`\\case\n${template.replace(/^/gm, " ")}`, options).ast]
    : parseDeclarations(template, options).ast;
  return holders.flatMap<Node>((holder) => ("matches" in holder ? holder.matches : [holder]));
}
