// One extraction, in one CPP configuration of a module.
import { withMeaning } from "../../change/compare-uses.js";
import { withExtensions, withNeededExtensions, wouldChange } from "../../change/extensions.js";
import { withImports } from "../../change/imports.js";
import { unparenthesized, withoutIdleDollar } from "../../change/rewriting/forms.js";
import { MatchedModule } from "../../change/rewriting/match/target.js";
import { Speller } from "../../change/speller.js";
import { checkTypes } from "../../change/type-check/index.js";
import { signatureFor, withNeedsOfTypes } from "../../change/write-types.js";
import { declarationsOf } from "../../edit/tree/declarations.js";
import { parseType } from "../../parser/index.js";
import { withoutComments } from "../../edit/tree/comments.js";
import type { Import } from "../../scope/imports.js";
import { type Definition, describe, idOf, localDefinition } from "../../semantics/definition.js";
import { libraryDefinition } from "../../semantics/library/index.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { distinctBy } from "../../syntax/collections.js";
import { orFault, Refusal, SourceError, wrongRequest } from "../../syntax/errors.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { HsDo, HsModule, Node, RdrName } from "../../syntax/nodes/index.js";
import { findAll, findFirst } from "../../traverse/find.js";
import { REMOVE, SKIP, transform } from "../../traverse/transform.js";
import { typesOf } from "../../types/index.js";
import { functionType, isFunction } from "../../types/terms/built-in.js";
import { splitForall } from "../../types/terms/declarations.js";
import type { Term } from "../../types/terms/model.js";
import { quantified } from "../../types/terms/term.js";
import { callAt, copiedComments, newName, synonymDefinition, valueDefinition } from "./build.js";
import { doubtsAbout, placementConstraints } from "./constraints.js";
import { copiesOf, type Copy } from "./copies.js";
import { typeDoubt } from "./errors.js";
import { limitOf } from "./limits.js";
import { aboveDeclaration, NEW, respects } from "./place.js";
import { type ExtractPlan, ExtractPlanner } from "./plan.js";
import { contains, type Selection } from "./selection.js";

/** Settings of `extract`. */
export interface ExtractOptions {
  /** Where the definition goes. The default is `"local"`, and for a type `"top"`. */
  readonly to?: "local" | "top";
  /** Also replaces equal code, wherever the new definition is in scope. */
  readonly all?: boolean;
  /** Where only types would tell whether the result compiles, goes on and warns. */
  readonly force?: boolean;
  /** The type of the new definition, where it cannot be inferred or another is wanted. */
  readonly signature?: string;
}

function planForType(selection: Selection): ExtractPlan {
  // A signature binds a variable by mentioning it, which may be within the selection.
  const isQuantifiedWithin = ({ occurrence }: Selection["uses"][number]): boolean =>
    occurrence.role === "binder";
  const own = selection.uses.filter(isQuantifiedWithin).map(({ definitions }) => definitions[0]?.id);
  const variables = selection.uses.filter((use) => use.isLocal && !own.includes(use.definitions[0].id));
  const parameters = distinctBy(variables, ({ name }) => name);
  return { place: aboveDeclaration(selection), parameters, objections: [] };
}

export class Extraction {
  readonly warnings: SourceError[] = [];
  readonly plan: ExtractPlan;
  /** The selection first. */
  readonly copies: readonly Copy[];

  /** It goes on against a doubt, so its types are not to be checked. */
  readonly isForced: boolean;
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
    const [alone, typeFault] = this.planned();
    const others = options.all ? this.copiesUnder(alone) : [];
    this.copies = [this.originalUnder(alone), ...others];
    this.plan = (others.length > 0 && this.generalized(alone)) || alone;
    this.checkName();
    const faults = [...alone.objections, ...doubtsAbout(selection), ...(typeFault ? [typeFault] : [])];
    const fault = faults.find((each) => each.kind !== "unknown") ?? (options.force ? undefined : faults[0]);
    if (fault) throw fault;
    this.isForced = faults.length > 0;
    const { unit, unsigned, signature } = this.plan;
    const remarks = [
      unit && `\`${name}\` takes (), since ${unit}`,
      unsigned && `\`${name}\` gets no signature, since ${unsigned}; --signature can give one`,
      signature &&
        findAll(signature.type, "RdrName").some((each) => each.name === "HasCallStack") &&
        `\`${name}\` takes the call stack, which gains a frame for it`,
    ];
    this.warnings.push(
      ...faults,
      ...remarks.flatMap((remark) => (remark ? new SourceError(remark, span) : [])),
    );
  }

  /** The module with the new definition, and with calls in the place of some of the copies. */
  apply(copies: readonly Copy[], plan = this.plan): HsModule {
    const { selection } = this;
    const signatures = plan.signature ? [plan.signature] : [];
    const { module } = selection.names;
    const name = newName(this.name);
    const definition =
      selection.sort === "type"
        ? synonymDefinition(name, selection, plan)
        : valueDefinition(name, selection, plan, () => this.spellReturn());
    const defined = this.definitionAt(name, plan);
    const replacements = new Map<Node, Node | typeof REMOVE>(
      copies.flatMap((copy) =>
        copy.selection.code.map(
          (node, index) => [node, index === 0 ? callAt(copy, defined, plan) : REMOVE] as const,
        ),
      ),
    );
    const target = new MatchedModule(this.model, selection.names);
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
        const losesArgument =
          original.kind === "OpApp" &&
          replacements.has(original.right) &&
          original.right.span.startLine === original.operator.span.endLine;
        const result =
          replacements.get(original) ??
          (losesArgument ? withoutIdleDollar(node, (operator) => target.isDollar(operator)) : node);
        return original === plan.place.holder
          ? plan.place.add(result as Node, [
              ...signatures.map(({ type }) => signatureFor(name.name, type, NEW)),
              definition,
            ])
          : result;
      },
    });
    const bare = withoutComments(edited, copiedComments(selection));
    return withNeededExtensions(
      module,
      withExtensions(withNeedsOfTypes(withImports(bare, this.imports), signatures), this.extensions(copies)),
    );
  }

  private originalUnder({ parameters }: ExtractPlan): Copy {
    const { selection } = this;
    return { selection, args: parameters, results: selection.results.map(({ name }) => name) };
  }

  private namesAfter(copies: readonly Copy[], plan: ExtractPlan): ModuleNames {
    return this.model.namesIn(this.apply(copies, plan), this.selection.names.scope.file);
  }

  private typeFaultOf(copies: readonly Copy[], plan: ExtractPlan): Refusal | undefined {
    const fault = checkTypes(this.selection.names, this.namesAfter(copies, plan), plan).faults.at(0);
    return fault && typeDoubt(fault.reason, fault.span.file ? fault.span : this.selection.code[0].span);
  }

  private plannerOf(): ExtractPlanner {
    const {
      selection,
      options: { signature },
    } = this;
    const type =
      signature === undefined
        ? undefined
        : orFault(
            () =>
              parseType(signature, {
                extensions: selection.names.scope.extensions.names,
                generatedBy: "signature",
              }).ast,
          );
    if (type instanceof SourceError) throw wrongRequest(type.reason, type.span);
    return new ExtractPlanner(this.model, selection, type && { type, imports: [], extensions: [] });
  }

  /** The first plan that keeps the types, or else the first of all and its fault. */
  private planned(): readonly [ExtractPlan, Refusal?] {
    const { selection, options } = this;
    const { span } = selection.code[0];
    if (selection.sort === "type" && options.to === "local")
      throw new Refusal("a type synonym can only be top-level", span);
    if (selection.sort === "type") return [planForType(selection)];
    const planner = this.plannerOf();
    let first: readonly [ExtractPlan, Refusal] | undefined;
    for (const plan of options.to === "top" ? planner.top() : planner.local()) {
      // The check of meaning has the better words for a name that captures another.
      const captures = selection.names
        .usesOf([this.name], [selection.declaration])
        .some((use) => !use.isLocal && !use.qualifier && contains(plan.place.holder.span, use.node.span));
      const fault = captures ? undefined : this.typeFaultOf([this.originalUnder(plan)], plan);
      if (!fault) return [plan];
      first ??= [plan, fault];
    }
    if (first) return first;
    throw new Refusal("there is no place for a local definition of this code", span);
  }

  /** A plan with the most general signature, if the copies have several types and that serves them all. */
  private generalized(plan: ExtractPlan): ExtractPlan | undefined {
    if (
      this.selection.sort === "type" ||
      this.options.signature !== undefined ||
      !this.typeFaultOf(this.copies, plan)
    )
      return undefined;
    // With a parameter it escapes the monomorphism restriction.
    const after = this.namesAfter(this.copies.slice(0, 1), {
      ...plan,
      signature: undefined,
      unit: "it is only inferred",
    });
    const part = after.module.decls.find((decl) =>
      findFirst(decl, "Match", ({ span }) => span === NEW),
    ) as Decl;
    const binder = findFirst(part, "Match", ({ span }) => span === NEW)?.name as RdrName;
    const { context, body } = splitForall(typesOf(after).typingOf(part).typeAt(binder));
    const withoutUnit = (type: Term, skipped: number): Term =>
      isFunction(type)
        ? skipped === 0
          ? type.args[1]
          : functionType(type.args[0], withoutUnit(type.args[1], skipped - 1))
        : type;
    const scheme = quantified([], context, plan.unit ? body : withoutUnit(body, plan.parameters.length));
    const { names, code } = this.selection;
    const signature = this.plannerOf().generalSignature(
      scheme,
      plan.place.inside && [...names.localsAt(code[0], "type").keys()],
    );
    const general =
      "refused" in signature ? undefined : { ...plan, signature, unsigned: undefined, generalizes: true };
    return general && !this.typeFaultOf(this.copies, general) ? general : undefined;
  }

  private copiesUnder({ place, parameters }: ExtractPlan): Copy[] {
    const { selection } = this;
    const isFree = (copy: Selection): boolean =>
      doubtsAbout(copy).length === 0 &&
      (copy.sort === "type" ||
        placementConstraints(copy).every(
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

  private definitionAt(binder: RdrName, { place }: ExtractPlan): Definition {
    const { name, namespace } = this;
    const { file } = this.selection.names.scope;
    if (place.inside) return localDefinition(file, { name, namespace }, binder);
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
      hasContext && "RankNTypes",
      !hasContext && (isClass || (isType && around[0].kind === "HsContext")) && "ConstraintKinds",
      isType && around.some(isInHead) && "TypeSynonymInstances",
    ];
    return wanted.flatMap((each) =>
      each && !names.scope.extensions.has(each) && !wouldChange(names.module, each) ? each : [],
    );
  }
}
