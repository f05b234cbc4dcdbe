// What constructors and literals tell of a value, in a module and in the definition that is unfolded there.

import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { extensionsBearingOn } from "../../../syntax/extensions/permits.js";
import { isBuiltInSyntax } from "../../../syntax/names.js";
import type { RdrName } from "../../../syntax/nodes/common.js";
import type { Node } from "../../../syntax/nodes/index.js";
import type { Pat } from "../../../syntax/nodes/patterns.js";
import { descendants } from "../../../traverse/children.js";
import { typesOf } from "../../../types/index.js";
import { reducedTypeAt } from "../../../types/questions.js";
import { LIST } from "../../../types/terms/built-in.js";
import type { ConstructorType } from "../../../types/terms/model.js";
import { canonicalLiteral } from "../match/literals.js";

/** The numbers from 0 to this differ in every numeric type of GHC's own libraries. */
const SMALL = 127;
const WIDE = new Set(["Int", "Int64", "Word", "Word64", "Integer", "Natural", "Double"]);
/** The packages whose literals are equal only if they are written alike. */
const FAITHFUL = new Set([
  "base",
  "ghc-prim",
  "ghc-bignum",
  "integer-gmp",
  "ghc-internal",
  "text",
  "bytestring",
]);

export class Shapes {
  constructor(
    private readonly here: ModuleNames,
    private readonly origin = here,
  ) {}

  /**
   * A data constructor's fields in their order, and which are strict. Undefined for a pattern synonym, which may
   * overlap with any other pattern, and for what might be one.
   */
  constructorOf(name: RdrName): Pick<ConstructorType, "labels" | "strict"> | undefined {
    if (isBuiltInSyntax(name.name)) return { labels: [], strict: [] };
    const names = this.homeOf(name);
    const definition = names.scope.lookupInValidCode(name, "value").at(0);
    if (definition?.sort !== "constructor") return undefined;
    return (
      typesOf(names).constructorOf(definition) ?? { labels: definition.declared?.fields ?? [], strict: [] }
    );
  }

  /** Whether some literals or lists of one type stand for what is written, and so for nothing that is written otherwise. */
  areFaithful(...nodes: Node[]): boolean {
    const numbers = nodes
      .map((node) => (node.kind === "NegApp" ? node.expr : node))
      .flatMap((node) =>
        node.kind === "HsOverLit" || node.kind === "NPat" ? Number(canonicalLiteral(node.text)) : [],
      );
    const isOverloaded = (node: Node): boolean =>
      extensionsBearingOn(node).some((name) => this.homeOf(node).scope.extensions.has(name));
    if (numbers.length === 0 && !nodes.some(isOverloaded)) return true;
    const type = nodes
      .map((node) => reducedTypeAt(this.homeOf(node), node))
      .find((each) => each?.form === "constant");
    if (!type) return false;
    if (type.entity === LIST) return true;
    if (
      nodes.some(({ kind }) => kind === "ExplicitList" || kind === "ListPat") ||
      !FAITHFUL.has(type.entity.definition?.package ?? "")
    )
      return false;
    return (
      numbers.every((number) => Number.isInteger(number) && number <= SMALL) || WIDE.has(type.entity.name)
    );
  }

  /** Whether a call that is written like these patterns is sure to match them, with nothing evaluated on the way. */
  arePlain(patterns: readonly Pat[]): boolean {
    return patterns
      .flatMap(descendants)
      .every((node) =>
        node.kind === "ConPat"
          ? this.constructorOf(node.name)?.strict.includes(true) === false
          : node.kind !== "ListPat" || this.areFaithful(node),
      );
  }

  private homeOf({ span }: Node): ModuleNames {
    return span.generatedBy ? this.origin : this.here;
  }
}
