// The words that the grammar is written in. Chevrotain runs each rule once to record it; then the values are
// placeholders, and whatever inspects them has to be an `action`.
import * as T from "../lexer/tokens.js";
import { unexpected } from "./complaints.js";
import { cursor } from "./cursor.js";
import { type Body, Decision, HaskellParser, type Method } from "./engine.js";
import { spanOf } from "./spans.js";

export type Rule<Result> = () => Result;
export type RuleWith<Argument, Result> = (argument: Argument) => Result;

const definitions: { readonly body: Body; readonly bind: (method: Method) => void }[] = [];
let parser: HaskellParser;
let recording = false;
/** Chevrotain wants each use of a token or a rule numbered. Only decisions need their number later. */
let uses = 0;

/** Passes for a node, a list of them, or a token's index. */
function placeholder<T>(): T {
  return Object.assign([], { kind: "Unparsed", span: spanOf(0), name: "", toString: () => "0" }) as T;
}

export function isRecording(): boolean {
  return recording;
}

/** Builds the parser from the rules defined so far. */
export function buildParser(validate = false): void {
  parser = new HaskellParser(validate);
  for (const [index, { body, bind }] of definitions.entries()) bind(parser.define(`rule${index}`, body));
  recording = true;
  try {
    parser.analyse();
  } finally {
    recording = false;
  }
}

export function rule<Result>(body: () => Result): Rule<Result>;
export function rule<Argument, Result>(body: (argument: Argument) => Result): RuleWith<Argument, Result>;
export function rule(body: Body): Body {
  let method: Method;
  definitions.push({
    body,
    bind: (bound) => {
      method = Object.assign(bound, {
        originalGrammarAction: () => {
          uses = 0;
          body(placeholder());
        },
      });
    },
  });
  return (argument) => {
    if (!recording) return method.coreRule.call(parser, argument);
    parser.call(method, uses++);
    return placeholder();
  };
}

/** A rule that is one of several. `what` names it in errors. With `ordered`, alternatives may begin alike. */
export function choice<Result>(
  what: string,
  list: () => readonly Rule<Result>[],
  ordered = false,
): Rule<Result> {
  let alternatives: readonly Rule<Result>[];
  return rule(() => {
    if (recording) return recordOr(0, (alternatives = list()), ordered);
    return alternatives[(parser.decide(Decision.Or, 0) as number | undefined) ?? unexpected(what)]();
  });
}

function recordOr<Result>(
  occurrence: number,
  alternatives: readonly Rule<Result>[],
  ordered: boolean,
): Result {
  parser.recordOr(
    occurrence,
    alternatives.map((ALT) => ({ ALT, IGNORE_AMBIGUITIES: ordered })),
  );
  return placeholder();
}

// The decisions call their bodies themselves: through Chevrotain's methods each would cost four stack frames,
// and two hundred levels of nesting would not fit on the stack.

export function or<Result>(occurrence: number, what: string, alternatives: readonly Rule<Result>[]): Result {
  if (recording) return recordOr(occurrence, alternatives, false);
  return alternatives[(parser.decide(Decision.Or, occurrence) as number | undefined) ?? unexpected(what)]();
}

export function option<Result>(occurrence: number, body: Rule<Result>, allowed = true): Result | undefined {
  if (recording) parser.recordOption(occurrence, body);
  else if (allowed && parser.decide(Decision.Option, occurrence)) return body();
  return undefined;
}

export function many(occurrence: number, body: Rule<unknown>): void {
  if (recording) parser.recordMany(occurrence, body);
  else while (parser.decide(Decision.Many, occurrence)) body();
}

/** Reads a token, and returns its index. A keyword then waits for the node that will own it. */
export function take(token: T.Token): number {
  parser.take(token, recording ? uses++ : 0);
  if (token.keyword !== 0 && !recording) cursor.record(token);
  return cursor.index - 1;
}

export function takeText(token: T.Token): string {
  return cursor.texts[take(token)];
}

/** Reads a token if it is next, and says so. */
export function accept(occurrence: number, token: T.Token): true | undefined {
  contextual(token);
  return option(occurrence, () => take(token)) === undefined ? undefined : true;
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
