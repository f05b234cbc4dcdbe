// Makes calls safe to unfold: it binds arguments that have to stay shared, and says types that would be lost.
import { withMeaning } from "../../compare-uses.js";
import { withImports } from "../../imports.js";
import { BUILT, insideParentheses, unparenthesized, variable } from "../forms.js";
import type { Firing } from "../replace/pass.js";
import { localBinding } from "../replace/reductions.js";
import { fresh } from "../rules/convert.js";
import type { RuleOrigin } from "../rules/rule.js";
import { type Obstacle, Speller, wantedAs } from "../../speller.js";
import type { Import } from "../../../scope/imports.js";
import type { Model } from "../../../semantics/model.js";
import type { ModuleScope } from "../../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { calleeAndArguments } from "../../../semantics/types/pinning.js";
import { ancestorsOf, WrittenTypes } from "../../../semantics/types/written-types.js";
import { remembered } from "../../../syntax/collections.js";
import { isBuiltInSyntax } from "../../../syntax/names.js";
import type { Expr, FunBind, HsModule, Node, Type } from "../../../syntax/nodes/index.js";
import { transform } from "../../../traverse/transform.js";
import { type Shared, sharedArguments } from "./sharing.js";
import { type Typings, Typist } from "./typist.js";

interface Steps {
  readonly annotations: ReadonlyMap<Node, Type>;
  readonly shared: readonly Shared[];
  readonly imports: readonly Import[];
  readonly caution?: string;
}

/** Whether some code is the call, and an argument of another. Its type is then likely to be ambiguous if unsaid. */
function isCallAsArgument(names: ModuleNames, code: Node, call: Node): boolean {
  const holder = ancestorsOf(names, code).find(({ kind }) => kind !== "HsPar");
  const isArgument = holder?.kind === "HsApp" || holder?.kind === "OpApp";
  return isArgument && calleeAndArguments(code)[0] === calleeAndArguments(call)[0];
}

const NO_STEPS: Steps = { annotations: new Map(), shared: [], imports: [] };

export interface UnfoldingPolicy {
  /** An argument that the body repeats is bound by a `let`. */
  readonly sharesArguments: boolean;
  /** Every type that would be lost is said, or the call is left alone. Otherwise most get a warning. */
  readonly keepsEveryType: boolean;
}

/** For `inline`. */
export const KEEPS_MEANING: UnfoldingPolicy = { sharesArguments: true, keepsEveryType: true };

/** For a rule, which the user expects to be applied as it is written. */
export const AS_WRITTEN: UnfoldingPolicy = { sharesArguments: false, keepsEveryType: false };

export class CallPreparer {
  private readonly typists = new WeakMap<Node, Typist>();
  private readonly steps = new WeakMap<Node, Steps | Obstacle>();
  private readonly spellers = new WeakMap<ModuleNames, Speller>();

  constructor(
    private readonly model: Model,
    readonly policy: UnfoldingPolicy,
    private readonly types = new WrittenTypes(model),
  ) {}

  typistOf(home: ModuleNames, declaration: FunBind): Typist {
    return remembered(this.typists, declaration, () => new Typist(this.types, home, declaration));
  }

  /** Why a place is to be left alone. */
  objection(firing: Firing, names: ModuleNames): string | undefined {
    const steps = this.stepsAt(firing, names);
    return "refused" in steps ? steps.refused : undefined;
  }

  /** What may go wrong at a place that is rewritten all the same. */
  caution(firing: Firing, names: ModuleNames): string | undefined {
    const steps = this.stepsAt(firing, names);
    return "refused" in steps ? undefined : steps.caution;
  }

  /** The module, changed so that the same places match. */
  prepare(firings: readonly Firing[], names: ModuleNames): HsModule {
    const all = firings.map((firing) => ({ firing, ...(this.stepsAt(firing, names) as Steps) }));
    const annotations = new Map(all.flatMap((each) => [...each.annotations]));
    const variables = new Map(
      all.flatMap(({ shared }) => shared.map(({ code, name }) => [code, name] as const)),
    );
    if (annotations.size + variables.size === 0) return names.module;
    // A section cannot be parted from its parentheses.
    const holderOf = (node: Node): Node =>
      node.kind.startsWith("Section") ? ancestorsOf(names, node)[0] : node;
    const lets = new Map(all.map(({ firing, shared }) => [holderOf(firing.node), shared]));
    const values = new Map<Node, Expr>();
    const originals: Node[] = [];
    const edited = transform(names.module, {
      down: (node) => void originals.push(node),
      up(node) {
        const original = originals.pop() as Node;
        const [shared = [], type, name] = [
          lets.get(original),
          annotations.get(original),
          variables.get(original),
        ];
        let code = node as Expr;
        if (type) code = { kind: "ExprWithTySig", span: BUILT, expr: bare(code), type };
        const decls = shared.map((each) => localBinding([each.name, values.get(each.code) as Expr]));
        if (decls.length > 0) code = { kind: "HsLet", span: BUILT, decls, body: code };
        if (name === undefined) return code;
        values.set(original, bare(code));
        return variable(fresh({ name }));
      },
    });
    return withImports(
      edited,
      all.flatMap(({ imports }) => imports),
    );
  }

  private stepsAt(firing: Firing, names: ModuleNames): Steps | Obstacle {
    const { origin } = firing.plan.match.rule;
    if (!origin || origin.isBackward) return NO_STEPS;
    return remembered(this.steps, firing.node, (): Steps | Obstacle => {
      const typing = this.typingAt(firing.node, names, origin);
      const { sharesArguments, keepsEveryType } = this.policy;
      if (typing.objection && keepsEveryType) return { refused: typing.objection };
      const shared = sharesArguments ? sharedArguments(firing, names, typing.polymorphic) : [];
      if (shared.length > 0 && names.scope.extensions.has("Strict"))
        return { refused: "under the Strict extension, the `let` that shares an argument would evaluate it" };
      const imports: Import[] = [];
      const annotations = new Map<Node, Type>();
      for (const [node, type] of typing.annotations) {
        if (!keepsEveryType && (typing.hasDefault || !isCallAsArgument(names, node, firing.node))) continue;
        const spelt = this.spelt(type, origin.names.scope, names, imports);
        if ("refused" in spelt) return { refused: `the type has to be said here, but ${spelt.refused}` };
        annotations.set(node, spelt);
      }
      const caution =
        typing.objection || annotations.size < typing.annotations.size
          ? `a type here may change or become ambiguous, since only the signature of \`${origin.declared.name}\` told it`
          : undefined;
      return { annotations, shared, imports, caution };
    });
  }

  private typingAt(call: Node, names: ModuleNames, { declaration, names: home }: RuleOrigin): Typings {
    if (declaration.kind !== "FunBind") return { annotations: new Map(), polymorphic: [] };
    return this.typistOf(home, declaration).typingOf(names, call);
  }

  /** A type of the signature, as another place has to write it. */
  private spelt(type: Type, home: ModuleScope, names: ModuleNames, imports: Import[]): Type | Obstacle {
    const speller = remembered(this.spellers, names, () => new Speller(this.model, names));
    let refusal: Obstacle | undefined;
    const result = transform(type, {
      up(node) {
        if (node.kind !== "RdrName") return { ...node, span: BUILT };
        if (isBuiltInSyntax(node.name) || home.file === names.scope.file) return fresh(node);
        const wanted = wantedAs(home, node, home.lookup(node, "type").length > 0 ? "type" : "value");
        const spelling =
          wanted.definitions.length > 0
            ? speller.spell(wanted, { qualifiers: [node.qualifier] })
            : { refused: `it cannot be told where ${node.name} comes from` };
        if ("refused" in spelling) return void (refusal = spelling);
        if (spelling.newImport) imports.push(spelling.newImport);
        return withMeaning(fresh({ name: node.name, qualifier: spelling.qualifier }), wanted.definitions);
      },
    });
    return refusal ?? result;
  }
}

function bare(code: Expr): Expr {
  return insideParentheses(code) && !unparenthesized(code).kind.startsWith("Section")
    ? unparenthesized(code)
    : code;
}
