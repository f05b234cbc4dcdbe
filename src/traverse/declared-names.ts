import type { Decl, Node, Pat } from "../syntax/nodes/index.js";
import { SKIP, transform } from "./transform.js";
import { hasSort } from "./sorts.js";

function patternVariables(pattern: Pat): string[] {
  const names: string[] = [];
  transform(pattern, {
    down: (node) => {
      const isPun = node.kind === "HsRecPatField" && !node.pattern;
      if (isPun || node.kind === "VarPat" || node.kind === "AsPat") names.push(node.name.name);
      return hasSort(node, "expression") ? SKIP : undefined;
    },
  });
  return names;
}

/** The functions, variables, types, classes or pattern synonyms that a declaration defines. */
export function definedNames(decl: Node): string[] {
  switch (decl.kind) {
    case "FunBind":
      return decl.matches.slice(0, 1).flatMap(({ name }) => (name ? [name.name] : []));
    case "PatBind":
      return patternVariables(decl.pattern);
    case "PatSynBind":
    case "ForeignImport":
    case "DataDecl":
    case "SynDecl":
    case "ClassDecl":
    case "FamDecl":
      return [decl.name.name];
    default:
      return [];
  }
}

/** Whether a declaration states a type or a kind. */
export function isSignature({ kind }: Decl): boolean {
  return kind === "TypeSig" || kind === "ClassOpSig" || kind === "PatSynSig" || kind === "StandaloneKindSig";
}

/** The names that a signature, a fixity declaration or a pragma describes. */
export function describedNames(decl: Decl): string[] {
  switch (decl.kind) {
    case "TypeSig":
    case "ClassOpSig":
    case "PatSynSig":
    case "FixitySig":
      return decl.names.map(({ name }) => name);
    case "Warnings":
      return decl.warnings.flatMap(({ names }) => names.map(({ name }) => name));
    case "StandaloneKindSig":
    case "RoleAnnotDecl":
    case "InlineSig":
    case "SpecSig":
    case "SCCFunSig":
    case "HsAnnotation":
      return decl.name ? [decl.name.name] : [];
    default:
      return [];
  }
}

/** A description of several names, such as `f, g :: T`, with only those that pass the test. */
export function keepingNames(decl: Decl, isKept: (name: string) => boolean): Decl {
  if (decl.kind === "Warnings") {
    const warnings = decl.warnings
      .map((warning) => ({ ...warning, names: warning.names.filter(({ name }) => isKept(name)) }))
      .filter(({ names }) => names.length > 0);
    return { ...decl, warnings };
  }
  return "names" in decl ? { ...decl, names: decl.names.filter(({ name }) => isKept(name)) } : decl;
}
