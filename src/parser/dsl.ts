// The words that the grammar is written in. Chevrotain runs each rule once to record it; then the values are
// placeholders, and whatever inspects them has to be an `action`.
import * as T from "../lexer/tokens.js";
import { unexpected } from "./complaints.js";
import { cursor } from "./cursor.js";
import { Decision, firstDecisionOf, NO_WAY } from "./decisions.js";
import { HaskellParser, type Method } from "./engine.js";
import { spanOf } from "./spans.js";

export type Production<Result> = () => Result;
export type ProductionWith<Argument, Result> = (argument: Argument) => Result;

type Body = (argument?: unknown) => unknown;

interface Definition {
  readonly body: Body;
  readonly firstDecision: number;
  /** Once the parser is built. */
  method?: Method;
}

const definitions: Definition[] = [];
let parser: HaskellParser;
let recording = false;

/** Passes for a node, a list of them, or a token's index. */
const PLACEHOLDER = Object.freeze(
  Object.assign([], { kind: "Unparsed", span: spanOf(0), name: "", toString: () => "0" }),
);

function placeholder<T>(): T {
  return PLACEHOLDER as T;
}

export function isRecording(): boolean {
  return recording;
}

/** Builds the parser from the rules defined so far. */
export function buildParser(validate = false): void {
  parser = new HaskellParser(definitions.length, validate);
  for (const each of definitions)
    each.method = parser.define(each.firstDecision, () => each.body(placeholder()));
  recording = true;
  try {
    parser = parser.analyse();
  } finally {
    recording = false;
  }
}

function define(body: Body): Definition {
  const definition = { body, firstDecision: firstDecisionOf(definitions.length) };
  definitions.push(definition);
  return definition;
}

/** Whether an optional or repeated part of the current rule comes next. */
function enters(kind: Decision, occurrence: number): boolean {
  return parser.decide(cursor.rule + kind + occurrence) !== NO_WAY;
}

function recordCall({ method }: Definition): unknown {
  parser.recordCall(method as Method);
  return placeholder();
}

export function rule<Result>(body: () => Result): Production<Result>;
export function rule<Argument, Result>(
  body: (argument: Argument) => Result,
): ProductionWith<Argument, Result>;
export function rule(body: Body): Body {
  const defined = define(body);
  const { firstDecision } = defined;
  return (argument) => {
    if (recording) return recordCall(defined);
    const outer = cursor.rule;
    cursor.rule = firstDecision;
    const result = body(argument);
    cursor.rule = outer;
    return result;
  };
}

/** A rule that is one of several. `what` names it in errors. With `ordered`, alternatives may begin alike. */
export function choice<Result>(
  what: string,
  list: () => readonly Production<Result>[],
  ordered?: boolean,
): Production<Result>;
export function choice<Argument, Result>(
  what: string,
  list: () => readonly ProductionWith<Argument, Result>[],
): ProductionWith<Argument, Result>;
export function choice(what: string, list: () => readonly Body[], ordered = false): Body {
  let alternatives: readonly Body[];
  const defined = define((argument) => {
    alternatives = list();
    return recordOr(
      0,
      alternatives.map((body) => body.bind(undefined, argument)),
      ordered,
    );
  });
  const { firstDecision } = defined;
  return (argument) => {
    if (recording) return recordCall(defined);
    const way = parser.decide(firstDecision + Decision.Or);
    if (way === NO_WAY) unexpected(what);
    const outer = cursor.rule;
    cursor.rule = firstDecision;
    const result = alternatives[way](argument);
    cursor.rule = outer;
    return result;
  };
}

function recordOr<Result>(
  occurrence: number,
  alternatives: readonly Production<Result>[],
  ordered: boolean,
): Result {
  parser.recordOr(occurrence, alternatives, ordered);
  return placeholder();
}

// Rules and decisions call their bodies themselves: through Chevrotain's methods each would cost more stack frames,
// and two hundred levels of nesting would not fit on the stack.

export function or<Result>(
  occurrence: number,
  what: string,
  alternatives: readonly Production<Result>[],
): Result {
  if (recording) return recordOr(occurrence, alternatives, false);
  const way = parser.decide(cursor.rule + Decision.Or + occurrence);
  return way === NO_WAY ? unexpected(what) : alternatives[way]();
}

export function option<Result>(
  occurrence: number,
  body: Production<Result>,
  allowed = true,
): Result | undefined {
  if (recording) parser.recordOption(occurrence, body);
  else if (allowed && enters(Decision.Option, occurrence)) return body();
  return undefined;
}

export function many(occurrence: number, body: Production<unknown>): void {
  if (recording) parser.recordMany(occurrence, body);
  else while (enters(Decision.Many, occurrence)) body();
}

// These two hand a value to their body. The commonest rules use them, since a closure costs an allocation.

/** What `step` makes of the value if it applies, or else the value. */
export function extend<Value>(occurrence: number, step: ProductionWith<Value, Value>, value: Value): Value {
  if (recording) parser.recordOption(occurrence, step.bind(undefined, value));
  else if (enters(Decision.Option, occurrence)) return step(value);
  return value;
}

/** As `extend`, for as long as `step` applies. */
export function fold<Value>(occurrence: number, step: ProductionWith<Value, Value>, value: Value): Value {
  if (recording) parser.recordMany(occurrence, step.bind(undefined, value));
  else while (enters(Decision.Many, occurrence)) value = step(value);
  return value;
}

/** Reads a token, and returns its index. A keyword then waits for the node that will own it. */
export function take(token: T.Token): number {
  if (recording) parser.recordToken(token);
  else {
    parser.take(token);
    if (token.keyword !== 0) cursor.record(token);
  }
  return cursor.index - 1;
}

export function takeText(token: T.Token): string {
  return cursor.texts[take(token)];
}

/** Reads a token if it is next, and says so. */
export function accept(occurrence: number, token: T.Token): true | undefined {
  contextual(token);
  if (recording) option(occurrence, () => take(token));
  if (recording || !enters(Decision.Option, occurrence)) return undefined;
  take(token);
  return true;
}

/** Makes the next token this keyword, if it is a plain variable spelt like it. */
export function contextual(keyword: T.Token): void {
  if (cursor.next !== T.Variable.id || cursor.texts[cursor.index] !== keyword.spelling) return;
  if (!cursor.qualifiers.has(cursor.index)) cursor.next = keyword.id;
}

/** A function that is skipped while the grammar is recorded. */
export function action<Arguments extends unknown[], Result>(
  run: (...values: Arguments) => Result,
): (...values: Arguments) => Result {
  return (...values) => (recording ? placeholder() : run(...values));
}
