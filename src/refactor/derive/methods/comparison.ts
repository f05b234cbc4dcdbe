import type { Decl, Expr } from "../../../syntax/nodes/index.js";
import type { Term } from "../../../types/terms/model.js";
import { type Constructor, isTotallyOrdered } from "../constructors.js";
import { chain, clause, construct, decl, expr, method, takeApart } from "./code.js";
import type { DerivedType, HostModule, StockClass } from "./subject.js";
import { tagFunction } from "./tags.js";
import { boxed, checkUnlifted, isBoxable, isSized, primitiveName } from "./unboxed.js";

/** GHC defines `>` and `<=` by `<` for types with no more constructors than this. */
const SMALL_TYPE = 3;

type FieldTest = (type: Term, left: Expr, right: Expr) => Expr;

function check(subject: DerivedType): void {
  checkUnlifted(subject, (name) => isBoxable(name) || isSized(name));
}

const equalFields: FieldTest = (type, left, right) => {
  const name = primitiveName(type) ?? "";
  if (isSized(name)) return expr`isTrue# (${`eq${name}`} ${left} ${right})`;
  return expr`${boxed(type, left)} == ${boxed(type, right)}`;
};

const compareFields: FieldTest = (type, left, right) => {
  const name = primitiveName(type) ?? "";
  if (!isSized(name)) return expr`compare ${boxed(type, left)} ${boxed(type, right)}`;
  const [greater, less] = ["gt", "lt"].map((test) => expr`I# (${test + name} ${left} ${right})`);
  return expr`compare ${greater} ${less}`;
};

/** The clause for two values of one constructor. It joins the tests of their fields by `operator`. */
function sameConstructor(name: string, test: FieldTest, operator: string, unit: Expr) {
  return (constructor: Constructor, site: HostModule): Decl => {
    const [left, lefts] = takeApart(constructor, site, "a");
    const [right, rights] = takeApart(constructor, site, "b");
    const tests = constructor.fields.map((type, index) => test(type, lefts[index], rights[index]));
    return clause(name, [left, right], ...(tests.length > 0 ? chain(tests, operator) : [unit]));
  };
}

export const eqClass: StockClass = {
  check,
  methods({ constructors }, site) {
    if (constructors.length === 0) return [decl`_ == _ = True`];
    const equal = sameConstructor("==", equalFields, "&&", expr`True`);
    const others = constructors.length > 1 ? [decl`_ == _ = False`] : [];
    return [method([...constructors.map((each) => equal(each, site)), ...others])];
  },
};

function compareMethod(subject: DerivedType, site: HostModule): Decl {
  const { constructors } = subject;
  const compare = sameConstructor("compare", compareFields, "<>", expr`EQ`);
  if (constructors.length === 0) return decl`compare _ _ = EQ`;
  if (constructors.length === 1) return compare(constructors[0], site);
  const byTag = decl`
    compare a b = compare (tag a) (tag b)
      where
        ${tagFunction(subject, site)}`;
  const withFields = constructors.filter(({ fields }) => fields.length > 0);
  return method([...withFields.map((each) => compare(each, site)), byTag]);
}

/** A newtype takes every method from the type inside it. */
function unwrappingMethods(constructor: Constructor, site: HostModule): Decl[] {
  const patterns = ["a", "b"].map((stem) => takeApart(constructor, site, stem)[0]);
  return [
    ...["<", "<=", ">", ">="].map((name) => clause(name, patterns, expr`a ${name} b`)),
    ...["max", "min"].map((name) =>
      clause(name, patterns, ...construct(constructor, site, [expr`${name} a b`])),
    ),
  ];
}

/** The methods whose defaults would give another answer than GHC's code where a field is NaN. */
function partialOrderMethods({ constructors, isNewtype }: DerivedType, site: HostModule): Decl[] {
  if (constructors.every(({ fields }) => fields.every(isTotallyOrdered))) return [];
  if (isNewtype) return unwrappingMethods(constructors[0], site);
  return constructors.length <= SMALL_TYPE ? [decl`a <= b = not (b < a)`, decl`a > b = b < a`] : [];
}

export const ordClass: StockClass = {
  check,
  methods: (subject, site) => [compareMethod(subject, site), ...partialOrderMethods(subject, site)],
};
