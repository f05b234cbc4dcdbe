// The ways of a file, which new code in it follows. Each is worked out when first asked for.
import { type ParsedSource, sourceOf } from "../annotations/parsed-source.js";
import { Mark, type TokenTable } from "../annotations/token-table.js";
import { groupBy, remembered } from "../syntax/collections.js";
import { type ExtensionFlags, Extensions } from "../syntax/extensions/index.js";
import type { AnnKeywordId } from "../syntax/keywords.js";
import type { Node } from "../syntax/nodes/index.js";
import type { LayoutOptions } from "../syntax/options.js";
import { SourceMemo } from "../syntax/source-memo.js";
import { children } from "../traverse/children.js";
import { findAll } from "../traverse/find.js";
import { isParsed, type ParsedNode } from "./arrange/twins.js";
import { directionsOf } from "./directions.js";
import { filledStyle, likeliestWidth } from "./filled.js";
import { endColumn, INDENT_STEP, lineEndOf } from "./whitespace.js";

const BLOCK_OPENERS: readonly string[] = ["do", "of", "where"];
const RECORD_OPENERS: readonly string[] = ["{"];
const USUAL_WIDTH = 80;

const GREATEST_WIDTH = 160;
/** A line that holds so long a token was not left long by choice. */
const LONG_TOKEN = 40;

/** Where a file puts the `where` of a binding. */
export interface WhereStyle {
  /** How far right of the binding's start. */
  readonly indent: number;
  /** How much further right its own bindings are, or undefined if the first is on its line. */
  readonly hang: number | undefined;
}

export interface StackedStyle {
  readonly commasTrail: boolean;
  /** The opening bracket starts a line. */
  readonly opensLine: boolean;
}

/** The extensions under which the printed text will be read. An edit may have changed a module's pragmas. */
function extensionsOf(root: Node, host: ParsedSource | undefined): ExtensionFlags | undefined {
  if (root.kind !== "HsModule") return host?.extensions;
  return Extensions.ofModule(root, host?.options.extensions).flags;
}

function commonest<Value>(values: readonly Value[]): Value | undefined {
  const groups = [...groupBy(values, (value) => JSON.stringify(value)).values()];
  return groups.sort((a, b) => b.length - a.length).at(0)?.[0];
}

interface DerivingPlace {
  readonly isAfterBrace: boolean;
  readonly startsLine: boolean;
}

export function isLoneBrace(tokens: TokenTable, token: number): boolean {
  return tokens.keyword(token) === "AnnCloseC" && tokens.hasMark(token, Mark.LineStart);
}

function derivingsIn(tokens: TokenTable): DerivingPlace[] {
  const places: DerivingPlace[] = [];
  for (let token = 2; token < tokens.count; token++) {
    if (tokens.keyword(token) === "AnnDeriving" && !tokens.hasMark(token, Mark.OnMargin))
      places.push({
        isAfterBrace: isLoneBrace(tokens, token - 1),
        startsLine: tokens.hasMark(token, Mark.LineStart),
      });
  }
  return places;
}

/** Throws unless the options make sense. Callers without types can pass anything. */
export function checkedOptions(options: LayoutOptions): LayoutOptions {
  for (const name of ["width", "indent"] as const) {
    const value = options[name];
    if (value !== undefined && !(Number.isInteger(value) && value >= 1 && value <= 10_000))
      throw new RangeError(`the ${name} of a layout is a whole number from 1 to 10000, not ${String(value)}`);
  }
  return options;
}

/** The one source of the line width and the indentation: what the caller gave, or else what the file shows. */
export class Habits {
  readonly lineEnd: string;
  readonly extensions: ExtensionFlags | undefined;
  readonly realigns: boolean;
  private readonly options: LayoutOptions;
  private keywordCounts: Map<string | undefined, number> | undefined;
  private starts: number[] | undefined;
  private derivings: DerivingPlace[] | undefined;
  private readonly shown: {
    width?: number;
    indent?: number;
    where?: WhereStyle | null;
    imports?: number | null;
    padsParentheses?: boolean;
    stacked?: StackedStyle | null;
  } = {};

  constructor(
    readonly host: ParsedSource | undefined,
    private readonly root: Node,
    given?: LayoutOptions,
  ) {
    this.options = checkedOptions({ ...host?.options.layout, ...given });
    this.realigns = this.options.realign ?? true;
    this.extensions = extensionsOf(root, host);
    this.lineEnd = host ? lineEndOf(host.text) : "\n";
  }

  /** Whether the file mostly writes this keyword in Unicode; if it never uses it, whether it writes `∷`. */
  prefersUnicode(keyword: AnnKeywordId): boolean {
    if (!/[∷→←⇒∀★⊸⤙⤛⤚⤜⦇⦈⟦⟧]/.test(this.host?.text ?? "")) return false;
    const counts = (this.keywordCounts ??= this.countKeywords());
    const name = counts.has(keyword) || counts.has(`${keyword}U`) ? keyword : "AnnDcolon";
    return (counts.get(`${name}U`) ?? 0) > (counts.get(name) ?? 0);
  }

  /** `local` is what `relayout` was given for the code in question. */
  /** Whether a line may be so long. Most are short enough for that to need no look at the file. */
  allows(length: number): boolean {
    return length <= (this.options.width ?? USUAL_WIDTH) || length <= this.width();
  }

  width(local?: LayoutOptions): number {
    return local?.width ?? this.options.width ?? (this.shown.width ??= this.widthShown());
  }

  /** The width that the file's imports are filled to, if they agree on one. Formatters often give them their own. */
  filledImports(): number | undefined {
    const root = this.host?.root;
    if (this.shown.imports !== undefined || root?.kind !== "HsModule") return this.shown.imports ?? undefined;
    const lists = root.imports.flatMap(({ importList }) =>
      importList ? [importList.items.filter(isParsed)] : [],
    );
    const all = lists.map((items) => filledStyle(items)?.widths).filter((widths) => widths !== undefined);
    const least = Math.max(...all.map(([each]) => each));
    const greatest = Math.min(...all.map(([, each]) => each));
    this.shown.imports = all.length > 0 && least <= greatest ? likeliestWidth([least, greatest]) : null;
    return this.shown.imports ?? undefined;
  }

  /** Whether the imports that take several lines give each name its own. */
  stacksImports(): boolean {
    const root = this.host?.root;
    const lists =
      root?.kind === "HsModule" ? root.imports.map(({ importList }) => importList?.items ?? []) : [];
    const stacked = lists.filter(
      (items) => items.length > 1 && items[1].span.startLine > items[0].span.endLine,
    );
    return stacked.length > 0 && this.filledImports() === undefined;
  }

  /** Whether the header's lists of several lines end each with a comma, as Ormolu writes them. */
  trailsCommas(): boolean {
    const { root, tokens } = this.host ?? {};
    const lists =
      root?.kind === "HsModule" ? [root.exportList, ...root.imports.map(({ importList }) => importList)] : [];
    const tall = lists.flatMap((list) =>
      list && isParsed(list) && list.items.length > 0 && tokens?.hasMark(list.span.last, Mark.LineStart)
        ? list
        : [],
    );
    return (
      tall.length > 0 &&
      tall.every(
        ({ span }) =>
          tokens?.keyword(span.last - 1) === "AnnComma" && tokens.hasMark(span.first, Mark.LineStart),
      )
    );
  }

  /** How the file mostly writes a list or a record with one item a line, if it has any. */
  stackedLists(): StackedStyle | undefined {
    const { host } = this;
    if (this.shown.stacked === undefined && host?.root) {
      host.openBodies();
      const { tokens } = host;
      const styles = findAll(host.root, [
        "ExplicitList",
        "HsRecTy",
        "RecordCon",
        "ExportList",
        "ImportList",
      ]).flatMap((list) => {
        const [first, second] = children(list)
          .slice(list.kind === "RecordCon" ? 1 : 0)
          .filter(isParsed);
        if (
          !second ||
          second.span.startLine === first.span.endLine ||
          tokens.hasMark(first.span.first, Mark.LineStart)
        )
          return [];
        return {
          commasTrail: !tokens.hasMark(first.span.last + 1, Mark.LineStart),
          opensLine: tokens.hasMark(first.span.first - 1, Mark.LineStart),
        };
      });
      this.shown.stacked = commonest(styles) ?? null;
    }
    return this.shown.stacked ?? undefined;
  }

  /** Whether parentheses of several lines are padded and closed on a line of their own, as Ormolu and Fourmolu write them. */
  padsTallParentheses(): boolean {
    const { host } = this;
    host?.openBodies();
    const tall = host?.root
      ? findAll(host.root, "HsPar", ({ span }) => span.endLine > span.startLine).filter(isParsed)
      : [];
    const isPadded = ({ span }: ParsedNode): boolean =>
      host?.tokens.hasMark(span.last, Mark.LineStart) === true &&
      host.tokens.gapBefore(span.first + 1).space === " ";
    return (this.shown.padsParentheses ??=
      tall.length > 0 ? tall.filter(isPadded).length * 2 > tall.length : this.looksFormatted());
  }

  /** Those formatters line nothing up, and give `where` a line of its own, two columns left of its bindings. */
  private looksFormatted(): boolean {
    const tokens = this.host?.tokens;
    for (let token = 1; tokens && token < tokens.count - 1; token++) {
      const { trivia, space } = tokens.gapBefore(token);
      if (trivia.length === 0 && space.length > 1 && !tokens.hasMark(token, Mark.LineStart)) return false;
    }
    const where = this.whereShown();
    return this.trailsCommas() || (where?.indent === 2 && (where.hang === 2 || where.hang === 4));
  }

  /** How long an import may grow on one line. */
  importWidth(): number {
    const root = this.host?.root;
    const ends = root?.kind === "HsModule" ? root.imports.map(({ span }) => span.endCol - 1) : [];
    return (
      this.options.width ??
      Math.max(this.filledImports() ?? ends.reduce((a, b) => Math.max(a, b), this.width()), USUAL_WIDTH)
    );
  }

  indent(local?: LayoutOptions): number {
    return local?.indent ?? this.options.indent ?? (this.shown.indent ??= this.indentShown());
  }

  /** With no model, a `where` goes half a step in if that leaves room, and its bindings as far again. */
  whereStyle(local?: LayoutOptions): WhereStyle {
    const isGiven = (local?.indent ?? this.options.indent) !== undefined;
    if (!isGiven && this.shown.where === undefined) this.shown.where = this.whereShown() ?? null;
    const step = this.indent(local);
    const indent = step >= 4 ? Math.floor(step / 2) : step;
    return (isGiven ? undefined : this.shown.where) ?? { indent, hang: step >= 4 ? step - indent : step };
  }

  /** Whether a deriving clause mostly starts a line: after a record's brace that does, or after any other constructor. */
  breaksBeforeDeriving(isAfterBrace: boolean): boolean | undefined {
    const tokens = this.host?.tokens;
    this.derivings ??= tokens ? derivingsIn(tokens) : [];
    return commonest(this.derivings.filter((each) => each.isAfterBrace === isAfterBrace))?.startsLine;
  }

  private countKeywords(): Map<string | undefined, number> {
    this.host?.openBodies();
    const counts = new Map<string | undefined, number>();
    const tokens = this.host?.tokens;
    for (let token = 0; tokens && token < tokens.count; token++) {
      counts.set(tokens.keyword(token), (counts.get(tokens.keyword(token)) ?? 0) + 1);
    }
    return counts;
  }

  /** The tokens that start lines. Code that `relayout` replaces is no model, or a second run would differ. */
  private lineStarts(): readonly number[] {
    const { host, root } = this;
    if (this.starts || !host) return this.starts ?? [];
    const isTidied = new Uint8Array(host.tokens.count);
    for (const node of root.kind === "HsModule" ? [root, ...children(root)] : [root]) {
      if (directionsOf(node)?.defaultLayout && isParsed(node) && node.span.source === host)
        isTidied.fill(1, node.span.first, node.span.last + 1);
    }
    this.starts = [];
    for (let token = 1; token < host.tokens.count - 1; token++) {
      if (!isTidied[token] && host.tokens.hasMark(token, Mark.LineStart)) this.starts.push(token);
    }
    return this.starts;
  }

  /** The length that 99 lines of code in 100 keep within, rounded up to tens. */
  private widthShown(): number {
    const { host } = this;
    if (!host || host.generatedBy !== undefined) return USUAL_WIDTH;
    const { tokens } = host;
    const lengths = this.lineStarts().map((first) => {
      for (let token = first; tokens.end(token) - tokens.start(token) <= LONG_TOKEN; token++) {
        if (token + 2 >= tokens.count || tokens.hasMark(token + 1, Mark.LineStart))
          return endColumn(host, token) - 1;
      }
      return 0;
    });
    const long = lengths.filter((length) => length > USUAL_WIDTH).sort((a, b) => b - a);
    const length = long.at(Math.floor(lengths.length / 100)) ?? USUAL_WIDTH;
    return Math.min(Math.ceil(length / 10) * 10, GREATEST_WIDTH);
  }

  /** A file of types may have no block, and then its records show the step. */
  private indentShown(): number {
    return this.stepBelow(BLOCK_OPENERS) ?? this.stepBelow(RECORD_OPENERS) ?? INDENT_STEP;
  }

  /** The commonest step from a line that ends in one of these keywords to the line below. */
  private stepBelow(openers: readonly string[]): number | undefined {
    const { tokens, text } = this.host ?? {};
    const spelling = (token: number): string => text?.slice(tokens?.start(token), tokens?.end(token)) ?? "";
    const starts = this.lineStarts();
    const steps = starts.flatMap((token, index) => {
      const above = starts[index - 1];
      if (!tokens || index === 0 || !openers.includes(spelling(token - 1))) return [];
      const step = tokens.column(token) - tokens.column(above);
      const isLoneWhere = above === token - 1 && spelling(above) === "where";
      return step >= 2 && step <= 4 && !(isLoneWhere && step < 4) ? [step] : [];
    });
    return commonest(steps.sort());
  }

  private whereShown(): WhereStyle | undefined {
    this.host?.openBodies();
    const tokens = this.host?.tokens;
    const styles = this.lineStarts().flatMap((token): WhereStyle[] => {
      if (tokens?.keyword(token) !== "AnnWhere") return [];
      const [owner, last] = tokens.owner(token);
      const indent = tokens.column(token) - tokens.column(owner);
      const hang = tokens.column(token + 1) - tokens.column(token);
      // The `where` of a module, a class or a data type follows other customs.
      if (owner === 0 || last === token || /^Ann(Class|Instance|Data|Type)/.test(tokens.keyword(owner) ?? ""))
        return [];
      if (indent < 1 || indent > 8) return [];
      if (!tokens.hasMark(token + 1, Mark.LineStart)) return [{ indent, hang: undefined }];
      return hang >= 0 && hang <= 4 ? [{ indent, hang }] : [];
    });
    return commonest(styles);
  }
}

const habitsBySource = new SourceMemo<ParsedSource, Habits>();

function habitsAt(node: Node): Habits | undefined {
  const source = sourceOf(node);
  return source && remembered(habitsBySource, source, () => new Habits(source, source.root ?? node));
}

/** The line width of the file that a node is from, for a tool that chooses between two forms of new code. */
export function lineWidthAt(node: Node): number {
  return habitsAt(node)?.width() ?? USUAL_WIDTH;
}

/** The step of indentation of the file that a node is from. */
export function indentStepAt(node: Node): number {
  return habitsAt(node)?.indent() ?? INDENT_STEP;
}
