import { areRivals, type Definition, describe } from "../../../semantics/definition.js";
import { usualHomeOf } from "../../../semantics/library/index.js";
import { Availability } from "../../../semantics/modules/exports.js";
import { mayComeFromOtherPrelude } from "../../../semantics/modules/prelude.js";
import { isBuiltInSyntax, qualifiedName } from "../../../syntax/names.js";
import { type Obstacle, plainImport, type Speller, type Spelling } from "../../speller.js";
import type { MatchedModule } from "../match/target.js";
import type { Meaning } from "../rules/meaning.js";
import type { Rule } from "../rules/rule.js";

/** How a module writes a name of a rule's right side. */
export interface RuleSpelling extends Spelling {
  /** What it has to refer to there. None where the rule is taken at its word. */
  readonly definitions?: readonly Definition[];
  /** Nothing in the module seems to bring the name into scope. */
  readonly isMissing?: boolean;
}

/** A written rule is taken at its word where the module gives no better spelling. */
function asWritten(
  { name, namespace }: Meaning,
  { model, scope }: MatchedModule,
  matched: readonly string[],
  aliases: Readonly<Record<string, string>> = {},
): RuleSpelling {
  const { qualifier } = name;
  const mayBeUnder = (each: string | undefined): boolean => {
    const written = { name: name.name, qualifier: each };
    const suppliers = each ? scope.suppliers(written, namespace) : scope.unknownSuppliers(written, namespace);
    return scope.lookup(written).length + suppliers.length > 0;
  };
  if (mayBeUnder(qualifier)) return { qualifier };
  const likely = qualifier ? undefined : matched.find(mayBeUnder);
  if (likely) return { qualifier: likely };
  if (!qualifier || qualifier === scope.name) return { qualifier, isMissing: true };
  const { files, outside } = model.finder.find(scope.file, { module: qualifier });
  const wanted = Object.hasOwn(aliases, qualifier) ? aliases[qualifier] : qualifier;
  const alias = scope.imports.some((each) => each.qualifier === wanted && each.module !== qualifier)
    ? qualifier
    : wanted;
  return files.length > 0 || outside || qualifier.includes(".")
    ? { qualifier: alias, newImport: { ...plainImport(qualifier, alias), isQualified: true } }
    : { qualifier, isMissing: true };
}

/** A bare name whose definition is known gets an import, unless another prelude may bring it, or the text is only a fragment. */
function mayImport(
  { name, namespace, definitions }: Meaning,
  { scope, names: { module } }: MatchedModule,
): boolean {
  const isFragment = scope.file.path === "" && !module.name && module.imports.length === 0;
  return (
    !isFragment &&
    !name.qualifier &&
    definitions.length === 1 &&
    !mayComeFromOtherPrelude(scope, name, namespace)
  );
}

/** `matched` are the qualifiers in the matched code. */
export function spellInRule(
  meaning: Meaning,
  { origin, written }: Rule,
  target: MatchedModule,
  speller: Speller,
  matched: readonly string[],
): RuleSpelling | Obstacle {
  const { name, definitions, goesBySpelling } = meaning;
  const { qualifier } = name;
  if (isBuiltInSyntax(name.name) || meaning.localAt !== undefined) return {};
  if (origin && goesBySpelling) return { qualifier };
  const [first, ...others] = goesBySpelling ? target.scope.lookup(name, meaning.namespace) : [];
  const rival = others.find((other) => areRivals(first, other));
  if (rival)
    return {
      refused: `the imports make ${name.name} ambiguous between ${describe(first)} and ${describe(rival)}`,
    };
  const isLostSometimes =
    first &&
    !first.file &&
    target.scope
      .provisions(name, meaning.namespace)
      .every(({ availability }) => availability === Availability.Sometimes);
  const isUsual = !origin && !qualifier && usualHomeOf(name.name, meaning.namespace) !== undefined;
  if (first && !(isLostSometimes && isUsual)) return { qualifier, definitions };
  // A backward rule brings in no new module, which its own module's importers may not be able to reach.
  const imports = origin
    ? origin.isBackward
      ? "extend"
      : "add"
    : !goesBySpelling
      ? "extend"
      : mayImport(meaning, target)
        ? "add"
        : "keep";
  const spelling: Spelling | Obstacle =
    definitions.length > 0
      ? speller.spell(meaning, { qualifiers: [qualifier, undefined, ...matched], imports })
      : { refused: `${qualifiedName(name)} is not in scope in ${origin?.names.scope.name}` };
  if (!("refused" in spelling)) return { ...spelling, definitions };
  if (origin)
    return {
      refused: `the replacement uses ${qualifiedName(name)}, but ${spelling.refused}`,
    };
  return goesBySpelling
    ? asWritten(meaning, target, matched, written?.aliases)
    : { refused: `the replacement uses the Prelude's ${name.name}, which is not in scope` };
}
