import type { LocalBinder } from "../../../scope/index.js";
import type { Node, RdrName } from "../../../syntax/nodes/index.js";
import { descendants } from "../../../traverse/index.js";
import { Comparison } from "./comparison.js";
import type { Target } from "./target.js";

class CodeComparison extends Comparison {
  private parts: Set<Node> | undefined;

  constructor(
    target: Target,
    private readonly model: Node,
  ) {
    super(target);
  }

  protected variableStep(): undefined {
    return undefined;
  }

  protected binderOf(model: RdrName): LocalBinder | undefined {
    const binder = this.target.names.binderOf(model);
    return binder && (this.parts ??= new Set(descendants(this.model))).has(binder) ? binder : undefined;
  }

  protected sameFreeName(model: RdrName, code: RdrName): boolean {
    return this.target.sameReference(model, code);
  }

  protected isDollar(model: RdrName): boolean {
    return this.target.isDollar(model);
  }
}

/** Whether two parts of a module are the same code, with each name meaning the same in both. */
export function equalCode(target: Target, first: Node, second: Node): boolean {
  return new CodeComparison(target, first).holdsFor([first], [second]);
}
