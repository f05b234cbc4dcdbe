// Where the types in an edited module differ from those before. Only constraints decide what code does, so those
// are compared.

import { isTypeVariable } from "../../scope/binders.js";
import { bindersOf } from "../../scope/index.js";
import type { Definition } from "../../semantics/definition.js";
import { ScopeExports } from "../../semantics/modules/source-exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { isWholeModule } from "../../semantics/places.js";
import { groupBy, remembered } from "../../syntax/collections.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { TypeSig } from "../../syntax/nodes/declarations.js";
import type { Node } from "../../syntax/nodes/index.js";
import { soleName } from "../../syntax/sole-name.js";
import { children, descendants } from "../../traverse/children.js";
import { definedNames, describedNames } from "../../traverse/declared-names.js";
import { findAll, findFirst } from "../../traverse/find.js";
import { Agreement, agreementOf, agreementOfSchemes } from "../../types/agreement.js";
import { typesOf } from "../../types/index.js";
import { isValueBinding } from "../../types/infer/bindings.js";
import type { ModuleTypes } from "../../types/infer/module.js";
import type { Typing } from "../../types/infer/typing.js";
import type { TypeFault } from "../../types/solve/constraints.js";
import { haveSameHead } from "../../types/solve/reduce.js";
import { splitForall, unknownIn, withoutSynonyms } from "../../types/terms/declarations.js";
import type { Term, Unknown } from "../../types/terms/model.js";
import { quoteType } from "../../types/terms/show.js";
import { freeVariablesOf, subterms } from "../../types/terms/term.js";
import type { Counterpart, Counterparts } from "./counterparts.js";

export interface TypeDifference {
  /**
   * A `fault` is sure. A `lost` type is no longer known, and an `undecided` one never was.
   * A `defaulted` one is the same, but only by a default, of which GHC warns. A `widened` one was `Int`, and is
   * `Integer` by default.
   */
  readonly kind: "fault" | "lost" | "undecided" | "defaulted" | "widened";
  /** The top-level declaration of the edited tree. */
  readonly part: Node;
  readonly node: Node;
  readonly reason: string;
}

type Finding = Omit<TypeDifference, "part">;

function nameOfCode(node: Node): string {
  const name =
    node.kind === "RdrName"
      ? node.name
      : node.kind === "HsVar"
        ? node.name.name
        : "text" in node
          ? node.text
          : undefined;
  return name === undefined ? "this code" : `\`${name}\``;
}

export class TypeComparison {
  private readonly types: ModuleTypes;
  private readonly placed = new Map<Node, ReadonlySet<Node>>();

  constructor(
    private readonly counterparts: Counterparts,
    private readonly after: ModuleNames,
    private readonly generalizes = false,
    private readonly retyped?: Definition,
  ) {
    this.types = typesOf(after);
  }

  /** The declarations that the edit touched, and those whose types may follow from them. */
  get parts(): Node[] {
    const {
      after,
      counterparts: { before },
    } = this;
    const [old, fresh] = [new Set<Node>(before.module.decls), new Set<Node>(after.module.decls)];
    const touched = [...fresh].filter((decl) => !old.has(decl));
    const gone = [...old].filter((decl) => !fresh.has(decl));
    const isOpen = (decl: Node): boolean =>
      decl.kind === "PatBind" || (decl.kind === "FunBind" && decl.matches[0].patterns.length === 0);
    const unsigned = new Set(this.types.unsignedNames);
    const affected = new Set([
      ...[...touched, ...gone].flatMap((decl) =>
        decl.kind === "TypeSig" && findFirst(decl.type, "HsTyVar", ({ name }) => isTypeVariable(name))
          ? describedNames(decl)
          : [],
      ),
      ...[...fresh]
        .filter(isOpen)
        .flatMap(definedNames)
        .filter((name) => unsigned.has(name) && before.usesOf([name], gone).length > 0),
    ]);
    const parts = new Set([
      ...touched,
      ...[...fresh].filter((decl) => definedNames(decl).some((name) => affected.has(name))),
    ]);
    for (const part of parts) {
      const changed = this.schemesIn(part)
        .filter(({ agreement }) => agreement > Agreement.Undecided)
        .map(({ binder }) => binder.name);
      for (const user of changed.length > 0 ? after.partsThatMayUse(changed) : [])
        if (fresh.has(user)) parts.add(user);
    }
    return [...parts];
  }

  in(part: Node): TypeDifference[] {
    const home = this.counterparts.homeOf(part);
    const earlier = home && typesOf(home).typingAround(part);
    // Code that uses a name which is not in scope is a fragment, and code with a fault has no types to keep.
    const isFragment = earlier?.doubts.some(
      ({ unknown }) => unknown.cause === "scope" || !isWholeModule(this.after.module),
    );
    const compared = (): Finding[] =>
      earlier?.faults.length
        ? []
        : [...this.ofWants(part), ...this.impredicativeUses(part), ...this.ofSchemes(part)];
    // What is derived for a type follows the fields of its constructors.
    const isRedeclared =
      "constructors" in part && this.retyped !== undefined && definedNames(part).includes(this.retyped.name);
    const findings =
      part.kind === "TypeSig"
        ? this.ofSignature(part)
        : isFragment
          ? []
          : [...this.newFaults(part), ...(isRedeclared ? [] : compared())];
    return findings.map((each) => ({ ...each, part }));
  }

  /** How the type that a node has now agrees with that of a counterpart. */
  agreement(old: Counterpart, was: Term, now: Term, mayWiden = false): Agreement {
    const [earlier, later] = [typesOf(old.names).solver, this.types.solver];
    // A match on a GADT lets a variable and a type stand for each other.
    const isRefined = (old.typing.scopeAt(old.node)?.rigidLevel ?? 0) > 0;
    return agreementOf(earlier.reducer.expanded(was), later.reducer.expanded(now), {
      isFree: (name) =>
        isRefined || this.generalizes || earlier.generalized.has(name) || later.generalized.has(name),
      isInstantiated: old.isUnfolded,
      mayWiden,
    });
  }

  /** A fault that the old code had too is one of code in the middle of a change, or one of ours. */
  private newFaults(part: Node): Finding[] {
    const { faults, nodes } = this.types.typingOf(part);
    if (faults.length === 0) return [];
    const earlier = new Set(
      [part, ...nodes].flatMap((node) => {
        const home = this.counterparts.homeOf(node);
        return (home && typesOf(home).typingAround(node)) ?? [];
      }),
    );
    const old = [...earlier].flatMap((typing) => typing.faults);
    const isMet = (fault: TypeFault, others: readonly TypeFault[]): boolean =>
      others.some(({ kind, node }) => kind === fault.kind && node.span === fault.node.span);
    const spare = old.filter((fault) => !isMet(fault, faults)).map(({ kind }) => kind);
    return faults
      .filter(
        (fault) =>
          !isMet(fault, old) && !(spare.includes(fault.kind) && spare.splice(spare.indexOf(fault.kind), 1)),
      )
      .map(({ node, message }) => ({ kind: "fault", node, reason: `it would not type-check: ${message}` }));
  }

  /** Inference lets a type variable stand for a polymorphic type, which GHC does only on request. */
  private impredicativeUses(part: Node): Finding[] {
    const { after, types } = this;
    const typing = types.typingOf(part);
    const countIn = (type: Term): number =>
      subterms(withoutSynonyms(type)).filter(({ form }) => form === "forall").length;
    return (after.scope.extensions.has("ImpredicativeTypes") ? [] : typing.nodes).flatMap(
      (node): Finding | [] => {
        const count = node.kind === "HsVar" && node.name.name !== "$" ? countIn(typing.typeAt(node)) : 0;
        const definition =
          count > 0 && node.kind === "HsVar"
            ? after
                .usesIn(part)
                .find((use) => use.node === node.name)
                ?.definitions.at(0)
            : undefined;
        const declared =
          definition && definition.sort !== "local" ? withoutSynonyms(types.typeOf(definition)) : undefined;
        if (!declared || unknownIn(declared) || count <= countIn(splitForall(declared).body)) return [];
        const old = this.counterparts.of(node);
        if (old && countIn(old.typing.typeAt(old.node)) >= count) return [];
        return {
          kind: "fault",
          node,
          reason: `it would not type-check: a type variable of ${nameOfCode(node)} would stand for a type with a forall`,
        };
      },
    );
  }

  private ofWants(part: Node): Finding[] {
    const { counterparts } = this;
    const typing = this.types.typingOf(part);
    const wants = groupBy(typing.wants, ({ node }) => node);
    const defaulted = new Set(typing.defaulted);
    const compared = [
      ...new Set([...wants.keys(), ...typing.nodes.filter(({ kind }) => kind === "HsVar")]),
    ].flatMap((node): Finding | [] => {
      const [old, now] = [counterparts.of(node), wants.get(node) ?? []];
      if (
        !old ||
        old.wants.length + now.length === 0 ||
        (node.kind === "HsVar" && node.name.name === this.retyped?.name)
      )
        return [];
      const isAligned =
        old.wants.length === now.length &&
        old.wants.every(({ goal }, at) => goal.form !== "constant" || haveSameHead(goal, now[at].goal));
      const shown = (): readonly [Term, Term] => [old.typing.typeAt(old.node), typing.typeAt(node)];
      const pairs = isAligned
        ? old.wants.map(({ goal }, at) => [goal, now[at].goal] as const)
        : typing.has(node)
          ? [shown()]
          : [];
      const agreement: Agreement = Math.max(
        Agreement.Same,
        ...pairs.map(([was, is]) => this.agreement(old, was, is)),
      );
      if (agreement === Agreement.Different) {
        const [was, is] = typing.has(node) ? shown() : pairs[0];
        const how =
          defaulted.has(node) || old.typing.defaulted.includes(old.node)
            ? ", since a default chooses one of them"
            : "";
        const isWidened =
          defaulted.has(node) &&
          pairs.every((pair) => this.agreement(old, ...pair, true) < Agreement.Different);
        return {
          kind: isWidened ? "widened" : "fault",
          node,
          reason: `${nameOfCode(node)} would have the type ${quoteType(is)}, not ${quoteType(was)}${how}`,
        };
      }
      const unknown = pairs
        .flat()
        .map((each) => unknownIn(this.types.solver.reducer.expanded(each)))
        .find(Boolean);
      if (agreement === Agreement.Lost) return this.doubt("lost", node, unknown);
      if (agreement === Agreement.Undecided && old.isUnfolded) return this.doubt("undecided", node, unknown);
      if (isAligned && this.usesOtherInstance(old, typing, node))
        return { kind: "fault", node, reason: `${nameOfCode(node)} would use another instance` };
      const isNewDefault = defaulted.has(node) && !old.typing.defaulted.includes(old.node);
      // The callers settled such a type before, and need not have chosen the default.
      const wasVariable = pairs.some(
        ([was]) => freeVariablesOf(typesOf(old.names).solver.reducer.expanded(was)).length > 0,
      );
      if (isNewDefault && wasVariable && !old.isUnfolded && !this.generalizes)
        return {
          kind: "fault",
          node,
          reason: `a default, and no longer its caller, would choose the type of ${nameOfCode(node)}`,
        };
      return isNewDefault
        ? { kind: "defaulted", node, reason: `a default would choose the type of ${nameOfCode(node)}` }
        : [];
    });
    const isInNewCode = (node: Node): boolean =>
      !counterparts.homeOf(node) || (counterparts.isKept(node) && this.isInNewPlace(part, node));
    const doubts = typing.doubts
      .filter(({ node }) => isInNewCode(node))
      .flatMap(({ node, unknown }) => this.doubt("undecided", node, unknown));
    return [
      ...compared,
      ...doubts,
      ...(typing.failure ? [this.doubt("undecided", part, typing.failure)].flat() : []),
    ];
  }

  /** Whether a rule has put some kept code where it is, so that the code's type may have to suit another place. */
  private isInNewPlace(part: Node, node: Node): boolean {
    const isFromRule = (parent: Node): boolean =>
      parent.span.generatedBy !== undefined && parent.span.endOffset > 0;
    const placed = remembered(
      this.placed,
      part,
      () => new Set(descendants(part).filter(isFromRule).flatMap(children)),
    );
    return placed.has(node);
  }

  private doubt(kind: Finding["kind"], node: Node, unknown: Unknown | undefined): Finding | [] {
    return unknown && unknown.cause !== "scope" && unknown.cause !== "unconstrained"
      ? { kind, node, reason: unknown.reason }
      : [];
  }

  /** Of instances that overlap, a module uses the most specific that it can see. */
  private usesOtherInstance(old: Counterpart, typing: Typing, node: Node): boolean {
    if (this.counterparts.isKept(node)) return false;
    const headsAt = ({ evidence }: Typing, place: Node): Term[] =>
      evidence.flatMap((each) => (each.node === place && each.instance ? each.instance.head : []));
    const [was, now] = [headsAt(old.typing, old.node), headsAt(typing, node)];
    const differ = (a: Term, b: Term): boolean =>
      haveSameHead(a, b) && agreementOf(a, b, { isFree: () => false }) === Agreement.Different;
    return (
      !old.isUnfolded &&
      was.length === now.length &&
      was.some(
        (each, at) =>
          differ(each, now[at]) && now.every((other) => !haveSameHead(each, other) || differ(each, other)),
      )
    );
  }

  private schemesIn(part: Node): { binder: RdrName; was: Term; now: Term; agreement: Agreement }[] {
    const binders = isValueBinding(part)
      ? bindersOf(part).filter(({ name }) => this.types.unsignedNames.includes(name))
      : [];
    return binders.flatMap((binder) => {
      const home = this.counterparts.homeOf(binder);
      const [was, now] = [
        home && typesOf(home).inferredValue(binder.name),
        this.types.inferredValue(binder.name),
      ];
      if (!home || !was || !now) return [];
      return {
        binder,
        was,
        now,
        agreement: agreementOfSchemes(
          typesOf(home).solver.reducer.expanded(was),
          this.types.solver.reducer.expanded(now),
        ),
      };
    });
  }

  /** The uses in this module are compared one by one. For those in others, the type has to stay. */
  private ofSchemes(part: Node): Finding[] {
    const { scope } = this.after;
    return this.schemesIn(part)
      .filter(
        ({ binder, agreement }) =>
          agreement === Agreement.Different &&
          scope.name !== "Main" &&
          binder.name !== this.retyped?.name &&
          !(this.retyped && this.generalizes) &&
          new ScopeExports(scope).get(binder.name).length > 0,
      )
      .map(({ binder, was, now }) => ({
        kind: agreementOfSchemes(was, now, true) === Agreement.Different ? "fault" : "widened",
        node: binder,
        reason: `\`${binder.name}\` has no signature, and would have the type ${quoteType(now)}, not ${quoteType(was)}`,
      }));
  }

  /** A type application gives a signature's variables in the order in which they first stand there. */
  private ofSignature(signature: TypeSig): Finding[] {
    const { counterparts, after } = this;
    const old = counterparts.isKept(signature) ? counterparts.before.partAround(signature) : undefined;
    const orderOf = ({ type }: TypeSig): string =>
      String([...new Set(findAll(type, "RdrName", isTypeVariable).map(({ name }) => name))]);
    if (old?.kind !== "TypeSig" || orderOf(old) === orderOf(signature)) return [];
    const { model } = this.types.visible.environment;
    const isApplied = ({ name }: RdrName): boolean =>
      model.files.all.some(
        (file) =>
          file.mentions(name) &&
          file.text.includes("@") &&
          (file === after.scope.file ? [after.module] : model.treesOf(file)).some((tree) =>
            findFirst(tree, "HsAppType", ({ fn }) => soleName(fn)?.name === name),
          ),
      );
    return signature.names.filter(isApplied).map((node) => ({
      kind: "fault",
      node,
      reason: `the type variables of \`${node.name}\` would change their order, on which a type application depends`,
    }));
  }
}
