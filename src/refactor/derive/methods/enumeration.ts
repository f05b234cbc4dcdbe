import type { Decl, Expr, Pat } from "../../../syntax/nodes/index.js";
import { refuse } from "../refusal.js";
import {
  chain,
  clause,
  construct,
  constructorExpr,
  decl,
  expr,
  fill,
  fitting,
  list,
  method,
} from "./code.js";
import { pat, recognize, stmt, takeApart, text, use, variableNames } from "./code.js";
import { isEnumeration, type HostModule, type StockClass, type DerivedType } from "./subject.js";
import { numbering, tagFunction } from "./tags.js";
import { checkUnlifted } from "./unboxed.js";

function ends({ constructors }: DerivedType, site: HostModule): [first: Expr, last: Expr] {
  return [
    constructorExpr(constructors[0], site),
    constructorExpr(constructors[constructors.length - 1], site),
  ];
}

function toEnumMethod({ name, constructors }: DerivedType, site: HostModule): Decl {
  const known = constructors.map((each, index) =>
    clause("toEnum", [pat`${index}`], constructorExpr(each, site)),
  );
  const range = `) is outside of enumeration's range (0,${constructors.length - 1})`;
  const [flat, broken] = chain([text(`toEnum{${name}}: tag (`), expr`show n`, text(range)], "++");
  const onNextLine = expr`
    error $
      ${broken}`;
  return method([...known, clause("toEnum", [pat`n`], expr`error (${flat})`, onNextLine)]);
}

function stepMethod(name: "succ" | "pred", subject: DerivedType, site: HostModule): Decl {
  const { constructors } = subject;
  const [end, index, operator] = name === "succ" ? ["last", constructors.length - 1, "+"] : ["first", 0, "-"];
  const message = text(`${name}{${subject.name}}: tried to take \`${name}' of ${end} tag in enumeration`);
  const atEnd = clause(name, [recognize(constructors[index], site)], expr`error ${message}`);
  if (constructors.length === 1) return atEnd;
  return method([atEnd, decl`${name} a = toEnum (fromEnum a ${operator} 1)`]);
}

export const enumClass: StockClass = {
  check(subject) {
    if (!isEnumeration(subject)) refuse("it needs one or more constructors, none of them with fields");
  },
  methods(subject, site) {
    const [first, last] = ends(subject, site);
    return [
      numbering("fromEnum", subject, site),
      toEnumMethod(subject, site),
      stepMethod("succ", subject, site),
      stepMethod("pred", subject, site),
      decl`enumFrom a = enumFromTo a ${last}`,
      decl`
        enumFromThen a b
          | fromEnum a > fromEnum b = enumFromThenTo a b ${first}
          | otherwise = enumFromThenTo a b ${last}`,
    ];
  },
};

function checkEnumerationOrProduct(subject: DerivedType): void {
  if (!isEnumeration(subject) && subject.constructors.length !== 1) {
    refuse("it needs exactly one constructor, or one or more without fields");
  }
  checkUnlifted(subject, () => false);
}

export const boundedClass: StockClass = {
  check: checkEnumerationOrProduct,
  methods({ constructors }, site) {
    return Object.entries({ minBound: 0, maxBound: constructors.length - 1 }).map(([name, index]) => {
      const fields = constructors[index].fields.map(() => use(name));
      return clause(name, [], ...construct(constructors[index], site, fields));
    });
  },
};

function enumerationIxMethods(subject: DerivedType, site: HostModule): Decl[] {
  const [flat, broken] = list(subject.constructors.map((each) => constructorExpr(each, site)));
  const onLines = expr`
    filter
      (inRange bounds)
      ${fitting([flat, broken], 6)}`;
  return [
    clause("range", [pat`bounds`], expr`filter (inRange bounds) ${flat}`, onLines),
    decl`
      index (l, u) i
        | inRange (l, u) i = tag i - tag l
        | otherwise = error "Error in array index"
        where
          ${tagFunction(subject, site)}`,
    decl`
      inRange (l, u) i = tag l <= tag i && tag i <= tag u
        where
          ${tagFunction(subject, site)}`,
  ];
}

function checkedIndex(bounds: Pat, point: Pat, offset: Expr): Decl {
  return decl`
    index bounds@${bounds} point@${point}
      | inRange bounds point =
          ${offset}
      | otherwise = error "Error in array index"`;
}

/** The position of a point in row-major order: as a formula if that is short, and otherwise as a fold. */
function offsetOf(ranges: readonly Expr[], indexes: readonly Expr[]): Expr {
  const formula = indexes.reduce((outer, inner, at) => expr`${outer} * rangeSize ${ranges[at]} + ${inner}`);
  const sizes = ranges.map((range) => expr`rangeSize ${range}`);
  const folded = expr`
    foldl (\outer (size, inner) -> outer * size + inner) 0 $
      zip
        ${fitting(list(sizes), 12)}
        ${fitting(list(indexes), 12)}`;
  return fitting([formula, folded], 8);
}

function productIxMethods({ constructors: [constructor], isNewtype }: DerivedType, site: HostModule): Decl[] {
  const [[lower, lowers], [upper, uppers], [point, points]] = ["l", "u", "i"].map((stem) =>
    takeApart(constructor, site, stem),
  );
  const bounds = pat`(${lower}, ${upper})`;
  const ranges = lowers.map((low, index) => expr`(${low}, ${uppers[index]})`);
  const each = (name: string): Expr[] =>
    ranges.map((range, index) => expr`${name} ${range} ${points[index]}`);

  const draws = variableNames("i", ranges.length).map(
    (name, index) => stmt`${name} <- range ${ranges[index]}`,
  );
  const [result] = construct(constructor, site, points);
  const comprehensions = [
    expr`[${result} | ${draws}]`,
    fill(expr, ["[ ", "\n| ", ...draws.slice(1).map(() => "\n, "), "\n]"], [result, ...draws]),
  ];
  const offset = offsetOf(ranges, each("index"));
  return [
    clause("range", [bounds], ...comprehensions),
    isNewtype ? clause("index", [bounds, point], offset) : checkedIndex(bounds, point, offset),
    clause("inRange", [bounds, point], ...chain(each("inRange"), "&&")),
  ];
}

export const ixClass: StockClass = {
  check: checkEnumerationOrProduct,
  methods: (subject, site) =>
    (isEnumeration(subject) ? enumerationIxMethods : productIxMethods)(subject, site),
};
