import { isOperatorName } from "../../../syntax/names.js";
import type { Decl, Expr } from "../../../syntax/nodes/index.js";
import { argumentsOf } from "../../../types/terms/term.js";
import { type Constructor, hasOnlyTypeParameters } from "../constructors.js";
import {
  absurd,
  application,
  chain,
  clause,
  constructorExpr,
  decl,
  expr,
  fill,
  fitting,
  list,
  method,
  pat,
  recognize,
  takeApart,
  text,
} from "./code.js";
import type { DerivedType, HostModule, StockClass } from "./subject.js";
import { checkUnlifted, isBoxable } from "./unboxed.js";

function gfoldlClause(constructor: Constructor, site: HostModule): Decl {
  const [pattern, values] = takeApart(constructor, site);
  const body = chain([expr`z ${constructorExpr(constructor, site)}`, ...values], "`k`");
  return clause("gfoldl", [pat`k`, pat`z`, pattern], ...body);
}

function gunfoldMethod({ constructors }: DerivedType, site: HostModule): Decl {
  const k = constructors.some(({ fields }) => fields.length > 0) ? pat`k` : pat`_`;
  const bodies = constructors.map((each) =>
    each.fields.reduce((inner) => expr`k ${inner}`, expr`z ${constructorExpr(each, site)}`),
  );
  if (bodies.length === 1) return clause("gunfold", [k, pat`z`, pat`_`], bodies[0]);
  const alternatives = bodies.map((_, index) => `\n  ${index < bodies.length - 1 ? index + 1 : "_"} -> `);
  return fill(
    decl,
    ["gunfold ", ` z c = case constrIndex c of${alternatives[0]}`, ...alternatives.slice(1), ""],
    [k, ...bodies],
  );
}

function toConstrClause(constructor: Constructor, index: number, site: HostModule): Decl {
  return clause(
    "toConstr",
    [pat`a@${recognize(constructor, site)}`],
    expr`indexConstr (dataTypeOf a) ${index + 1}`,
  );
}

function describe({ name, labels }: Constructor): Expr {
  const fixity = isOperatorName(name) ? expr`Infix` : expr`Prefix`;
  const args = [expr`dataType`, text(name), fitting(list(labels.map(text)), 14), fixity];
  return fitting(application(expr`mkConstr`, args), 12);
}

function dataTypeOfMethod({ name, constructors }: DerivedType): Decl {
  if (constructors.length === 0) return decl`dataTypeOf _ = mkDataType ${text(name)} []`;
  return decl`
    dataTypeOf _ = dataType
      where
        dataType = mkDataType ${text(name)} constructors
        constructors =
          ${fitting(list(constructors.map(describe)), 8)}`;
}

function castMethods(subject: DerivedType): Decl[] {
  const count = hasOnlyTypeParameters(subject) ? argumentsOf(subject.type).length : 0;
  return count === 1 || count === 2 ? [decl`${`dataCast${count}`} f = ${`gcast${count}`} f`] : [];
}

function traversalMethods(subject: DerivedType, site: HostModule): Decl[] {
  const { name, constructors } = subject;
  if (constructors.length === 0) {
    const message = text(`gunfold: ${name} has no constructors`);
    return [absurd("gfoldl", 3), decl`gunfold _ _ _ = error ${message}`, absurd("toConstr", 1)];
  }
  return [
    method(constructors.map((each) => gfoldlClause(each, site))),
    gunfoldMethod(subject, site),
    method(constructors.map((each, index) => toConstrClause(each, index, site))),
  ];
}

export const dataClass: StockClass = {
  check: (subject) => checkUnlifted(subject, () => false),

  methods: (subject, site) => [
    ...traversalMethods(subject, site),
    dataTypeOfMethod(subject),
    ...castMethods(subject),
  ],
};

function liftMethod(
  name: string,
  quote: (body: Expr) => Expr,
  { constructors }: DerivedType,
  site: HostModule,
): Decl {
  if (constructors.length === 0) return absurd(name, 1);
  const clauses = constructors.map((constructor) => {
    const [pattern, values] = takeApart(constructor, site);
    // An infix constructor is applied like any other, or the quotation would be another expression.
    return clause(name, [pattern], ...application(constructorExpr(constructor, site), values).map(quote));
  });
  return method(clauses);
}

export const liftClass: StockClass = {
  check: (subject) => checkUnlifted(subject, isBoxable),
  methods: (subject, site) => [
    liftMethod("lift", (body) => expr`[| ${body} |]`, subject, site),
    liftMethod("liftTyped", (body) => expr`[|| ${body} ||]`, subject, site),
  ],
};
