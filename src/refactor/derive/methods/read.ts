import { isOperatorName } from "../../../syntax/names.js";
import type { Decl, Expr, Stmt } from "../../../syntax/nodes/index.js";
import { APPLICATION_PRECEDENCE, type Constructor } from "../constructors.js";
import { construct, decl, expr, fill, fitting, list, stmt, use, variableNames } from "./code.js";
import type { HostModule, StockClass } from "./subject.js";
import { checkUnlifted } from "./unboxed.js";

/** How far the statements of a constructor's parser are indented, at most. */
const STATEMENT_INDENT = 8;

const token = (sort: string, spelling: string): Stmt => stmt`${sort} "${spelling}" <- lexP`;
const punctuation = (spelling: string): Stmt => token("Punc", spelling);

/** Read's lexer knows no MagicHash: it takes `x#` for two tokens. */
function nameTokens(name: string): Stmt[] {
  if (isOperatorName(name)) return [token("Symbol", name)];
  return name.endsWith("#")
    ? [token("Ident", name.slice(0, -1)), token("Symbol", "#")]
    : [token("Ident", name)];
}

function prefixTokens(name: string): Stmt[] {
  return isOperatorName(name) ? [punctuation("("), ...nameTokens(name), punctuation(")")] : nameTokens(name);
}

function infixTokens(name: string): Stmt[] {
  return isOperatorName(name) ? nameTokens(name) : [punctuation("`"), ...nameTokens(name), punctuation("`")];
}

function statementsFor({ name, labels, infix }: Constructor, variables: readonly string[]): Stmt[] {
  // The `parens` around all the parsers takes the parentheses of a lone operator.
  if (variables.length === 0) return nameTokens(name);
  if (labels.length > 0) {
    const fields = labels.flatMap((label, index) => [
      punctuation(index === 0 ? "{" : ","),
      ...prefixTokens(label),
      punctuation("="),
      stmt`${variables[index]} <- reset readPrec`,
    ]);
    return [...prefixTokens(name), ...fields, punctuation("}")];
  }
  const fields = variables.map((each) => stmt`${each} <- step readPrec`);
  return infix ? [fields[0], ...infixTokens(name), fields[1]] : [...prefixTokens(name), ...fields];
}

/** The statements go deeper in a list, so that they stand clear of its commas. */
function parserFor(constructor: Constructor, site: HostModule, isInList: boolean): Expr {
  const { fields, labels, infix } = constructor;
  const variables = variableNames("a", fields.length);
  const layouts = construct(constructor, site, variables.map(use));
  const onNextLine = expr`
    pure $
      ${fitting(layouts, STATEMENT_INDENT + 2)}`;
  const result = fitting([expr`pure ${layouts[0]}`, onNextLine], STATEMENT_INDENT);
  const statements = [...statementsFor(constructor, variables), stmt`${result}`];
  const block = fill(expr, [`do\n${isInList ? "    " : "  "}`, ""], [statements]);
  // Record syntax binds tighter than application.
  const precedence = infix?.precedence ?? APPLICATION_PRECEDENCE + (labels.length > 0 ? 1 : 0);
  return fields.length === 0 ? block : expr`prec ${precedence} $ ${block}`;
}

function readPrecMethod(parsers: readonly Expr[]): Decl {
  if (parsers.length === 0) return decl`readPrec = pfail`;
  if (parsers.length === 1) return decl`readPrec = parens $ ${parsers[0]}`;
  return decl`
    readPrec = parens $ choice
      ${list(parsers)[1]}`;
}

export const readClass: StockClass = {
  check: (subject) => checkUnlifted(subject, () => false),
  methods: ({ constructors }, site) => [
    readPrecMethod(constructors.map((each) => parserFor(each, site, constructors.length > 1))),
    decl`readListPrec = readListPrecDefault`,
  ],
};
