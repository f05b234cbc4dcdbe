import type { ParsedSource } from "../../annotations/index.js";
import {
  parseDeclarations,
  parseExpression,
  parseImport,
  parsePattern,
  parseStatements,
  parseType,
} from "../../parser/index.js";
import { ParseError } from "../../syntax/errors.js";
import { SYNTAX_EXTENSIONS } from "../../syntax/extensions.js";
import { isOperatorName } from "../../syntax/names.js";
import type { Node, RdrName } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { descendants } from "../../traverse/index.js";
import { HintRefusal, type ReplaceStep } from "./hints.js";

/** Parses a step's template as if it stood at `target`. It may hold several declarations or statements. */
export function parseTemplate(step: ReplaceStep, target: Node, source: ParsedSource): readonly Node[] {
  const extensions = SYNTAX_EXTENSIONS.map((name) =>
    source.extensions[name] && name !== "CPP" ? name : `No${name}`,
  );
  const options: ParseOptions = { extensions, generatedBy: "hlint" };
  try {
    const nodes = parseAs(step, target, options);
    const operators = nodes.flatMap(descendants).flatMap(operatorsOf);
    if (operators.length < 2) return nodes;
    const fixities = operators.map(
      (name) => [name.name, source.fixities.resolve({ ...name, span: target.span })] as const,
    );
    return parseAs(step, target, { ...options, fixities: Object.fromEntries(fixities) });
  } catch (error) {
    if (error instanceof ParseError) throw new HintRefusal(`its template does not parse: ${error.reason}`);
    throw error;
  }
}

function operatorsOf(node: Node): RdrName[] {
  if (node.kind === "HsOpTy") return [node.operator.name];
  if (node.kind === "OpApp") return node.operator.kind === "HsVar" ? [node.operator.name] : [];
  return node.kind === "ConPat" && node.infix ? [node.name] : [];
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
