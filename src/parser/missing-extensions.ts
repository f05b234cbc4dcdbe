import { sourceOf } from "../annotations/parsed-source.js";
import { ParseError } from "../syntax/errors.js";
import { Extensions, type SyntaxExtension } from "../syntax/extensions/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { REPORT_SIGN } from "./report-signs.js";

type Signs = readonly (readonly [SyntaxExtension, RegExp])[];

/** Syntax that plain Haskell has no reading for. A text that fails on it gets the extension unasked. */
const GRANTED: Signs = [
  ["LambdaCase", /\\\s*cases\b/],
  ["TransformListComp", /,\s*then\b/],
  ["OrPatterns", /;|\b(?:of|case)\s/],
  ["ImplicitParams", /\b(?:let|where)[\s{]*\?[a-z_][\w']*\s*=\s/],
];

/** What a text has in it if it needs an extension that could change the meaning of other code. */
const NAMED: Signs = [
  ["CPP", /^#\s*(?:if|define|include|undef)/m],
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
const RETRY_BUDGET = 8_000_000;

/** A refusal, and the options with all that was granted on the way to it. */
export class Failure {
  constructor(
    readonly error: ParseError,
    readonly options: ParseOptions,
    /** The extension that the error names, and the error without that advice. */
    readonly missing?: { readonly extension: SyntaxExtension; readonly at: ParseError },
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

/**
 * As `parseGenerously`, but with each extension that an error would name, if together they make the text parse.
 * Not so `BlockArguments`: a line that needs it may as well be misaligned.
 */
export function parseInferring<Result extends object>(
  text: string,
  options: ParseOptions,
  parse: Parse<Result>,
): (Result & { readonly notes?: readonly ParseError[] }) | Failure {
  const first = parseGenerously(text, options, parse);
  const notes: ParseError[] = [];
  let outcome = first;
  while (outcome instanceof Failure) {
    const { missing } = outcome;
    if (!options.inferExtensions || !missing || missing.extension === "BlockArguments") return first;
    if (Extensions.of(options.extensions ?? []).forbids(missing.extension)) return first;
    const reason = `read with the ${missing.extension} extension, which this needs though nothing turns it on`;
    if (notes.some((note) => note.reason === reason)) return first;
    notes.push(new ParseError(reason, missing.at.span));
    outcome = parseGenerously(text, withExtension(outcome.options, missing.extension), parse);
  }
  return notes.length > 0 ? { ...outcome, notes } : outcome;
}

function attempt<Result>(parse: Parse<Result>, options: ParseOptions): Result | Failure {
  try {
    return parse(options);
  } catch (error) {
    if (error instanceof ParseError) return new Failure(error, options);
    throw error;
  }
}

function withExtension(options: ParseOptions, extension: SyntaxExtension): ParseOptions {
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
    const grants = this.suspects(GRANTED, error).map((extension) => withExtension(options, extension));
    if (!options.reportSigns && REPORT_SIGN.test(this.around(error)))
      grants.push({ ...options, reportSigns: true });
    for (const granted of grants) {
      const outcome = this.retry(granted) ?? failure;
      if (!(outcome instanceof Failure)) return outcome;
      if (this.getsFurther(failure, outcome)) return this.after(outcome);
    }
    const missing = this.suspects(NAMED, error).find((extension) => this.helps(extension, failure));
    if (!missing) return failure;
    const reason = `${error.reason}; perhaps the file needs the ${missing} extension`;
    return new Failure(new ParseError(reason, error.span), options, { extension: missing, at: error });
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

  /** The extensions that are off, though their syntax stands near the error. */
  private suspects(signs: Signs, error: ParseError): SyntaxExtension[] {
    const nearby = this.around(error);
    const active = sourceOf(error)?.extensions;
    return signs
      .filter(([name, sign]) => active?.[name] === false && sign.test(nearby))
      .map(([name]) => name);
  }

  private around({ span: { startOffset } }: ParseError): string {
    return this.text.slice(Math.max(startOffset - REACH_BEFORE, 0), startOffset + REACH_AFTER);
  }
}
