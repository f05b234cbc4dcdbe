import type { Decl, Expr } from "../../../syntax/nodes/index.js";
import { bind, chain, clause, decl, expr, lambda, type Layouts, pat, use } from "./code.js";
import { checkNoFunctions, type FieldShape, holdsParameter, shapesOf } from "./shape.js";
import type { DerivedType, HostModule, StockClass } from "./subject.js";
import { byConstructor, MethodCases, type Part, Variables } from "./walk.js";

/** A walk that joins what it finds by an operator. */
abstract class Summary extends MethodCases {
  constructor(
    private readonly operator: string,
    private readonly unit: string,
  ) {
    super("elements");
  }

  several(parts: readonly Part[]): Layouts {
    return parts.length > 0
      ? chain(
          parts.map((part) => this.of(part)),
          this.operator,
        )
      : [use(this.unit)];
  }

  protected single({ shape, value }: Part): Expr {
    return expr`${this.asFunction(shape)} ${value}`;
  }
}

/** `foldMap f` */
class FoldMapping extends Summary {
  constructor() {
    super("<>", "mempty");
  }

  protected pointFree(shape: FieldShape): Expr {
    return shape.is === "container" ? expr`foldMap ${this.asFunction(shape.element)}` : expr`f`;
  }
}

function isNeverEmpty(shape: FieldShape): boolean {
  return shape.is === "parameter" || (shape.is === "tuple" && shape.components.some(isNeverEmpty));
}

/** `null`, of shapes that may be empty. */
class Emptiness extends Summary {
  constructor() {
    super("&&", "True");
  }

  protected pointFree(shape: FieldShape): Expr {
    if (shape.is !== "container" || isNeverEmpty(shape.element)) return expr`null`;
    return expr`all ${this.asFunction(shape.element)}`;
  }
}

/** `foldr f`, which threads the rest of the result through the parts. */
class RightFolding {
  private readonly variables = new Variables();

  several(parts: readonly Part[], rest: Expr): Expr {
    return parts.reduceRight((later, part) => this.of(part, later), rest);
  }

  /** The same on one line for each part. */
  onLines(parts: readonly Part[]): Expr {
    const steps = parts.map(({ shape, value }) => expr`${this.step(shape)} ${value}`);
    return chain([...steps, expr`z`], "$")[1];
  }

  private of({ shape, value }: Part, rest: Expr): Expr {
    if (shape.is === "container") return expr`foldr ${this.step(shape.element)} ${rest} ${value}`;
    if (shape.is !== "tuple") return expr`f ${value} ${rest}`;
    const [pattern, parts] = this.variables.open(shape, "elements");
    return expr`case ${value} of ${pattern} -> ${this.several(parts, rest)}`;
  }

  /** The function from a value of this shape and the rest to the result. */
  private step(shape: FieldShape): Expr {
    if (shape.is === "container") return expr`flip (foldr ${this.step(shape.element)})`;
    if (shape.is !== "tuple") return expr`f`;
    const [pattern, parts] = this.variables.open(shape, "elements");
    const rest = this.variables.next();
    return lambda([pattern, bind(rest)], this.several(parts, use(rest)));
  }
}

function foldableMethods(subject: DerivedType, site: HostModule): Decl[] {
  const foldMap = byConstructor(subject, site, "elements", ({ pattern, parts }) =>
    clause("foldMap", [pat`f`, pattern], ...new FoldMapping().several(parts)),
  );
  const foldr = byConstructor(subject, site, "elements", ({ pattern, parts }) => {
    const onLines = parts.length > 1 ? [new RightFolding().onLines(parts)] : [];
    return clause("foldr", [pat`f`, pat`z`, pattern], new RightFolding().several(parts, expr`z`), ...onLines);
  });
  const isNull = byConstructor(subject, site, "elements", ({ pattern, parts }) => {
    const isFull = parts.some(({ shape }) => isNeverEmpty(shape));
    return clause("null", [pattern], ...(isFull ? [expr`False`] : new Emptiness().several(parts)));
  });
  return [foldMap, foldr, isNull];
}

export const foldableClass: StockClass = {
  check: checkNoFunctions,

  methods: (subject, site) =>
    subject.constructors.flatMap(shapesOf).some(holdsParameter)
      ? foldableMethods(subject, site)
      : [decl`foldMap _ _ = mempty`],
};
