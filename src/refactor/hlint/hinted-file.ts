import { withNeededExtensions } from "../../change/extensions.js";
import { changesOfMeaning } from "../../change/meaning.js";
import { reasonSeenFrom } from "../../change/sound-steps.js";
import { printEveryBranch, type Reading } from "../../edit/branches/index.js";
import { settleChains } from "../../edit/tree/operator-chains.js";
import { withDirections } from "../../exactprint/directions.js";
import type { ParseResult } from "../../parser/index.js";
import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import { isWholeModule } from "../../semantics/places.js";
import { orFault, Refusal, SourceError } from "../../syntax/errors.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { checkRespelt, respell, respellingFor, withItsLine } from "./comment-steps.js";
import { extentOf, type Hint, isCommentStep } from "./hints.js";
import { type Locator, locatorFor } from "./locate.js";
import { TemplateNames } from "./template-names.js";
import { TreeEditor, type TreeStep } from "./tree-steps.js";

/** The result of `work`, or the reason why hints stood in its way. */
export function orRefusal<Result>(work: () => Result): Result | Refusal {
  const result = orFault(work);
  return result instanceof SourceError && !(result instanceof Refusal) ? new Refusal(result.reason) : result;
}

function treeStepsOf({ steps }: Hint): TreeStep[] {
  return steps.filter((step) => !isCommentStep(step));
}

/** A file on which hints can be tried. Which CPP branches hlint read is not known, so all are searched. */
export class HintedFile {
  /** Where the hints that were last printed could not be checked. */
  unchecked: SourceError[] = [];
  private readonly text: string;
  private readonly configurations: readonly Reading[];
  private readonly readings: readonly ParseResult<HsModule>[];
  private readonly locate: Locator;
  private readonly editors: readonly TreeEditor[];

  /** Throws `ParseError` if the text is not Haskell. */
  constructor(
    private readonly model: Model,
    private readonly file: ProjectFile,
    private readonly tidy: boolean,
  ) {
    this.text = file.text;
    this.configurations = model.parse(file);
    this.readings = this.configurations.map(({ parsed }) => parsed);
    this.locate = locatorFor(this.text);
    this.editors = this.readings.map(({ ast }) => this.editorOf(ast, this.locate));
  }

  /** Why a hint does not fit the file, if that shows without printing it. */
  objectionTo(hint: Hint): Refusal | undefined {
    const respellings = orRefusal(() => this.respellings([hint]));
    if (respellings instanceof Refusal) return respellings;
    const steps = treeStepsOf(hint);
    const results = this.editors.map((editor, index) =>
      orRefusal(() => editor.apply(this.readings[index].ast, steps)),
    );
    const refusals = results.filter((result) => result instanceof Refusal);
    if (refusals.length === results.length)
      return refusals.find((refusal) => refusal.kind !== "request") ?? refusals[0];
    const seeing = this.readings.flatMap((_, index) => (this.editors[index].sees(steps) ? [index] : []));
    const isUneven =
      seeing.some((index) => results[index] instanceof Refusal) ||
      new Set(seeing.map((index) => this.editors[index].deletesLastImport(steps))).size > 1;
    return isUneven ? new Refusal("it does not hold in every CPP branch") : undefined;
  }

  /** The text with hints applied that do not overlap. Throws `Refusal` or `SourceError` if it is not sound. */
  print(hints: readonly Hint[]): string {
    this.unchecked = [];
    if (hints.length === 0) return this.text;
    const respellings = this.respellings(hints);
    const { text, locate } = respell(this.text, respellings, this.locate);
    const { model, file } = this;
    checkRespelt(this.text, respellings, this.readings, text, model.optionsOf(file));
    const configurations = text === this.text ? this.configurations : model.parse(file, text);
    const pending = new Set(hints);
    const edited = configurations.map(({ parsed: { ast } }, index) => {
      const editor = this.editorOf(ast, locate);
      const hinted = hints.reduce((module, hint) => {
        const result = orRefusal(() => editor.apply(module, treeStepsOf(hint)));
        if (result instanceof Refusal) return module;
        pending.delete(hint);
        return result;
      }, ast);
      // The pragmas that hints have dropped count as part of the edit.
      const before =
        text === this.text
          ? ast
          : { ...ast, pragmas: (this.readings.at(index) ?? this.readings[0]).ast.pragmas };
      const settled =
        hinted === ast ? ast : withDirections(settleChains(hinted, ast), { keepsComments: true });
      const after = this.completes(ast) ? withNeededExtensions(ast, settled) : settled;
      const faults = changesOfMeaning(model.namesIn(before, file), model.namesIn(after, file), {
        ...editor.templateNames.intent,
        keepsTypes: true,
        onWarning: (place) => this.unchecked.push(place),
      });
      const fault = faults.find((each) => this.completes(ast) || !each.lacksExtension || before !== ast);
      if (fault)
        throw new Refusal(hints.length === 1 ? reasonSeenFrom(extentOf(hints[0]), fault) : fault.reason);
      return after;
    });
    if (pending.size > 0) throw new Refusal("it no longer fits after an earlier hint");
    const printed = printEveryBranch(text, configurations, edited);
    return this.tidy && !/^\r?\n/.test(this.text) ? printed.replace(/^(?:\r?\n)+/, "") : printed;
  }

  /** Whether the new code gets the imports and the pragmas that it needs. */
  private completes(module: HsModule): boolean {
    return this.tidy || isWholeModule(module);
  }

  private editorOf(module: HsModule, locate: Locator): TreeEditor {
    const { model } = this;
    return new TreeEditor(
      model,
      new TemplateNames(model, model.namesIn(module, this.file), this.completes(module)),
      locate,
      this.tidy,
    );
  }

  private respellings(hints: readonly Hint[]): TextReplacement[] {
    return hints
      .flatMap(({ steps }) => steps.filter(isCommentStep))
      .map((step) => respellingFor(step, this.text, this.readings, this.locate))
      .map((respelling) => (this.tidy ? withItsLine(respelling, this.text) : respelling));
  }
}
