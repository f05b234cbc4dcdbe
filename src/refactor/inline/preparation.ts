// Makes calls safe to unfold: it binds arguments that have to stay shared, and says types that would be lost.
import { withMeaning } from "../../change/compare-uses.js";
import { withImports } from "../../change/imports.js";
import { BUILT, insideParentheses, unparenthesized, variable } from "../../change/rewriting/forms.js";
import type { Firing } from "../../change/rewriting/replace/pass.js";
import { localBinding } from "../../change/rewriting/replace/reductions.js";
import type { Preparer } from "../../change/rewriting/rewriter.js";
import { fresh } from "../../change/rewriting/rules/convert.js";
import { type Refusal, Speller, wantedAs } from "../../change/speller.js";
import type { Import } from "../../scope/imports.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { ancestorsOf } from "../../semantics/types/written-types.js";
import { remembered } from "../../syntax/collections.js";
import { isBuiltInSyntax } from "../../syntax/names.js";
import type { Expr, HsModule, Node, Type } from "../../syntax/nodes/index.js";
import { transform } from "../../traverse/transform.js";
import { type Shared, sharedArguments } from "./sharing.js";
import type { Inlined } from "./subject.js";
import { type Typing, Typist } from "./typing.js";

interface Steps {
  readonly annotations: ReadonlyMap<Node, Type>;
  readonly shared: readonly Shared[];
  readonly imports: readonly Import[];
}

export class CallPreparer implements Preparer {
  private readonly typist: Typist;
  private readonly steps = new WeakMap<Node, Steps | Refusal>();
  private readonly spellers = new WeakMap<ModuleNames, Speller>();

  constructor(
    private readonly model: Model,
    private readonly subject: Inlined,
  ) {
    this.typist = new Typist(subject);
  }

  objection(firing: Firing, names: ModuleNames): string | undefined {
    const steps = this.stepsAt(firing, names);
    return "refused" in steps ? steps.refused : undefined;
  }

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

  private stepsAt(firing: Firing, names: ModuleNames): Steps | Refusal {
    return remembered(this.steps, firing.node, (): Steps | Refusal => {
      const typing = this.typingAt(firing, names);
      if (typing.objection) return { refused: typing.objection };
      const shared = sharedArguments(firing, names, typing.polymorphic);
      if (shared.length > 0 && names.scope.extensions.has("Strict"))
        return { refused: "under the Strict extension, the `let` that shares an argument would evaluate it" };
      const imports: Import[] = [];
      const annotations = new Map<Node, Type>();
      for (const [node, type] of typing.annotations) {
        const spelt = this.spelt(type, names, imports);
        if ("refused" in spelt) return { refused: `the type has to be said here, but ${spelt.refused}` };
        annotations.set(node, spelt);
      }
      return { annotations, shared, imports };
    });
  }

  private typingAt({ node }: Firing, names: ModuleNames): Typing {
    if (this.subject.clauses.length === 0) return { annotations: new Map(), polymorphic: [] };
    return this.typist.typingOf(names, node);
  }

  /** A type of the signature, as another place has to write it. */
  private spelt(type: Type, names: ModuleNames, imports: Import[]): Type | Refusal {
    const speller = remembered(this.spellers, names, () => new Speller(this.model, names));
    const home = this.subject.names.scope;
    let refusal: Refusal | undefined;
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
