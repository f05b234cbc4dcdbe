import { editEveryBranch, parseEveryBranch } from "../../edit/branches.js";
import { withHints } from "../../exactprint/hints.js";
import type { ParseResult } from "../../parser/index.js";
import { SourceError } from "../../syntax/errors.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { settleChains } from "./chains.js";
import { checkRespelt, respell, type Respelling, respellingFor, withItsLine } from "./comment-steps.js";
import { type Hint, HintRefusal, isCommentStep } from "./hints.js";
import { type Locator, locatorFor, NotFound } from "./locate.js";
import { withMissingNames } from "./missing-names.js";
import { TreeEditor, type TreeStep } from "./tree-steps.js";

/** The result of `work`, or the reason why hints stood in its way. */
export function orRefusal<Result>(work: () => Result): Result | HintRefusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof HintRefusal) return error;
    if (error instanceof SourceError) return new HintRefusal(error.reason);
    throw error;
  }
}

function treeStepsOf({ steps }: Hint): TreeStep[] {
  return steps.filter((step) => !isCommentStep(step));
}

/** A file on which hints can be tried. Which CPP branches hlint read is not known, so all are searched. */
export class HintedFile {
  private readonly readings: readonly ParseResult<HsModule>[];
  private readonly locate: Locator;
  private readonly editors: readonly TreeEditor[];

  /** Throws `ParseError` if the text is not Haskell. */
  constructor(
    private readonly text: string,
    private readonly options: ParseOptions,
    private readonly tidy: boolean,
  ) {
    this.readings = parseEveryBranch(text, options);
    this.locate = locatorFor(text);
    this.editors = this.readings.map(({ ast }) => new TreeEditor(ast, this.locate, tidy));
  }

  /** Why a hint does not fit the file, if that shows without printing it. */
  objectionTo(hint: Hint): HintRefusal | undefined {
    const respellings = orRefusal(() => this.respellings([hint]));
    if (respellings instanceof HintRefusal) return respellings;
    const steps = treeStepsOf(hint);
    const results = this.editors.map((editor, index) =>
      orRefusal(() => editor.apply(this.readings[index].ast, steps)),
    );
    const refusals = results.filter((result) => result instanceof HintRefusal);
    if (refusals.length === results.length)
      return refusals.find((refusal) => !(refusal instanceof NotFound)) ?? refusals[0];
    const seeing = this.readings.flatMap((_, index) => (this.editors[index].sees(steps) ? [index] : []));
    const isUneven =
      seeing.some((index) => results[index] instanceof HintRefusal) ||
      new Set(seeing.map((index) => this.editors[index].deletesLastImport(steps))).size > 1;
    return isUneven ? new HintRefusal("it does not hold in every CPP branch") : undefined;
  }

  /** The text with hints applied that do not overlap. Throws `HintRefusal` or `SourceError` if it is not sound. */
  print(hints: readonly Hint[]): string {
    if (hints.length === 0) return this.text;
    const respellings = this.respellings(hints);
    const { text, locate } = respell(this.text, respellings, this.locate);
    checkRespelt(this.text, respellings, this.readings, text, this.options);
    const pending = new Set(hints);
    const edit = (parsed: HsModule): HsModule => {
      const editor = new TreeEditor(parsed, locate, this.tidy);
      const result = hints.reduce((module, hint) => {
        const edited = orRefusal(() => editor.apply(module, treeStepsOf(hint)));
        if (edited instanceof HintRefusal) return module;
        pending.delete(hint);
        return edited;
      }, parsed);
      return result === parsed ? parsed : withHints(settleChains(result, parsed), { keepsComments: true });
    };
    const result = editEveryBranch(text, edit, this.options);
    if (pending.size > 0) throw new HintRefusal("it no longer fits after an earlier hint");
    return result;
  }

  /** What `print` gave, with the last touches that tidying asks for. */
  finish(printed: string): string {
    if (!this.tidy || printed === this.text) return printed;
    const trimmed = /^\r?\n/.test(this.text) ? printed : printed.replace(/^(?:\r?\n)+/, "");
    return withMissingNames(
      this.readings.map(({ ast }) => ast),
      trimmed,
      this.options,
    );
  }

  private respellings(hints: readonly Hint[]): Respelling[] {
    return hints
      .flatMap(({ steps }) => steps.filter(isCommentStep))
      .map((step) => respellingFor(step, this.text, this.readings, this.locate))
      .map((respelling) => (this.tidy ? withItsLine(respelling, this.text) : respelling));
  }
}
