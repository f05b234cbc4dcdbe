import { importQualifier, isConstructorName, isOperatorName, qualifiedName } from "../../../syntax/names.js";
import { isKnownLibrary } from "../../rename/libraries.js";
import type { Refusal } from "../replace/plan.js";
import type { Rule, RuleOrigin } from "../rules/rule.js";
import { declaringModule, isBuiltInSyntax, type Meaning } from "./meaning.js";
import { type ModuleNames, type Origin, shareHome } from "./module-names.js";

/** How a module can write a name of a rule. */
export interface Spelling {
  readonly qualifier: string | undefined;
  /** An import without which it cannot. */
  readonly needs?: string;
  /** Nothing in the module seems to bring the name into scope. */
  readonly isMissing?: boolean;
}

function isCertain(origins: readonly Origin[]): boolean {
  return origins.some((origin) => origin.isCertain);
}

/** Whether the name means the same under a qualifier. If its home is not known, every candidate must be there. */
function reaches(
  { name, namespace, origins }: Meaning,
  qualifier: string | undefined,
  here: ModuleNames,
): boolean {
  const found = here.lookup({ name: name.name, qualifier }, namespace);
  const wanted = isCertain(origins) ? origins.filter((origin) => origin.isCertain) : origins;
  if (isCertain(found)) return found.every((origin) => shareHome([origin], wanted));
  return wanted.length > 0 && wanted.every((origin) => shareHome([origin], found));
}

function importItem({ name: { name }, namespace }: Meaning, parent: string | undefined): string | undefined {
  const enclosed = (word: string): string => (isOperatorName(word) ? `(${word})` : word);
  if (namespace === "type") return isConstructorName(name) ? enclosed(name) : `type (${name})`;
  if (!isConstructorName(name)) return enclosed(name);
  return parent && `${enclosed(parent)} (${enclosed(name)})`;
}

/** Adds the name to the list of an import that the module already has. */
function byLongerImport(meaning: Meaning, here: ModuleNames, isFree: boolean): Spelling | undefined {
  const { name, namespace, origins } = meaning;
  for (const decl of here.imports) {
    const offered = here.exports.offeredBy(decl.moduleName.name, name.name, namespace);
    const origin = offered.find((each) => each.isCertain && shareHome([each], origins));
    const item = origin && importItem(meaning, origin.parent);
    if (!item || !decl.importList || decl.importList.hiding || !(isFree || decl.qualified)) continue;
    const alias = decl.alias ? ` as ${decl.alias.name}` : "";
    const needs = `import ${decl.qualified ? "qualified " : ""}${decl.moduleName.name}${alias} (${item})`;
    return { qualifier: decl.qualified && importQualifier(decl), needs };
  }
  return undefined;
}

/** Imports the name as the declaring module does, or from that module. */
function byNewImport(
  meaning: Meaning,
  there: ModuleNames,
  here: ModuleNames,
  isFree: boolean,
): Spelling | undefined {
  const { name, namespace, origins } = meaning;
  if (new Set(origins.map(({ home }) => home)).size !== 1) return undefined;
  const [{ via, parent }] = origins;
  if (via && name.qualifier) {
    const alias = via.alias ? ` as ${via.alias.name}` : "";
    const needs = `import qualified ${via.moduleName.name}${alias}`;
    return here.hasQualifier(name.qualifier) ? undefined : { qualifier: name.qualifier, needs };
  }
  const module = via?.moduleName.name ?? there.name;
  const isOffered = via !== undefined || here.exports.offeredBy(module, name.name, namespace).length > 0;
  const item = importItem(meaning, parent);
  // An import of the Prelude with a list would take away the rest of it.
  return isOffered && isFree && item && module !== "Prelude"
    ? { qualifier: undefined, needs: `import ${module} (${item})` }
    : undefined;
}

/** Where the bare name is taken, a qualified import still reaches it. */
function byQualifiedImport(
  { name, namespace, origins }: Meaning,
  there: ModuleNames,
  here: ModuleNames,
): Spelling | undefined {
  if (new Set(origins.map(({ home }) => home)).size !== 1) return undefined;
  const [{ via }] = origins;
  const module = via?.moduleName.name ?? there.name;
  const isOffered = via !== undefined || here.exports.offeredBy(module, name.name, namespace).length > 0;
  // Any import of the Prelude takes away the implicit one.
  return isOffered && module !== "Prelude" && !here.hasQualifier(module)
    ? { qualifier: module, needs: `import qualified ${module}` }
    : undefined;
}

/** A backward rule brings in no new module, which might import this one or lie in another package. */
function importedSpelling(meaning: Meaning, origin: RuleOrigin, here: ModuleNames): Spelling | Refusal {
  const { name, namespace } = meaning;
  const there = declaringModule(origin, here);
  const isFree =
    !isCertain(here.lookup({ name: name.name }, namespace)) && !here.usesImported(name.name, namespace);
  const spelling =
    byLongerImport(meaning, here, isFree) ??
    (origin.isBackward
      ? undefined
      : (byNewImport(meaning, there, here, isFree) ?? byQualifiedImport(meaning, there, here)));
  return (
    spelling ?? {
      refused: `the replacement uses ${qualifiedName(name)} of ${there.name}, which cannot be named here`,
    }
  );
}

/** A written rule is taken at its word where the module gives no better spelling. */
function writtenSpelling(meaning: Meaning, here: ModuleNames, hints: readonly string[]): Spelling | Refusal {
  const { name, namespace, goesBySpelling } = meaning;
  const { qualifier } = name;
  if (!goesBySpelling) {
    const refused = `the replacement uses the Prelude's ${name.name}, which is not in scope`;
    return byLongerImport(meaning, here, !isCertain(here.lookup(name, namespace))) ?? { refused };
  }
  const mayBeUnder = (candidate: string | undefined): boolean =>
    here.lookup({ name: name.name, qualifier: candidate }, namespace).length > 0;
  if (mayBeUnder(qualifier)) return { qualifier };
  const hint = qualifier ? undefined : hints.find(mayBeUnder);
  if (hint) return { qualifier: hint };
  const isModule =
    qualifier && (qualifier.includes(".") || isKnownLibrary(qualifier) || here.exports.inProject(qualifier));
  return isModule && qualifier !== here.name
    ? { qualifier, needs: `import qualified ${qualifier}` }
    : { qualifier, isMissing: true };
}

/** How to write a name of a rule's right side in a module. `hints` are the qualifiers in the matched code. */
export function spell(
  meaning: Meaning,
  rule: Rule,
  here: ModuleNames,
  hints: readonly string[],
): Spelling | Refusal {
  const { name } = meaning;
  if (isBuiltInSyntax(name.name) || (rule.origin && meaning.goesBySpelling))
    return { qualifier: name.qualifier };
  const candidates = [name.qualifier, undefined, ...hints, ...here.imports.map(importQualifier)];
  const index = candidates.findIndex((qualifier) => reaches(meaning, qualifier, here));
  if (index >= 0) return { qualifier: candidates[index] };
  return rule.origin ? importedSpelling(meaning, rule.origin, here) : writtenSpelling(meaning, here, hints);
}
