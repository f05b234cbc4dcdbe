// hlint goes by spelling. This works out what each name in a template is to mean, and how the file writes that.

import { type Intent, withMeaning } from "../../change/compare-uses.js";
import { callOf } from "../../change/rewriting/rules/apart.js";
import { offeredUnder, plainImport, Speller, type Spelling, type Wanted } from "../../change/speller.js";
import { encloses, isFromFile, nodesAround, rangeOfNode } from "../../edit/tree/ranges.js";
import type { Range } from "../../lexer/preprocess/masked.js";
import { lookupLocal, walkNames } from "../../scope/analysis.js";
import { isTypeVariable } from "../../scope/binders.js";
import type { Import } from "../../scope/imports.js";
import type { Occurrence } from "../../scope/walk.js";
import { areRivals, type Definition, distinct, isAmong, isKnown } from "../../semantics/definition.js";
import { libraryDefinition, usualHomeOf } from "../../semantics/library/index.js";
import { modulesExporting } from "../../semantics/library/table.js";
import type { Model } from "../../semantics/model.js";
import { mayComeFromOtherPrelude } from "../../semantics/modules/prelude.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { Refusal } from "../../syntax/errors.js";
import {
  isBuiltInSyntax,
  isOperatorName,
  type Namespace,
  qualifiedName,
  type WrittenName,
} from "../../syntax/names.js";
import type { Node, RdrName } from "../../syntax/nodes/index.js";
import { soleName } from "../../syntax/sole-name.js";
import { descendants, findAll, transform } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";

/** Beside base's everyday modules, those that hlint's rules take names from. The first that has a name is imported. */
const OTHER_HOMES = `Control.Arrow Data.Bifunctor Control.Monad.State Control.Monad.Reader
  Control.Monad.Trans.State Control.Monad.Trans.State.Strict Control.Monad.Trans.Reader`.split(/\s+/);

/** What hlint may mean by a bare name, the likeliest first. Nothing if it is none of the names of its own rules. */
function hlintsOwn(name: string, namespace: Namespace): Wanted {
  const usual = usualHomeOf(name, namespace, OTHER_HOMES);
  const homes = usual ? [usual, ...OTHER_HOMES] : [];
  const definitions = distinct(homes.flatMap((home) => libraryDefinition(home, name, namespace) ?? []));
  return { definitions, sources: usual ? [plainImport(usual)] : [] };
}

function checkIsLibrarys(use: Use): void {
  const { definitions } = hlintsOwn(use.name, use.occurrence.namespace ?? "value");
  const [found] = definitions.length > 0 ? use.definitions : [];
  if (found && use.definitions.every((each) => definitions.every((meant) => areRivals(each, meant))))
    throw new Refusal(`hlint takes ${use.name} for the library's, but it is ${use.describe(found)}`);
}

/** The names that some code takes from around it. */
function outerNames(code: Node): Occurrence[] {
  const isOuter = (each: Occurrence): boolean =>
    each.role === "use" &&
    !lookupLocal(each).binder &&
    !isBuiltInSyntax(each.name.name) &&
    !(each.namespace === "type" && isTypeVariable(each.name));
  return walkNames(code, () => []).occurrences.filter(isOuter);
}

/** The names of the templates that go into one configuration of a module. */
export class TemplateNames {
  /** For the unspelt uses in each piece of new code, those in the code that it stands for. */
  private readonly replaced = new Map<Node, readonly Use[]>();
  private readonly speller: Speller;

  constructor(
    private readonly model: Model,
    readonly names: ModuleNames,
    /** Whether to add the imports that the new code needs. */
    private readonly completes: boolean,
  ) {
    this.speller = new Speller(model, names);
  }

  readonly intent: Intent = {
    fillsGaps: true,
    meant: (now) =>
      this.replaced
        .get(now.node)
        ?.find((use) => use.name === now.name && use.unspelt === now.unspelt && use.side === now.side),
  };

  /** The replacement with each new name spelt as the module needs it, and the imports that this takes. */
  fit(replacement: Node, target: Node, range: Range): [Node, Import[]] {
    const old = this.usesWithin(range);
    const imports: Import[] = [];
    const fitted = new Map<Node, RdrName>();
    for (const { name, namespace = "value", punned } of outerNames(replacement)) {
      if (isFromFile(name)) continue;
      const namesakes = old.filter(
        (use) => use.name === name.name && !use.unspelt && use.occurrence.role === "use",
      );
      const same = namesakes.filter(({ qualifier }) => qualifier === name.qualifier);
      // hlint prints a quoted name without its qualifier.
      const repeated =
        same.length > 0 || name.qualifier || punned
          ? same
          : namesakes.filter(({ definitions }) => !this.reaches(name, namespace, definitions));
      const outer = repeated.find((use) => !this.isBoundWithin(use, range)) ?? repeated.at(0);
      const isRepeated = outer && !this.isHlintsOwn(name, namespace, outer, repeated, replacement);
      const [{ qualifier, newImport }, definitions] = isRepeated
        ? [{ qualifier: outer.qualifier } as Spelling, outer.definitions]
        : this.spell(name, namespace, range);
      if (newImport) imports.push(newImport);
      fitted.set(name, withMeaning({ ...name, qualifier }, definitions));
    }
    const result = transform(replacement, { up: { RdrName: (name) => fitted.get(name) } });
    for (const node of descendants(result)) if (!isFromFile(node)) this.replaced.set(node, old);
    this.checkMatched(result, target, old, range);
    return [result, imports];
  }

  /** In `or (map any xs)`, the local `any` fills a hole. The `any` that the template writes is another. */
  private isHlintsOwn(
    written: RdrName,
    namespace: Namespace,
    namesake: Use,
    namesakes: readonly Use[],
    replacement: Node,
  ): boolean {
    const { definitions } = hlintsOwn(written.name, namespace);
    const isOther = (each: Definition): boolean => definitions.every((meant) => areRivals(each, meant));
    if (written.qualifier || definitions.length === 0 || !namesake.definitions.some(isOther)) return false;
    const present = findAll(replacement, "RdrName", ({ name }) => name === written.name);
    const dropped = namesakes.filter(({ node }) => !present.some(({ span }) => span === node.span));
    if (dropped.length === 0) return true;
    const made = outerNames(replacement).filter(
      ({ name }) => !isFromFile(name) && qualifiedName(name) === written.name,
    );
    if (made.length <= dropped.length) return false;
    throw new Refusal(
      `it would use the library's ${written.name}, which here is ${namesake.describe(namesake.definitions[0])}`,
    );
  }

  /** hlint deletes a statement for being a `return`, which must be the library's. */
  checkDeleted(statement: Node, range: Range): void {
    const head = soleName(callOf(statement, () => true)[0]);
    const use = this.usesWithin(range).find(({ node }) => node.span === head?.span);
    if (use && !use.qualifier && /^(?:return|pure)$/.test(use.name)) checkIsLibrarys(use);
  }

  private usesWithin(range: Range): Use[] {
    const parts = this.names.parts.filter(
      ({ span }) => span.startOffset < range.end && range.start < span.endOffset,
    );
    return parts.flatMap((part) =>
      this.names.usesIn(part).filter(({ node }) => encloses(range, rangeOfNode(node))),
    );
  }

  private isBoundWithin({ isLocal, definitions: [local] }: Use, range: Range): boolean {
    return (
      isLocal &&
      local.span !== undefined &&
      encloses(range, { start: local.span.startOffset, end: local.span.endOffset })
    );
  }

  private reaches(name: WrittenName, namespace: Namespace, definitions: readonly Definition[]): boolean {
    const found = this.names.scope.lookup(name, namespace);
    return found.length === 1 && isAmong(found[0], definitions);
  }

  /** The `concat` or `not` that a hint does away with must be the one that hlint has in mind. */
  private checkMatched(replacement: Node, target: Node, old: readonly Use[], range: Range): void {
    const kept = findAll(replacement, "RdrName");
    const within = new Set(findAll(target, "RdrName"));
    const all = [...within].filter((name) => encloses(range, rangeOfNode(name)));
    const count = (names: readonly RdrName[], name: string): number =>
      names.filter((each) => each.name === name).length;
    const spelt = old.filter(
      ({ node, unspelt, qualifier, occurrence }) =>
        !unspelt && !qualifier && occurrence.role === "use" && within.has(node as RdrName),
    );
    const isDropped = ({ name }: Use): boolean => count(kept, name) < count(all, name);
    // A rule has holes for the file's own code, so a name that its template repeats is the rule's too.
    const isByRule = hasSort(target, "expression") && spelt.some((use) => !use.isLocal && isDropped(use));
    const isRepeated = ({ name, node }: Use): boolean =>
      count(kept, name) > 0 && !kept.some(({ span }) => span === node.span);
    for (const use of spelt) {
      const { name } = use;
      if (!isDropped(use) && !(isByRule && isRepeated(use))) continue;
      if (this.isBoundWithin(use, range) && !(isOperatorName(name) && count(kept, name) > 0)) continue;
      checkIsLibrarys(use);
    }
  }

  private spell(written: RdrName, namespace: Namespace, range: Range): [Spelling, readonly Definition[]] {
    const { name, qualifier } = written;
    const { scope, module } = this.names;
    const place = nodesAround(module, range).findLast((node) => hasSort(node, "expression"));
    const isHidden = place !== undefined && this.names.localsAt(place, namespace).has(name);
    if (qualifier) {
      const spelling = this.underQualifier(written, qualifier, namespace);
      const plainer = spelling.newImport && !isHidden && this.withoutFullName(name, qualifier, namespace);
      return plainer || [spelling, []];
    }
    if (isHidden) throw new Refusal(`it would use ${name}, which is a local variable here`);
    const usual = hlintsOwn(name, namespace);
    // A hint of the project's own may well name one of its functions.
    const isThere = scope.lookup(written, namespace).length > 0 || !this.completes;
    const wanted =
      usual.definitions.length > 0 ? usual : isThere ? undefined : offeredUnder(scope, written, namespace);
    const packages = (): string[] =>
      scope.imports.flatMap((each) => this.model.finder.find(scope.file, each).outside?.package ?? []);
    const mayBeSupplied = (): boolean =>
      scope
        .unknownSuppliers(written, namespace)
        .some(
          (from) =>
            from !== scope.name && this.model.finder.find(scope.file, { module: from }).files.length === 0,
        );
    if (!wanted && !isThere && !mayBeSupplied() && modulesExporting(name, packages()).length > 0)
      throw new Refusal(`it would use ${name}, which is not in scope`);
    if (!wanted) return [{}, []];
    if (scope.own(name).some((each) => each.namespace === namespace))
      throw new Refusal(`it would use ${name}, which this module defines for itself`);
    const found = scope.lookup(written, namespace);
    if (mayComeFromOtherPrelude(scope, written, namespace) || (found.length > 0 && !found.some(isKnown)))
      return [{}, []];
    const meant =
      wanted.definitions.find((each) => this.speller.isVisible({ definitions: [each] })) ??
      wanted.definitions[0];
    const spelling = this.speller.spell(
      { ...wanted, definitions: [meant] },
      { imports: this.completes ? "add" : "keep" },
    );
    const isSupplied =
      found.length === 0 &&
      this.names.usesOf([name]).some((use) => !use.qualifier && !use.unspelt && use.suppliers.length > 0);
    if (!("refused" in spelling) && !(isSupplied && spelling.newImport)) return [spelling, [meant]];
    if (found.length === 0 && (isSupplied || !this.completes)) return [{}, []];
    throw new Refusal(`it would use ${name}, but ${"refused" in spelling ? spelling.refused : ""}`);
  }

  /** Nobody writes `x Data.Functor.<&> f` where the bare name is free. */
  private withoutFullName(
    name: string,
    module: string,
    namespace: Namespace,
  ): [Spelling, Definition[]] | undefined {
    const meant = libraryDefinition(module, name, namespace);
    const wanted = meant && { definitions: [meant], sources: [plainImport(module)] };
    if (!wanted || usualHomeOf(name, namespace, OTHER_HOMES) === undefined) return undefined;
    const spelling = this.speller.spell(wanted);
    return "refused" in spelling || spelling.newImport?.isQualified
      ? undefined
      : [spelling, wanted.definitions];
  }

  /** hlint writes the module's full name where it finds no import. */
  private underQualifier(written: RdrName, qualifier: string, namespace: Namespace): Spelling {
    const { scope } = this.names;
    const isThere =
      scope.lookup(written, namespace).length > 0 || scope.unknownSuppliers(written, namespace).length > 0;
    if (isThere || !this.completes) return { qualifier };
    const { files, outside, isForbidden } = this.model.finder.find(scope.file, { module: qualifier });
    if (
      !isForbidden &&
      (outside || files.length > 0 || qualifier.includes(".")) &&
      !scope.imports.some((each) => each.qualifier === qualifier && each.module !== qualifier)
    )
      return { qualifier, newImport: { ...plainImport(qualifier), isQualified: true } };
    const {
      definitions: [meant],
      sources,
    } = hlintsOwn(written.name, namespace);
    const spelling =
      meant &&
      this.speller.spell(
        { definitions: [meant], sources },
        { qualifiers: [qualifier], needsQualifier: true },
      );
    if (!spelling || "refused" in spelling)
      throw new Refusal(`it would use ${qualifiedName(written)}, which is not in scope`);
    return spelling;
  }
}
