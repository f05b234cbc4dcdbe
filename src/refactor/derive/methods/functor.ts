import type { Decl, Expr } from "../../../syntax/nodes/index.js";
import { absurd, bind, chain, clause, construct, decl, expr, lambda, type Layouts, use } from "./code.js";
import { checkNoFunctions, checkUniversal, type FieldShape, holdsParameter } from "./shape.js";
import type { DerivedType, HostModule, StockClass } from "./subject.js";
import { byConstructor, MethodCases, type Part } from "./walk.js";

type Rebuild = (values: readonly Expr[]) => Layouts;

/** `fmap f` */
class Mapping extends MethodCases {
  constructor() {
    super("all");
  }

  several(parts: readonly Part[], rebuild: Rebuild): Layouts {
    return rebuild(parts.map((part) => this.of(part)));
  }

  protected single({ shape, value }: Part): Expr {
    if (shape.is === "absent") return value;
    if (shape.is !== "function") return expr`${this.asFunction(shape)} ${value}`;
    // Composition cannot pass a polymorphic value along.
    const after = shape.isRankN || holdsParameter(shape.argument) ? undefined : this.pointFree(shape.result);
    if (after) return expr`${after} . ${value}`;
    return this.variables.lambda((input) => {
      const argument = this.of({ shape: shape.argument, value: input });
      return this.of({ shape: shape.result, value: expr`${value} ${argument}` });
    });
  }

  protected pointFree(shape: FieldShape): Expr | undefined {
    if (shape.is === "container") return expr`fmap ${this.asFunction(shape.element)}`;
    return shape.is === "parameter" ? expr`f` : undefined;
  }
}

/** `(z <$)` */
class Replacing extends Mapping {
  protected override single(part: Part): Expr {
    const { shape, value } = part;
    if (shape.is === "parameter") return expr`z`;
    if (shape.is === "container" && shape.element.is === "parameter") return expr`z <$ ${value}`;
    return super.single(part);
  }

  protected override pointFree(shape: FieldShape): Expr | undefined {
    if (shape.is === "parameter") return expr`const z`;
    return shape.is === "container" && shape.element.is === "parameter"
      ? expr`(z <$)`
      : super.pointFree(shape);
  }
}

/** `traverse f` */
class Traversing extends MethodCases {
  constructor() {
    super("all");
  }

  several(parts: readonly Part[], rebuild: Rebuild): Layouts {
    const first = parts.findIndex(({ shape }) => holdsParameter(shape));
    if (first < 0) return rebuild(parts.map(({ value }) => value)).map((value) => expr`pure ${value}`);
    const builder = this.builder(parts, first, rebuild);
    const effects = parts.filter(({ shape }) => holdsParameter(shape)).map((part) => this.of(part));
    return chain([builder, ...effects], "<$>", "<*>");
  }

  /** The function from the results of the effects to the new value. */
  private builder(parts: readonly Part[], first: number, rebuild: Rebuild): Expr {
    const leading = parts.slice(0, first).map(({ value }) => value);
    const [partial] = parts.slice(first).every(({ shape }) => holdsParameter(shape)) ? rebuild(leading) : [];
    if (partial && partial.kind !== "ExplicitTuple") return partial;
    if (partial && first === 0 && !partial.unboxed) return expr`${`(${",".repeat(parts.length - 1)})`}`;
    const names = parts.map(({ shape }) => (holdsParameter(shape) ? this.variables.next() : undefined));
    const [whole] = rebuild(names.map((name, index) => (name ? use(name) : parts[index].value)));
    return lambda(
      names.flatMap((name) => (name ? [bind(name)] : [])),
      whole,
    );
  }

  protected single({ shape, value }: Part): Expr {
    return expr`${this.asFunction(shape)} ${value}`;
  }

  protected pointFree(shape: FieldShape): Expr {
    return shape.is === "container" ? expr`traverse ${this.asFunction(shape.element)}` : expr`f`;
  }
}

/** A method that takes each constructor apart and builds it again. */
function rebuilding(
  name: string,
  argument: string,
  walk: () => MethodCases,
  subject: DerivedType,
  site: HostModule,
): Decl {
  return byConstructor(subject, site, "all", ({ constructor, pattern, parts }) => {
    const body = walk().several(parts, (values) => construct(constructor, site, values));
    return clause(name, [bind(argument), pattern], ...body);
  });
}

export const functorClass: StockClass = {
  check: checkUniversal,

  methods(subject, site) {
    if (subject.constructors.length === 0) return [absurd("fmap", 2)];
    return [
      rebuilding("fmap", "f", () => new Mapping(), subject, site),
      rebuilding("<$", "z", () => new Replacing(), subject, site),
    ];
  },
};

export const traversableClass: StockClass = {
  check(subject) {
    checkUniversal(subject);
    checkNoFunctions(subject);
  },

  methods(subject, site) {
    if (subject.constructors.length === 0) return [decl`traverse _ a = pure (case a of {})`];
    return [rebuilding("traverse", "f", () => new Traversing(), subject, site)];
  },
};
