import { editEveryBranch } from "../../edit/branches.js";
import { addImport, readImport } from "../../edit/imports.js";
import { addLanguagePragma } from "../../edit/pragmas.js";
import { UnsafeEditError } from "../../edit/safety-net.js";
import type { ParseResult } from "../../parser/index.js";
import { SourceError } from "../../syntax/errors.js";
import { qualifiedName } from "../../syntax/names.js";
import type { HsModule, ImportDecl } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";
import { Finder } from "./match/finder.js";
import { Target } from "./match/target.js";
import { moduleNameOf } from "./names/module-names.js";
import { neededExtensions } from "./replace/extensions.js";
import { type Firing, Pass } from "./replace/pass.js";
import { Planner } from "./replace/plan.js";
import { namesIn, RuleSet, type Survey } from "./rule-set.js";

/** How rules are applied. */
export interface RewriteOptions {
  /** Imports to add to each module in which a rule fired, such as `import Data.Maybe (mapMaybe)`. */
  readonly imports?: readonly string[];
  /** Applies the rules again until nothing changes, at most this many times in all. The default is 1. */
  readonly iterate?: number;
}

/** What came of rewriting one file. */
export interface RewriteResult {
  /** The new text, or the old if no rule fired. */
  readonly text: string;
  /** How many places were rewritten. */
  readonly count: number;
  /** Matches that were left alone, and names that seem to need an import. */
  readonly warnings: readonly SourceError[];
}

type ParseListener = (parsed: ParseResult<HsModule>) => void;

/** A rule that copies its match doubles the text in each round. This stops it well before memory runs out. */
const GROWTH_LIMIT = { factor: 20, allowance: 100_000 };

function missingNames({ plan, node }: Firing): SourceError[] {
  return [...plan.spellings].flatMap(([name, { isMissing }]) =>
    isMissing
      ? new SourceError(
          `${qualifiedName(name)} does not seem to be in scope: it may need an import`,
          node.span,
        )
      : [],
  );
}

function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

/** Applies the rules of a survey to one file after another. */
export class Rewriter {
  readonly rules: RuleSet;
  private readonly imports: readonly ImportDecl[];
  private readonly rounds: number;

  constructor(survey: Survey, { imports = [], iterate = 1 }: RewriteOptions) {
    if (!Number.isInteger(iterate) || iterate < 1)
      throw new RangeError("iterate must be a whole number from 1 up");
    this.rules = new RuleSet(survey);
    this.imports = imports.map((text) => readImport(text, "import"));
    this.rounds = iterate;
  }

  /** `onParse` sees each CPP configuration of the original text. */
  rewrite(text: string, fileOptions: ParseOptions, onParse?: ParseListener): RewriteResult {
    const start: Span = new OffsetSpan(new Source(text, fileOptions.file, undefined), 0, 0);
    const first = this.round(text, fileOptions, onParse);
    const warnings = [...first.warnings];
    let [before, { text: after, count }] = [text, first];
    for (let done = 1; this.rounds > 1 && after !== before; done++) {
      if (after.length > text.length * GROWTH_LIMIT.factor + GROWTH_LIMIT.allowance) {
        throw new SourceError(
          `the rules make the file grow without end: stopped after ${done} passes`,
          start,
        );
      }
      const next = this.round(after, fileOptions);
      if (done === this.rounds) {
        if (next.text !== after)
          warnings.push(new SourceError(`the rules still match after ${done} passes`, start));
        break;
      }
      warnings.push(
        ...next.warnings.filter(({ reason }) => !warnings.some((earlier) => earlier.reason === reason)),
      );
      [before, after, count] = [after, next.text, count + next.count];
    }
    return { text: after, count, warnings };
  }

  /** Code across CPP directives can often be rewritten. Where it cannot, the rest of the file still is. */
  private round(text: string, fileOptions: ParseOptions, onParse?: ParseListener): RewriteResult {
    if (!this.rules.mayMatch(text)) return { text, count: 0, warnings: [] };
    try {
      return this.attempt(text, fileOptions, false, onParse);
    } catch (error) {
      if (!(error instanceof UnsafeEditError) || !/^#/m.test(text)) throw error;
      return this.attempt(text, fileOptions, true);
    }
  }

  private attempt(
    text: string,
    fileOptions: ParseOptions,
    avoidsDirectives: boolean,
    onParse?: ParseListener,
  ): RewriteResult {
    const passes: Pass[] = [];
    const edit = (module: HsModule, parsed: ParseResult<HsModule>): HsModule => {
      onParse?.(parsed);
      const imports = this.imports.filter(({ moduleName }) => moduleName.name !== moduleNameOf(module));
      const pass = this.passOver(module, imports, avoidsDirectives);
      passes.push(pass);
      const edited = pass.run();
      return pass.firings.length > 0 ? withRequirements(edited, pass.firings, imports) : module;
    };
    const rewritten = editEveryBranch(text, edit, this.rules.optionsFor(text, fileOptions));
    const firings = passes.flatMap((pass) => pass.firings);
    const warnings = [
      ...distinctBy(
        passes.flatMap(({ refusals }) => refusals),
        ({ message }) => message,
      ),
      ...distinctBy(firings.flatMap(missingNames), ({ reason }) => reason),
    ].sort((a, b) => a.span.startOffset - b.span.startOffset);
    const places = new Set(firings.map(({ node: { span } }) => `${span.startOffset} ${span.endOffset}`));
    return { text: rewritten, count: places.size, warnings };
  }

  private passOver(module: HsModule, imports: readonly ImportDecl[], avoidsDirectives: boolean): Pass {
    const rules = this.rules.rulesFor(module);
    const target = new Target(module, this.rules.exports, imports);
    return new Pass(
      module,
      new Finder(target, rules),
      new Planner(target, namesIn(rules.map(({ right }) => right)), avoidsDirectives),
    );
  }
}

/** Adds the imports and the pragmas that the new code needs. */
function withRequirements(
  module: HsModule,
  firings: readonly Firing[],
  imports: readonly ImportDecl[],
): HsModule {
  const needs = firings.flatMap(({ plan }) =>
    [...plan.spellings.values()].flatMap(({ needs }) => needs ?? []),
  );
  const rules = new Set(firings.map(({ plan }) => plan.match.rule));
  const extensions = new Set([...rules].flatMap((rule) => neededExtensions(module, rule)));
  const importing = [...imports, ...new Set(needs)].reduce(
    (edited, wanted) => addImport(edited, wanted),
    module,
  );
  return [...extensions].reduce((edited, name) => addLanguagePragma(edited, name), importing);
}
