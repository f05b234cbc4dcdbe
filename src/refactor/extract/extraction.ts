// One extraction, in one CPP configuration of a module.
import { withMeaning } from "../../change/compare-uses.js";
import { wouldChange, withExtensions, withNeededExtensions } from "../../change/extensions.js";
import { withImports } from "../../change/imports.js";
import { unparenthesized } from "../../change/rewriting/forms.js";
import { MatchedModule } from "../../change/rewriting/match/target.js";
import { Speller } from "../../change/speller.js";
import { declarationsOf } from "../../edit/tree/declarations.js";
import type { Import } from "../../scope/imports.js";
import { type Definition, describe, idOf, localDefinition } from "../../semantics/definition.js";
import { libraryDefinition } from "../../semantics/library/index.js";
import type { Model } from "../../semantics/model.js";
import { WrittenTypes } from "../../semantics/types/written-types.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal, SourceError } from "../../syntax/errors.js";
import type { HsDo, HsModule, Node, RdrName } from "../../syntax/nodes/index.js";
import { findFirst } from "../../traverse/find.js";
import { REMOVE, SKIP, transform } from "../../traverse/transform.js";
import { callAt, newName, synonymDefinition, valueDefinition } from "./build.js";
import { copiesOf, type Copy } from "./copies.js";
import { limitOf } from "./limits.js";
import { aboveDeclaration, respects } from "./place.js";
import { type ExtractPlan, planFor } from "./plan.js";
import { contains, type Selection } from "./selection.js";
import { doubtsAbout, placementConstraints } from "./constraints.js";

/** Settings of `extract`. */
export interface ExtractOptions {
  /** Where the definition goes. The default is `"local"`, and for a type `"top"`. */
  readonly to?: "local" | "top";
  /** Also replaces equal code, wherever the new definition is in scope. */
  readonly all?: boolean;
  /** Where only types would tell whether the result compiles, goes on and warns. */
  readonly force?: boolean;
}

function planForType(selection: Selection): ExtractPlan {
  // A signature binds a variable by mentioning it, which may be within the selection.
  const isQuantifiedWithin = ({ occurrence }: Selection["uses"][number]): boolean =>
    occurrence.role === "binder";
  const own = selection.uses.filter(isQuantifiedWithin).map(({ definitions }) => definitions[0]?.id);
  const variables = selection.uses.filter((use) => use.isLocal && !own.includes(use.definitions[0].id));
  const parameters = distinctBy(variables, ({ name }) => name);
  return { place: aboveDeclaration(selection), parameters, needsFlexibleContexts: false, objections: [] };
}

export class Extraction {
  readonly warnings: SourceError[] = [];
  readonly plan: ExtractPlan;
  /** The selection first. */
  readonly copies: readonly Copy[];
  private readonly types: WrittenTypes;
  private readonly imports: Import[] = [];

  /** Throws `Refusal`. */
  constructor(
    private readonly model: Model,
    private readonly selection: Selection,
    private readonly name: string,
    private readonly options: ExtractOptions,
  ) {
    const { span } = selection.code[0];
    const limit = limitOf(selection);
    if (limit) throw new Refusal(limit, span);
    this.types = new WrittenTypes(model);
    const alone = this.planned(false);
    const others = options.all ? this.copiesUnder(alone) : [];
    const shared = others.length > 0 ? this.planned(true) : alone;
    this.plan = { ...shared, place: alone.place, parameters: alone.parameters };
    const results = selection.results.map((each) => each.name);
    this.copies = [{ selection, args: alone.parameters, results }, ...others];
    this.checkName();
    const faults = [...alone.objections, ...doubtsAbout(this.types, selection)];
    const fault = faults.find((each) => each.kind !== "unknown") ?? (options.force ? undefined : faults[0]);
    if (fault) throw fault;
    this.warnings.push(...faults);
    if (this.plan.unit)
      this.warnings.push(new SourceError(`\`${name}\` takes (), since ${this.plan.unit}`, span));
  }

  /** The module with the new definition, and with calls in the place of some of the copies. */
  apply(copies: readonly Copy[]): HsModule {
    const { selection, plan } = this;
    const { module } = selection.names;
    const name = newName(this.name);
    const definition =
      selection.sort === "type"
        ? synonymDefinition(name, selection, plan)
        : valueDefinition(name, selection, plan, () => this.spellReturn());
    const defined = this.definitionAt(name);
    const replacements = new Map<Node, Node | typeof REMOVE>(
      copies.flatMap((copy) =>
        copy.selection.code.map(
          (node, index) => [node, index === 0 ? callAt(copy, defined, plan) : REMOVE] as const,
        ),
      ),
    );
    const originals: Node[] = [];
    const edited = transform(module, {
      down(node) {
        originals.push(node);
        return copies.some((copy) => contains(node.span, copy.selection)) || replacements.has(node)
          ? undefined
          : SKIP;
      },
      up(node) {
        const original = originals.pop() as Node;
        const result = replacements.get(original) ?? node;
        return original === plan.place.holder ? plan.place.add(result as Node, definition) : result;
      },
    });
    return withNeededExtensions(
      module,
      withExtensions(withImports(edited, this.imports), this.extensions(copies)),
    );
  }

  private planned(hasCopies: boolean): ExtractPlan {
    const { selection, options } = this;
    if (selection.sort !== "type") return planFor(this.types, selection, options.to ?? "local", hasCopies);
    if (options.to === "local")
      throw new Refusal("a type synonym can only be top-level", selection.code[0].span);
    return planForType(selection);
  }

  private copiesUnder({ place, parameters }: ExtractPlan): Copy[] {
    const { selection, types } = this;
    const isFree = (copy: Selection): boolean =>
      doubtsAbout(types, copy).length === 0 &&
      (copy.sort === "type" ||
        placementConstraints(types, copy).every(
          (each) => respects(place, copy, each) || !(place.inside ?? each.error),
        ));
    return copiesOf(
      new MatchedModule(this.model, selection.names),
      selection,
      parameters,
      place.holder,
    ).filter((copy) => !limitOf(copy.selection) && isFree(copy.selection));
  }

  private get namespace(): Definition["namespace"] {
    return this.selection.sort === "type" ? "type" : "value";
  }

  private definitionAt(binder: RdrName): Definition {
    const { name, namespace } = this;
    const { file } = this.selection.names.scope;
    if (this.plan.place.inside) return localDefinition(file, { name, namespace }, binder);
    const thing = { name, namespace, sort: namespace === "type" ? "type" : "function" } as const;
    return { ...thing, id: idOf(file.unit, thing), module: file.moduleName };
  }

  /** The check of meaning finds the clashes that some use would show. These are the others. */
  private checkName(): void {
    const { name, namespace, selection } = this;
    const { holder, inside } = this.plan.place;
    const { span } = selection.code[0];
    const rival = inside ? undefined : selection.names.scope.lookup({ name }, namespace).at(0);
    if (rival) throw new Refusal(`\`${name}\` is taken by ${describe(rival)}`, span);
    const twin = inside && inside !== holder && "decls" in holder && declarationsOf(holder, name).at(0);
    if (twin) throw new Refusal(`\`${name}\` is defined here already`, twin.span);
    if (this.plan.parameters.some((each) => each.name === name))
      throw new Refusal(`\`${name}\` is a variable of this code`, span);
  }

  /** `return` or `pure`, whichever the module says more often. */
  private spellReturn(): RdrName {
    const { names, ancestors, code } = this.selection;
    const { qualifier } = ancestors[0] as HsDo;
    if (qualifier) return newName("return", qualifier);
    const countOf = (word: string): number => names.usesOf([word]).length;
    const name = countOf("return") > countOf("pure") ? "return" : "pure";
    const isTaken =
      names.scope.extensions.has("RebindableSyntax") || names.scope.lookup({ name }).length === 0;
    if (isTaken && countOf(name) > 0) return newName(name);
    const definitions = [libraryDefinition("Prelude", name, "value") as Definition];
    const needsQualifier = names.localsAt(code[code.length - 1]).has(name);
    const spelling = new Speller(this.model, names).spell({ definitions }, { needsQualifier });
    if ("refused" in spelling) throw new Refusal(spelling.refused, code[0].span);
    if (spelling.newImport) this.imports.push(spelling.newImport);
    return withMeaning(newName(name, spelling.qualifier), definitions);
  }

  /** Those that no syntax shows to be needed. */
  private extensions(copies: readonly Copy[]): string[] {
    const { names, sort, code } = this.selection;
    const around = copies.flatMap(({ selection }) => selection.ancestors);
    const isType = sort === "type";
    const head = isType ? findFirst(unparenthesized(code[0]), "HsTyVar") : undefined;
    const isClass = head && names.useOf(head.name)?.definitions.at(0)?.sort === "class";
    const hasContext = isType && findFirst(code[0], "HsQualTy") !== undefined;
    const isInHead = (above: Node): boolean =>
      (above.kind === "ClsInstDecl" || above.kind === "DerivDecl") &&
      copies.some(({ selection }) => contains(above.type.span, selection));
    const wanted = [
      this.plan.needsFlexibleContexts && "FlexibleContexts",
      hasContext && "RankNTypes",
      !hasContext && (isClass || (isType && around[0].kind === "HsContext")) && "ConstraintKinds",
      isType && around.some(isInHead) && "TypeSynonymInstances",
    ];
    return wanted.flatMap((each) =>
      each && !names.scope.extensions.has(each) && !wouldChange(names.module, each) ? each : [],
    );
  }
}
