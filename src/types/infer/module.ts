// The types in one tree of a module. A question types one declaration, and the unsigned bindings that it uses.

import type { ProjectFile } from "../../project/file.js";
import { definitionsOf } from "../../scope/definitions.js";
import type { LocalBinder } from "../../scope/environment.js";
import { bindersOf } from "../../scope/index.js";
import type { Definition } from "../../semantics/definition.js";
import type { ModuleExports } from "../../semantics/modules/exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { groupBy } from "../../syntax/collections.js";
import type { Extensions } from "../../syntax/extensions/index.js";
import { stronglyConnected } from "../../syntax/graph.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Type } from "../../syntax/nodes/types.js";
import { hasSort } from "../../traverse/sorts.js";
import { selectorType } from "../environment/constructors.js";
import { headOfDerived } from "../environment/deriving.js";
import type { TypeEnvironment } from "../environment/index.js";
import type { ModuleOutline } from "../environment/outline.js";
import { type DerivingSite, derivingSitesIn } from "../environment/read-instances.js";
import type { TypeReader } from "../environment/read.js";
import { SourceDeclarations } from "../environment/source.js";
import { VisibleInstances } from "../environment/visible-instances.js";
import { wellKnown } from "../environment/well-known.js";
import { Findings, Implication, wanted, type WantedConstraint } from "../solve/constraints.js";
import type { DefaultRules } from "../solve/defaulting.js";
import { derivedContext, solverFor } from "../solve/derived-contexts.js";
import { partByDoubt } from "../solve/doubts.js";
import { finishSolving } from "../solve/finish.js";
import type { Solver } from "../solve/solver.js";
import { withoutSynonyms } from "../terms/declarations.js";
import { withFuel } from "../terms/fuel.js";
import { matchTerm } from "../terms/match.js";
import type { ConstructorType, Instance, Term, Unknown } from "../terms/model.js";
import { settled, type TypeBindings } from "../terms/substitute.js";
import { argumentsOf, cellsIn, freeVariablesOf, TOO_LARGE, unknownType } from "../terms/term.js";
import {
  bindLocalDeclarations,
  checkFunction,
  inferGroup,
  isValueBinding,
  lacksSignature,
  type PlacedBinding,
} from "./bindings.js";
import { type ModuleState, TypingContext, type TypingRules } from "./context.js";
import { checkExpression } from "./expressions.js";
import { bindPattern } from "./patterns.js";
import { checkSplice } from "./quotations.js";
import {
  checkClass,
  checkDerived,
  checkInstance,
  checkPatternSynonym,
  checkRule,
  checkSpecialization,
  inferPatternSynonym,
} from "./top-level.js";
import { Typing } from "./typing.js";

const RULES: TypingRules = {
  expression: checkExpression,
  pattern: bindPattern,
  declarations: bindLocalDeclarations,
};

/** The steps that a declaration may take: so many, and so many more for each character. */
const BASE_FUEL = 3_000_000;
const FUEL_PER_CHARACTER = 400;

const CIRCULAR = unknownType("not covered", "it has no signature, and is defined in a cycle of modules");

/** What another module needs of a definition with no signature. */
export interface InferredElsewhere {
  valueIn(file: ProjectFile, name: string): Term | undefined;
  synonymIn(file: ProjectFile, name: string): ConstructorType | undefined;
}

export class ModuleTypes implements ModuleState {
  readonly rules = RULES;
  readonly solver: Solver;
  readonly extensions: Extensions;
  readonly reader: TypeReader;
  readonly locals = new Map<LocalBinder, Term>();
  readonly wildcardFields = new Map<LocalBinder, TypeBindings>();
  readonly closed = new Set<LocalBinder>();
  readonly visible: VisibleInstances;
  private readonly root = new Implication();
  private readonly typings = new Map<Node, Typing>();
  private readonly synonyms = new Map<string, ConstructorType | undefined>();
  /** The declaration and the binder of each top-level name whose type has to be inferred. */
  private readonly unsigned = new Map<string, { readonly decl: Decl; readonly binder: RdrName }>();
  /** The names whose types the monomorphism restriction leaves for their uses to settle. */
  private open: string[] = [];
  private unsolved: WantedConstraint[] = [];
  private defaults?: DefaultRules;

  constructor(
    readonly names: ModuleNames,
    environment: TypeEnvironment,
    readonly own: SourceDeclarations,
    readonly outline: ModuleOutline,
    private readonly elsewhere: InferredElsewhere,
  ) {
    this.extensions = names.scope.extensions;
    this.reader = outline.reader;
    this.visible = new VisibleInstances(environment, own, names.scope);
    this.solver = solverFor(this.visible);
    for (const decl of names.module.decls) {
      for (const { binder, sort } of isValueBinding(decl) || decl.kind === "PatSynBind"
        ? definitionsOf(decl)
        : []) {
        const signed = sort === "field" && decl.kind === "PatSynBind" ? decl.name : binder;
        if (lacksSignature(signed.name, outline.signatures) && !this.unsigned.has(binder.name))
          this.unsigned.set(binder.name, { decl, binder });
      }
    }
  }

  /** `part` is a top-level declaration of this tree. */
  typingOf(part: Node): Typing {
    if (!this.typings.has(part)) {
      this.inferWithWhatItUses(part);
      this.finish();
    }
    return this.typings.get(part) as Typing;
  }

  /** The typing of the declaration that holds a node of the tree as parsed. */
  typingAround(node: Node): Typing | undefined {
    const part = this.names.partAround(node);
    return part && this.typingOf(part);
  }

  /** Whether a constraint holds in a scope; undefined if that cannot be told. */
  holds(goal: Term, at: Node, scope = this.root): boolean | undefined {
    const { solver } = this;
    const findings = new Findings();
    const isOnVariables = (stuck: Term): boolean =>
      argumentsOf(solver.reducer.head(stuck, scope)).every(
        (each) => solver.reducer.head(each, scope).form === "variable",
      );
    const decide = (): boolean | undefined => {
      const [stuck, doubtful] = partByDoubt(
        solver,
        solver.simplify([wanted({ node: at, scope, findings }, goal)], true),
      );
      if (findings.faults.length > 0) return false;
      if (stuck.length > 0)
        return stuck.some((each) => isOnVariables(each.goal)) || this.visible.areAllKnown ? false : undefined;
      return doubtful.size + findings.doubts.length === 0 ? true : undefined;
    };
    return withFuel(BASE_FUEL, decide, () => undefined);
  }

  /** What is left of some constraints where nothing is given. */
  residueOf(constraints: readonly WantedConstraint[]): Term[] {
    const findings = new Findings();
    const bare = constraints.map(({ node, goal }) =>
      wanted({ node, findings, scope: this.root }, settled(goal)),
    );
    return withFuel(
      BASE_FUEL,
      () => this.solver.simplify(bare).map(({ goal }) => settled(goal)),
      () => [TOO_LARGE],
    );
  }

  /** The names of the top-level bindings that have no signature, or only a partial one. */
  get unsignedNames(): string[] {
    return [...this.unsigned.keys()];
  }

  /** The type of one of those. */
  inferredValue(name: string): Term | undefined {
    const { decl, binder } = this.unsigned.get(name) ?? {};
    if (!decl || !binder) return undefined;
    const { failure } = this.typingOf(decl);
    return failure ?? settled(this.locals.get(binder) ?? CIRCULAR);
  }

  inferredSynonym(name: string): ConstructorType | undefined {
    const decl = this.unsigned.get(name)?.decl;
    if (decl) this.typingOf(decl);
    return this.synonyms.get(name);
  }

  typeOf(definition: Definition): Term {
    const { name, sort, file } = definition;
    const missing = (): Unknown =>
      file
        ? unknownType("splice", `the definition of ${name} is generated, or does not parse`)
        : unknownType("library", `the type of ${name} in ${definition.module} is not known`);
    if (sort === "constructor" || sort === "pattern synonym")
      return this.constructorOf(definition)?.type ?? missing();
    if (sort === "field") {
      const [constructor] = this.constructorsWith(definition);
      return constructor ? selectorType(constructor, name) : missing();
    }
    const binder = file === this.own.file ? this.unsigned.get(name)?.binder : undefined;
    if (binder) return this.locals.get(binder) ?? CIRCULAR;
    return (
      this.own.homeOf(definition)?.signatureOf(name) ??
      (file && file !== this.own.file ? this.elsewhere.valueIn(file, name) : undefined) ??
      missing()
    );
  }

  constructorOf(definition: Definition): ConstructorType | undefined {
    const { name, file, sort } = definition;
    return (
      this.own.homeOf(definition)?.constructorNamed(name) ??
      (file && sort === "pattern synonym" ? this.unsignedSynonym(file, name) : undefined)
    );
  }

  private unsignedSynonym(file: ProjectFile, name: string): ConstructorType | undefined {
    return file === this.own.file ? this.synonyms.get(name) : this.elsewhere.synonymIn(file, name);
  }

  constructorsWith(field: Definition): readonly ConstructorType[] {
    const { name, parent, file } = field;
    const home = this.own.homeOf(field);
    const all = home?.constructorsWith(name) ?? [];
    const own = all.filter((each) => each.parent === parent);
    if (own.length > 0 || all.length > 0) return own.length > 0 ? own : all;
    return file && home instanceof SourceDeclarations
      ? home.namesWith(name).flatMap((each) => this.unsignedSynonym(file, each) ?? [])
      : [];
  }

  private unsignedUsedBy(part: Node): Node[] {
    if (this.unsigned.size === 0 || part.kind === "TypeSig") return [];
    return this.names.usesIn(part).flatMap((use) => {
      const { role, namespace } = use.occurrence;
      const decl = role === "binder" || namespace === "type" ? undefined : this.unsigned.get(use.name)?.decl;
      const isOwn =
        decl &&
        !this.typings.has(decl) &&
        (use.qualifier ?? this.names.scope.name) === this.names.scope.name &&
        !use.isLocal &&
        !use.isText;
      return isOwn ? decl : [];
    });
  }

  private inferWithWhatItUses(part: Node): void {
    for (const group of this.typings.has(part)
      ? []
      : stronglyConnected([part], (each) => this.unsignedUsedBy(each))) {
      const contexts = group.map((each) => {
        const typing = new Typing();
        this.typings.set(each, typing);
        return new TypingContext(
          { module: this, typing, uses: groupBy(this.names.usesIn(each), ({ node }) => node) },
          this.root,
          new Map(),
        );
      });
      const length = group.reduce((sum, { span }) => sum + span.endOffset - span.startOffset, 0);
      withFuel(
        BASE_FUEL + FUEL_PER_CHARACTER * length,
        () => {
          this.inferTogether(group, contexts);
          for (const each of this.solver.simplify(this.solver.take())) this.unsolved.push(each);
          for (const { name } of group.flatMap(bindersOf)) {
            const type = this.locals.get(this.unsigned.get(name)?.binder as RdrName);
            if (type && cellsIn([type]).size > 0) this.open.push(name);
          }
        },
        () => {
          this.solver.take();
          for (const { part: state } of contexts) state.typing.failure = TOO_LARGE;
          for (const binder of group.flatMap(bindersOf)) this.locals.set(binder, TOO_LARGE);
        },
      );
    }
  }

  private inferTogether(group: readonly Node[], contexts: readonly TypingContext[]): void {
    const { signatures } = this.outline;
    const inferred: PlacedBinding[] = [];
    const later: (() => void)[] = [];
    group.forEach((decl, at) => {
      const context = contexts[at];
      if (!isValueBinding(decl))
        return void (decl.kind === "PatSynBind"
          ? this.checkOther(decl, context)
          : later.push(() => this.checkOther(decl, context)));
      const binders = bindersOf(decl);
      for (const binder of binders)
        if (!lacksSignature(binder.name, signatures))
          this.locals.set(binder, context.readSignature(signatures.get(binder.name) as Type));
      if (decl.kind === "PatBind" || lacksSignature(binders[0].name, signatures))
        inferred.push({ decl, context });
      else
        later.push(() =>
          checkFunction(decl, this.locals.get(binders[0]) as Term, signatures.get(binders[0].name), context),
        );
    });
    const seed = (binder: RdrName, type: Term, context: TypingContext): void => {
      if (binder.name === "main" && this.names.scope.name === "Main")
        context.unify(binder, type, wellKnown("IO", context.fresh()));
    };
    if (inferred.length > 0) inferGroup(inferred, signatures, true, seed);
    for (const work of later) work();
  }

  private checkOther(decl: Node, context: TypingContext): void {
    if (decl.kind === "ClassDecl") checkClass(decl, this.outline.ownType(decl.name.name), context);
    else if (decl.kind === "ClsInstDecl") checkInstance(decl, context);
    else if (decl.kind === "HsRules") for (const rule of decl.rules) checkRule(rule, context);
    else if (decl.kind === "SpliceDecl") checkSplice(decl, context.fresh(), context);
    else if (decl.kind === "SpecSig") checkSpecialization(decl, context);
    else if (decl.kind === "HsAnnotation") context.want(decl, wellKnown("Data", context.infer(decl.expr)));
    else if (decl.kind === "Unparsed")
      context.giveUp(decl, unknownType("splice", "it does not parse"), context.fresh());
    else if (decl.kind === "PatSynBind") {
      const signed = this.own.constructorNamed(decl.name.name);
      if (signed) checkPatternSynonym(decl, signed, context);
      else this.synonyms.set(decl.name.name, inferPatternSynonym(decl, context));
    }
    for (const site of hasSort(decl, "declaration") ? derivingSitesIn(this.outline, this.own, decl) : []) {
      const instance = this.instanceDerivedAt(site);
      const { constraints = [], doubt } =
        instance?.needs && freeVariablesOf(instance.head).length > 0
          ? derivedContext(instance, this.visible)
          : {};
      checkDerived(site, doubt ? [...constraints, doubt] : constraints, context);
    }
  }

  instanceDerivedAt({ node, derived }: DerivingSite): Instance | undefined {
    const head = withoutSynonyms(headOfDerived(derived));
    const all = head.form === "constant" ? this.own.instancesOf(head.entity.id) : [];
    return all.find((each) => each.offset === node.span.startOffset && matchTerm(each.head, head));
  }

  /** Types all that may settle an open type, chooses defaults, and reports what is left. */
  private finish(): void {
    const chased = new Set<string>();
    for (let name = this.open.pop(); name !== undefined; name = this.open.pop()) {
      if (chased.size === chased.add(name).size) continue;
      for (const part of this.names.partsThatMayUse([name]))
        if (hasSort(part, "declaration") && this.names.usesOf([name], [part]).length > 0)
          this.inferWithWhatItUses(part);
    }
    const { unsolved } = this;
    this.unsolved = [];
    if (unsolved.length === 0) return;
    withFuel(
      BASE_FUEL + FUEL_PER_CHARACTER * unsolved.length,
      () => finishSolving(this.solver, unsolved, (this.defaults ??= this.readDefaults())),
      () => unsolved.forEach(({ findings }) => ((findings as Typing).failure = TOO_LARGE)),
    );
  }

  private readDefaults(): DefaultRules {
    const { scope, module } = this.names;
    const decls = module.decls.filter((decl) => decl.kind === "DefaultDecl");
    const plain = decls.find(({ className }) => !className);
    const named = decls.flatMap(({ className, types }) => {
      const [owner] = className ? scope.lookup(className, "type") : [];
      return owner ? [[owner.id, this.reader.all(types)] as const] : [];
    });
    const exportsSome = ({ file }: ModuleExports): boolean =>
      file !== undefined &&
      /\bdefault\s+[A-Z]/.test(file.text) &&
      scope.graph.scopesOf(file).some(({ summary }) => summary.exportsDefaults);
    const importsSome = scope.imports.some((each) => scope.modulesOf(each).some(exportsSome));
    return {
      extensions: this.extensions,
      types: plain && this.reader.all(plain.types),
      named: new Map(named),
      importsSome,
    };
  }
}
