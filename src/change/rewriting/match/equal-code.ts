import type { LocalBinder } from "../../../scope/index.js";
import type { Node, RdrName } from "../../../syntax/nodes/index.js";
import { descendants } from "../../../traverse/index.js";
import { Comparison } from "./comparison.js";
import type { MatchedModule } from "./target.js";

/** Compares some code of a module with other code of it. */
export class CodeComparison extends Comparison {
  private parts: Set<Node> | undefined;

  constructor(
    target: MatchedModule,
    private readonly model: readonly Node[],
  ) {
    super(target);
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a subclass looks at them
  protected variableStep(_model: Node, _code: Node): boolean | undefined {
    return undefined;
  }

  protected binderOf(model: RdrName): LocalBinder | undefined {
    const binder = this.target.names.binderOf(model);
    return binder && (this.parts ??= new Set(this.model.flatMap(descendants))).has(binder)
      ? binder
      : undefined;
  }

  protected sameFreeName(model: RdrName, code: RdrName): boolean {
    return this.target.sameReference(model, code);
  }

  protected isDollar(model: RdrName): boolean {
    return this.target.isDollar(model);
  }
}

/** Whether two parts of a module are the same code, with each name meaning the same in both. */
export function equalCode(target: MatchedModule, first: Node, second: Node): boolean {
  return new CodeComparison(target, [first]).holdsFor([first], [second]);
}
