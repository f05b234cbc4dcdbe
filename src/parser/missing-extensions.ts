import { sourceOf } from "../annotations/parsed-source.js";
import { directivesIn } from "../lexer/preprocess/text-directives.js";
import { ParseError } from "../syntax/errors.js";
import { Extensions, type SyntaxExtension } from "../syntax/extensions/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { REPORT_SIGN } from "./report-signs.js";

type Signs = readonly (readonly [SyntaxExtension, Pick<RegExp, "test">])[];

/** Syntax that plain Haskell has no reading for. A text that fails on it gets the extension unasked. */
const GRANTED: Signs = [
  ["LambdaCase", /\\\s*cases\b/],
  ["TransformListComp", /,\s*then\b/],
  ["OrPatterns", /;|\b(?:of|case)\s/],
  ["ImplicitParams", /\b(?:let|where)[\s{]*\?[a-z_][\w']*\s*=\s/],
];

/** What a text has in it if it needs an extension that could change the meaning of other code. */
const NAMED: Signs = [
  ["CPP", { test: (text) => directivesIn(text).directives.length > 0 }],
  ["PatternSynonyms", /^[\s>]*pattern\s/m],
  ["UnboxedTuples", /\(#/],
  ["MagicHash", /[\w'"]#/],
  ["Arrows", /\bproc\b/],
  ["RecursiveDo", /\b(?:mdo|rec)\b/],
  ["ImplicitParams", /\?[a-z_]/],
  ["OverloadedLabels", /#(?!if|el|endif|define|include|undef)[\w"]/],
  ["MultilineStrings", /"""/],
  ["LinearTypes", /%[\w(']|⊸/],
  ["OverloadedRecordDot", /[\w)(]\.[a-z_]/],
  ["ExtendedLiterals", /\d#[IW]/],
  ["TemplateHaskell", /\[[edtp]?\||\$[\w(]/],
  ["QuasiQuotes", /\[[\w.']+\|/],
  ["BlockArguments", /\b(?:do|case)\b/],
  ["RequiredTypeArguments", /\bforall\b/],
];

/** How far before and after an error its cause is looked for, in characters. */
const REACH_BEFORE = 4000;
const REACH_AFTER = 400;

/** A failed parse is tried again this many characters' worth at most, so that a refusal stays quick. */
export const RETRY_BUDGET = 8_000_000;

/** A refusal, and the options with all that was granted on the way to it. */
export class Failure {
  constructor(
    readonly error: ParseError,
    readonly options: ParseOptions,
  ) {}
}

type Parse<Result> = (options: ParseOptions) => Result;

/** Parses; and if that fails, finds out whether an extension would have helped. */
export function parseGenerously<Result>(
  text: string,
  options: ParseOptions,
  parse: Parse<Result>,
): Result | Failure {
  const outcome = attempt(parse, options);
  return outcome instanceof Failure ? new Retries(text, parse).after(outcome) : outcome;
}

/** The extensions that a fault may call for, and that nothing turns off. */
export function inferableAt(text: string, { error, options }: Failure): SyntaxExtension[] {
  const given = Extensions.of(options.extensions ?? []);
  // A line that needs BlockArguments may as well be misaligned.
  return suspects(text, NAMED, error).filter((name) => name !== "BlockArguments" && !given.forbids(name));
}

function around(text: string, { span: { startOffset } }: ParseError): string {
  return text.slice(Math.max(startOffset - REACH_BEFORE, 0), startOffset + REACH_AFTER);
}

/** The extensions that are off, though their syntax stands near the error. */
function suspects(text: string, signs: Signs, error: ParseError): SyntaxExtension[] {
  const nearby = around(text, error);
  const active = sourceOf(error)?.extensions;
  return signs.filter(([name, sign]) => active?.[name] === false && sign.test(nearby)).map(([name]) => name);
}

function attempt<Result>(parse: Parse<Result>, options: ParseOptions): Result | Failure {
  try {
    return parse(options);
  } catch (error) {
    if (error instanceof ParseError) return new Failure(error, options);
    throw error;
  }
}

export function withExtension(options: ParseOptions, extension: SyntaxExtension): ParseOptions {
  return { ...options, extensions: [...(options.extensions ?? []), extension] };
}

class Retries<Result> {
  private budget = RETRY_BUDGET;

  constructor(
    private readonly text: string,
    private readonly parse: Parse<Result>,
  ) {}

  after(failure: Failure): Result | Failure {
    const { error, options } = failure;
    const grants = suspects(this.text, GRANTED, error).map((extension) => withExtension(options, extension));
    if (!options.reportSigns && REPORT_SIGN.test(around(this.text, error)))
      grants.push({ ...options, reportSigns: true });
    for (const granted of grants) {
      const outcome = this.retry(granted) ?? failure;
      if (!(outcome instanceof Failure)) return outcome;
      if (this.getsFurther(failure, outcome)) return this.after(outcome);
    }
    const missing = suspects(this.text, NAMED, error).find((extension) => this.helps(extension, failure));
    if (!missing) return failure;
    const reason = `${error.reason}; perhaps the file needs the ${missing} extension`;
    return new Failure(new ParseError(reason, error.span), options);
  }

  private helps(extension: SyntaxExtension, failure: Failure): boolean {
    const outcome = this.retry(withExtension(failure.options, extension)) ?? failure;
    if (!(outcome instanceof Failure)) return true;
    // BlockArguments gets past any misaligned line, so only a full parse speaks for it.
    return extension !== "BlockArguments" && this.getsFurther(failure, outcome);
  }

  /** Whether a second failure lies well past the first, and is not the same fault met a little later. */
  private getsFurther({ error: first }: Failure, { error: second }: Failure): boolean {
    const between = this.text.slice(first.span.startOffset, second.span.startOffset);
    return second.span.startLine > first.span.startLine + 1 || /\n\S/.test(between);
  }

  private retry(options: ParseOptions): Result | Failure | undefined {
    this.budget -= this.text.length;
    return this.budget < 0 ? undefined : attempt(this.parse, options);
  }
}
