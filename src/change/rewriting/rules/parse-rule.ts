import { parseExpression, parsePattern, parseStatements, parseType } from "../../../parser/index.js";
import { freeVariables } from "../../../scope/index.js";
import { orFault, ParseError, SourceError } from "../../../syntax/errors.js";
import type { Expr, Node, Pat, Stmt } from "../../../syntax/nodes/index.js";
import type { Type } from "../../../syntax/nodes/types.js";
import type { ParseOptions } from "../../../syntax/options.js";
import { Source } from "../../../syntax/source.js";
import { OffsetSpan } from "../../../syntax/span.js";
import { findAll } from "../../../traverse/index.js";
import { block, BUILT, unparenthesized } from "../forms.js";
import { expressionOf } from "./convert.js";
import { type Equation, RuleError } from "./rule.js";
import type { RuleSort } from "./template.js";
import { withUnsaturated } from "./unsaturated.js";

const VARIABLE = String.raw`[\p{Ll}\p{Lo}_][\p{L}\p{M}\p{N}_']*`;
const SYMBOL = String.raw`[!#$%&*+./<=>?@\\^|~:-]`;
/** The name and phase of a rule that was copied from a RULES pragma. */
const RULE_NAME = /^\s*"[^"\n]*"\s*(?:\[~?\d*\]\s*)?(?=forall\s|∀)/;
const KEYWORD = /^\s*(type|pattern)\s/;
const FORALL = /^\s*(?:forall(?![\w'])|∀)/;
const BINDER = new RegExp(String.raw`^\s*(?:(${VARIABLE})|\((${SYMBOL}+)\))`, "u");
const TYPED_BINDER = new RegExp(String.raw`^\s*\(\s*(${VARIABLE})\s*(?:::|∷)`, "u");
const AFTER_DOT = new RegExp(String.raw`(?<!${SYMBOL})\.(${VARIABLE})`, "gu");
const SEPARATOR = new RegExp(String.raw`(?<!${SYMBOL})(=|<-)(?!${SYMBOL})`, "g");
const STRING_OR_COMMENT = new RegExp(
  String.raw`'\\?"'|"(?:[^"\\]|\\[^])*"|\{-[^]*?-\}|(?<!${SYMBOL})--+(?!${SYMBOL}).*`,
  "g",
);

/** Tried only if a rule does not parse without them. */
const RARER_SYNTAX = [
  "MagicHash",
  "UnboxedTuples",
  "TemplateHaskell",
  "QuasiQuotes",
  "ImplicitParams",
  "OverloadedLabels",
];

/** Spaces in the place of some text, so that what follows keeps its line and column. */
function blank(text: string): string {
  return text.replace(/[^\t\r\n]/g, " ");
}

/** A line comment is about the rule, and so is not copied with its right side. */
function withoutLineComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (found) => (found.startsWith("--") ? blank(found) : found));
}

function parseSide(text: string, sort: RuleSort, options: ParseOptions): Node {
  if (sort === "type") return parseType(text, options).ast;
  if (sort === "pattern") return parsePattern(text, options).ast;
  if (sort === "expression") return parseExpression(text, options).ast;
  return block(text.trim() === "" ? [] : parseStatements(text, options).ast);
}

/** Reads `[type | pattern] [forall a b.] left [= right]`. */
class RuleReader {
  /** The text, with what has been read blanked out. */
  private rest: string;
  private keyword: "type" | "pattern" | undefined;
  private variables: string[] | undefined;
  private readonly types = new Map<string, Type>();
  private readonly context: Type[] = [];
  private furthestError: ParseError | undefined;

  constructor(
    private readonly text: string,
    private options: ParseOptions,
  ) {
    this.rest = withoutLineComments(text);
    this.take(RULE_NAME);
    this.readKeyword();
    while (this.take(FORALL)) this.readVariables();
    if (!this.keyword) this.readKeyword();
    // A variable is never the name of a field, so `f.g` is a composition.
    const afterDots = [...this.rest.matchAll(AFTER_DOT)].map(([, name]) => name);
    if (afterDots.some((name) => this.variables?.includes(name)))
      this.options = { ...options, extensions: [...(options.extensions ?? []), "NoOverloadedRecordDot"] };
  }

  pattern(): Equation[] {
    try {
      return this.firstReading([
        (sort, options) => this.equations(sort, parseSide(this.rest, sort, options)),
      ]);
    } catch (error) {
      const offset = this.furthestError?.span.startOffset ?? 0;
      if (!/^=\s/.test(this.rest.slice(offset))) throw error;
      throw this.errorAt("a search pattern is only the left side of a rule", offset);
    }
  }

  rule(): Equation[] {
    const separators = [...this.rest.matchAll(SEPARATOR)].filter(
      ([symbol]) => symbol === "=" || this.keyword === "pattern",
    );
    if (separators.length === 0)
      throw this.errorAt("a rule is an equation: write it as left = right", this.text.length);
    const readings = separators.map(({ 0: symbol, index }) => (sort: RuleSort, options: ParseOptions) => {
      const end = index + symbol.length;
      const [left, right] = [
        this.rest.slice(0, index),
        blank(this.rest.slice(0, end)) + this.rest.slice(end),
      ];
      if (right.trim() === "" && !left.trimEnd().endsWith(";")) {
        throw this.errorAt("the rule has no right side; to delete statements, end the left side with ;", end);
      }
      const sides = [parseSide(left, sort, options), parseSide(right, sort, options)] as const;
      return this.equations(sort, ...sides, symbol === "=");
    });
    return this.firstReading(readings);
  }

  private firstReading(
    readings: readonly ((sort: RuleSort, options: ParseOptions) => Equation[])[],
  ): Equation[] {
    if (this.rest.trim() === "" || /^\s*=\s/.test(this.rest))
      throw this.errorAt("there is nothing to look for", 0);
    const sorts: RuleSort[] = this.keyword ? [this.keyword] : ["expression", "statements", "type"];
    const generous = { ...this.options, extensions: [...RARER_SYNTAX, ...(this.options.extensions ?? [])] };
    for (const options of [this.options, generous]) {
      for (const sort of sorts) {
        for (const read of readings) {
          const equations = this.attempt(() => read(sort, options));
          if (equations) return equations;
        }
      }
    }
    throw new RuleError(this.furthestError?.reason ?? "", this.furthestError?.span ?? BUILT);
  }

  private attempt(read: () => Equation[]): Equation[] | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      if (error.span.startOffset > (this.furthestError?.span.startOffset ?? -1)) this.furthestError = error;
      return undefined;
    }
  }

  private equations(sort: RuleSort, left: Node, right?: Node, bothWays = false): Equation[] {
    if (this.context.length > 0 && this.types.size === 0)
      throw this.errorAt("a constraint needs a variable with a type, as in forall (x :: a). Ord a => ...", 0);
    const types = this.types.size > 0 ? { variables: this.types, context: this.context } : undefined;
    const equation = { sort, variables: this.variables ?? implicitVariables(sort, left), left, right, types };
    if (sort === "pattern" && bothWays) return withUnsaturated([equation, ...asConstruction(equation)]);
    if (sort === "pattern") return withUnsaturated([equation]);
    return sort === "expression" ? [equation, ...asStatements(equation)] : [equation];
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const found = pattern.exec(this.rest);
    if (found) this.rest = blank(found[0]) + this.rest.slice(found[0].length);
    return found;
  }

  private readKeyword(): void {
    this.keyword = this.take(KEYWORD)?.[1] as typeof this.keyword;
  }

  private readVariables(): void {
    this.variables ??= [];
    for (;;) {
      const typed = this.take(TYPED_BINDER);
      const binder = typed ?? this.take(BINDER);
      if (!binder) break;
      this.variables.push(binder[1] ?? binder[2]);
      if (typed) this.readTypeOf(typed[1], typed[0].length);
    }
    if (!this.take(/^\s*\./))
      throw this.errorAt(
        "expected a variable, or the dot that ends the forall",
        this.rest.length - this.rest.trimStart().length,
      );
    // A context may stand before the equation, or before a second forall.
    const arrow = this.rest.search(/=>|⇒/);
    const context =
      arrow < 0 ? undefined : orFault(() => parseType(`${this.rest.slice(0, arrow)}=> ()`, this.options).ast);
    if (!context || context instanceof SourceError || context.kind !== "HsQualTy") return;
    this.context.push(...context.context.constraints);
    this.take(/^[^]*?(?:=>|⇒)/);
  }

  /** Reads up to the parenthesis that closes the binder. */
  private readTypeOf(name: string, start: number): void {
    let [end, depth] = [start, 1];
    for (; end < this.rest.length && depth > 0; end++)
      depth += Number(this.rest[end] === "(") - Number(this.rest[end] === ")");
    if (depth > 0) throw this.errorAt(`the type of ${name} has no closing parenthesis`, start);
    const type = orFault(() => parseType(this.rest.slice(0, end - 1), this.options).ast);
    if (type instanceof SourceError) throw new RuleError(type.reason, type.span);
    if (type.kind === "HsQualTy") this.context.push(...type.context.constraints);
    this.types.set(name, type.kind === "HsQualTy" ? type.body : type);
    this.rest = blank(this.rest.slice(0, end)) + this.rest.slice(end);
  }

  private errorAt(reason: string, offset: number): RuleError {
    const source = new Source(this.text, this.options.file, this.options.generatedBy);
    return new RuleError(reason, new OffsetSpan(source, offset, offset));
  }
}

/** With no `forall`, the variables of a type or a pattern are all that it has, as in a synonym's declaration. */
function implicitVariables(sort: RuleSort, left: Node): string[] {
  if (sort === "type") return freeVariables(left, "type").map(({ name }) => name);
  return sort === "pattern" ? findAll(left, "VarPat").map(({ name }) => name.name) : [];
}

/** `pattern P x = Q x` also holds for expressions, if both sides can be read as such. */
function asConstruction({ variables, ...sides }: Equation): Equation[] {
  const [left, right] = [sides.left, sides.right].map((side) => expressionOf(side as Pat));
  return left && right ? [{ sort: "expression", variables, left, right }] : [];
}

function statementsOf(node: Node): readonly Stmt[] | undefined {
  const inner = unparenthesized(node);
  return inner.kind === "HsDo" && inner.flavour === "do" && !inner.qualifier ? inner.statements : undefined;
}

/** A rule about a `do` block also holds for those statements within a longer block. */
function asStatements({ variables, left, right, types }: Equation): Equation[] {
  const statements = statementsOf(left);
  if (!statements || statements.length < 2) return [];
  const replacement =
    right && (statementsOf(right) ?? [{ kind: "BodyStmt", span: BUILT, expr: right as Expr }]);
  return [
    {
      sort: "statements",
      variables,
      types,
      left: block(statements),
      right: replacement && block(replacement),
    },
  ];
}

/** The equations that a rule's text states. Throws `RuleError`. */
export function parseRule(text: string, options: ParseOptions): Equation[] {
  return new RuleReader(text, options).rule();
}

/** The same for a search pattern, which is the left side of a rule. */
export function parseSearchPattern(text: string, options: ParseOptions): Equation[] {
  return new RuleReader(text, options).pattern();
}
