import type { Decl, Expr, Pat } from "../../../syntax/nodes/index.js";
import type { Constructor } from "../constructors.js";
import { span } from "../nodes.js";
import { bind, destructure, expr, lambda, type Layouts, method, use, variableNames } from "./code.js";
import { type FieldShape, holdsParameter, shapesOf } from "./shape.js";
import type { DerivedType, HostModule } from "./subject.js";

/** A field or a component, with the variable that holds it. */
export interface Part {
  readonly shape: FieldShape;
  readonly value: Expr;
}

export type TupleShape = Extract<FieldShape, { is: "tuple" }>;

/** Whether a method needs the parts that do not hold the parameter. */
export type Keeps = "all" | "elements";

/** Hands out the variables of one clause's lambdas and tuples, so that none shadows another. */
export class Variables {
  private count = 0;

  next(): string {
    return `b${++this.count}`;
  }

  /** `\b -> body` */
  lambda(body: (value: Expr) => Expr): Expr {
    const name = this.next();
    return lambda([bind(name)], body(use(name)));
  }

  /** A pattern for a tuple, and its parts. */
  open({ components, unboxed }: TupleShape, keeps: Keeps): [Pat, Part[]] {
    const names = components.map((shape) => (keeps === "all" || holdsParameter(shape) ? this.next() : "_"));
    const pattern: Pat = { kind: "TuplePat", span, elements: names.map(bind), ...(unboxed && { unboxed }) };
    return [pattern, partsNamed(components, names)];
  }
}

function partsNamed(shapes: readonly FieldShape[], names: readonly string[]): Part[] {
  return shapes.flatMap((shape, index) =>
    names[index] === "_" ? [] : [{ shape, value: use(names[index]) }],
  );
}

function tupleOf({ unboxed }: TupleShape, elements: readonly Expr[]): Expr {
  return { kind: "ExplicitTuple", span, elements, ...(unboxed && { unboxed }) };
}

/** What one method does with each shape. */
export abstract class MethodCases {
  protected readonly variables = new Variables();

  constructor(readonly keeps: Keeps) {}

  /** The code for a value that is not a tuple. */
  protected abstract single(part: Part): Expr;

  /** The code for all the parts of a tuple or a constructor, which `rebuild` puts together again. */
  abstract several(parts: readonly Part[], rebuild: (values: readonly Expr[]) => Layouts): Layouts;

  /** The walk of a shape as a function with no lambda, if there is one. */
  protected abstract pointFree(shape: FieldShape): Expr | undefined;

  protected of(part: Part): Expr {
    if (part.shape.is !== "tuple") return this.single(part);
    const [pattern, body] = this.tuple(part.shape);
    return expr`case ${part.value} of ${pattern} -> ${body}`;
  }

  protected asFunction(shape: FieldShape): Expr {
    if (shape.is !== "tuple")
      return this.pointFree(shape) ?? this.variables.lambda((value) => this.of({ shape, value }));
    const [pattern, body] = this.tuple(shape);
    return lambda([pattern], body);
  }

  private tuple(shape: TupleShape): [Pat, Expr] {
    const [pattern, parts] = this.variables.open(shape, this.keeps);
    return [pattern, this.several(parts, (values) => [tupleOf(shape, values)])[0]];
  }
}

/** A constructor's fields, as one clause sees them. */
export interface Opened {
  readonly constructor: Constructor;
  readonly pattern: Pat;
  readonly parts: readonly Part[];
}

/** A method with one clause for each constructor. */
export function byConstructor(
  subject: DerivedType,
  site: HostModule,
  keeps: Keeps,
  clauseFor: (opened: Opened) => Decl,
): Decl {
  const clauses = subject.constructors.map((constructor) => {
    const shapes = shapesOf(constructor);
    const names = variableNames("a", shapes.length).map((name, index) =>
      keeps === "all" || holdsParameter(shapes[index]) ? name : "_",
    );
    return clauseFor({
      constructor,
      pattern: destructure(constructor, site, names),
      parts: partsNamed(shapes, names),
    });
  });
  return method(clauses);
}
