import { hasDirective, sourceOf } from "../../annotations/parsed-source.js";
import type { Reading } from "../../edit/branches/index.js";
import { addImport, readImport } from "../../edit/header/imports.js";
import { UnsafeEditError } from "../../edit/safety/index.js";
import type { ProjectFile } from "../../project/file.js";
import { importOf } from "../../scope/imports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { distinctBy } from "../../syntax/collections.js";
import { SourceError } from "../../syntax/errors.js";
import { qualifiedName } from "../../syntax/names.js";
import type { HsModule, ImportDecl, Node } from "../../syntax/nodes/index.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";
import type { Intent } from "../compare-uses.js";
import { withNeededExtensions } from "../extensions.js";
import { surplusAfterEdit } from "../import-usage/surplus.js";
import { withImports } from "../imports.js";
import { changesInEveryBranch, printWithSameMeaning } from "../meaning.js";
import { type ParseListener, withReadings } from "../refactoring/index.js";
import { reasonSeenFrom, withSoundSteps } from "../sound-steps.js";
import { Speller } from "../speller.js";
import { withTypesKept } from "../type-check/annotate.js";
import { Finder } from "./match/finder.js";
import { MatchedModule } from "./match/target.js";
import { type Firing, isAboutFunction, Pass } from "./replace/pass.js";
import { Planner } from "./replace/plan.js";
import { sharedArguments, withSharedArguments } from "./replace/sharing.js";
import { namesIn, type RuleSet } from "./rule-set.js";
import type { Rule } from "./rules/rule.js";

/** How rules are applied. */
export interface RewriteOptions {
  /** Imports to add to each module in which a rule fired, such as `import Data.Maybe (mapMaybe)`. */
  readonly imports?: readonly string[];
  /** Applies the rules again until nothing changes, at most this many times in all. The default is 1. */
  readonly iterate?: number;
  /** Removes the imports, and the imported names, that only the rewritten code used. */
  readonly pruneImports?: boolean;
  /** Skips a match whose result would not type-check, or would change a type. A definition is always unfolded so. */
  readonly checkTypes?: boolean;
}

/** What `inline` asks for, beyond a rule as it is written. */
export interface UnfoldingOptions extends RewriteOptions {
  /** An argument that the body repeats is bound by a `let`. */
  readonly sharesArguments?: boolean;
}

/** What came of rewriting one file. */
export interface RewriteResult {
  /** The new text, or the old if no rule fired. */
  readonly text: string;
  /** How many places were rewritten. */
  readonly count: number;
  /** Matches that were left alone, and names that seem to need an import. */
  readonly warnings: readonly SourceError[];
  /** The places that would match but for a type that is unknown. Absent if there are none. */
  readonly notes?: readonly SourceError[];
}

/** One round over a file, in a form that can be part of a larger change. */
export interface Round extends RewriteResult {
  /** The rewritten tree of each CPP configuration. */
  readonly trees: readonly HsModule[];
  readonly firings: readonly Firing[];
}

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

function inSourceOrder(a: SourceError, b: SourceError): number {
  return a.span.startOffset - b.span.startOffset;
}

/** A match has one key in every CPP configuration. */
function keyOf({ span }: Pick<Node, "span">): string {
  return `${span.startOffset} ${span.endOffset}`;
}

function remarksOn(
  passes: readonly Pass[],
  remark: (firing: Firing, names: ModuleNames) => string | undefined,
): SourceError[] {
  return passes.flatMap(({ firings, target }) =>
    firings.flatMap((firing) => {
      const text = remark(firing, target.names);
      return text ? new SourceError(text, firing.node.span) : [];
    }),
  );
}

function holdsDirective(code: readonly Node[]): boolean {
  const [first, last] = [code[0], code[code.length - 1]];
  return hasDirective(first, first.span.startOffset, last.span.endOffset);
}

/** Whether a rule builds again what it matched, whatever that was: `f x = g (f x)`. */
function feedsItself({ left, right }: Rule): boolean {
  const [only, other] = left.globals;
  return !other && !!right?.globals.some(({ name }) => name.name === only?.name.name);
}

/** Such a rule has left a nest of its own matches. It unrolls that by one a pass, where all at once would double it. */
function withoutOwnNests(firings: readonly Firing[]): Firing[] {
  const feeding = firings.filter(({ plan }) => feedsItself(plan.match.rule));
  const isNested = ({ plan, node: { span } }: Firing): boolean =>
    feeding.some(
      ({ plan: { match }, node: { span: outer } }) =>
        match.rule === plan.match.rule &&
        outer !== span &&
        outer.startOffset <= span.startOffset &&
        span.endOffset <= outer.endOffset,
    );
  return firings.filter((firing) => !isNested(firing));
}

/** The unspelt uses in unfolded code are to mean what they do in the declaration. */
export function intentOf(firings: readonly Firing[]): Intent {
  const origins = new Set(firings.flatMap(({ plan }) => plan.match.rule.origin ?? []));
  const declared = [...origins].flatMap(({ names, declaration }) =>
    names.usesIn(names.partAround(declaration) ?? declaration),
  );
  return {
    fillsGaps: true,
    keepsTypes: [...origins].some(({ declared: { sort } }) => sort !== "rule"),
    origins: [...origins].map(({ names }) => names),
    meant: ({ unspelt, node, name, occurrence }) =>
      unspelt === "quasi-quote" ||
      unspelt === "macro" ||
      (unspelt === "implicit parameter" && occurrence.role === "use")
        ? declared.find(
            (use) =>
              use.node.span === node.span &&
              use.name === name &&
              (use.definitions.length > 0 || unspelt !== "implicit parameter"),
          )
        : undefined,
  };
}

/** Applies some rules to one file after another. */
export class Rewriter {
  private readonly imports: readonly ImportDecl[];
  private readonly rounds: number;

  constructor(
    readonly rules: RuleSet,
    private readonly options: UnfoldingOptions,
  ) {
    const { imports = [], iterate = 1 } = options;
    if (!Number.isInteger(iterate) || iterate < 1)
      throw new RangeError("iterate must be a whole number from 1 up");

    this.imports = imports.map((text) => readImport(text, "import"));
    this.rounds = iterate;
  }

  /** `onParse` sees each CPP configuration of the original text. */
  rewrite(file: ProjectFile, onParse?: ParseListener): RewriteResult {
    const { text } = file;
    const start: Span = new OffsetSpan(new Source(text, file.options.file, undefined), 0, 0);
    const first = this.round(file, text, onParse);
    const warnings = [...first.warnings];
    let [before, { text: after, count }] = [text, first];
    for (let done = 1; this.rounds > 1 && after !== before; done++) {
      if (after.length > text.length * GROWTH_LIMIT.factor + GROWTH_LIMIT.allowance) {
        throw new SourceError(
          `the rules make the file grow without end: stopped after ${done} passes`,
          start,
        );
      }
      const next = this.round(file, after, undefined, withoutOwnNests);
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
    return { text: after, count, warnings, ...(first.notes && { notes: first.notes }) };
  }

  private round(
    file: ProjectFile,
    text: string,
    onParse?: ParseListener,
    choose?: (all: Firing[]) => Firing[],
  ): RewriteResult {
    if (!this.rules.mayMatch(text)) return { text, count: 0, warnings: [] };
    const edit = (readings: readonly Reading[]): RewriteResult => {
      const { text: result, count, warnings, notes } = this.roundOver(file, readings, choose);
      return { text: result, count, warnings, ...(notes && { notes }) };
    };
    return withReadings(this.rules.model, file, onParse, edit, text);
  }

  /** Applies the rules once, wherever the result passes the checks. */
  roundOver(
    file: ProjectFile,
    readings: readonly Reading[],
    choose = (all: Firing[]): Firing[] => all,
  ): Round {
    const { model } = this.rules;
    const passesAllowing = (allows: (node: Node) => boolean): Pass[] =>
      readings.map(({ parsed }) =>
        this.passOver(model.namesIn(parsed.ast, file), allows, this.options.sharesArguments),
      );
    const whole = passesAllowing(() => true);
    const objections = remarksOn(whole, (firing, names) =>
      this.options.sharesArguments &&
      names.scope.extensions.has("Strict") &&
      sharedArguments(firing, names).length > 0
        ? "not rewritten: under the Strict extension, the `let` that shares an argument would evaluate it"
        : undefined,
    );
    const all = distinctBy(
      whole.flatMap((pass) => pass.firings),
      ({ node }) => keyOf(node),
    );
    const spoilt = all.length > 0 && this.imports.length > 0 && this.faultOfImports(file, readings, whole);
    if (spoilt) {
      const warningAt = ({ node }: Firing): SourceError =>
        new SourceError(`not rewritten: ${reasonSeenFrom(node.span, spoilt)}`, node.span);
      const trees = readings.map(({ parsed }) => parsed.ast);
      const text = sourceOf(trees[0])?.text ?? file.text;
      return { text, trees, firings: [], count: 0, warnings: all.map(warningAt).sort(inSourceOrder) };
    }
    const opposed = new Set(objections.map(keyOf));
    const wanted = choose(all).filter(({ node }) => !opposed.has(keyOf(node)));
    const { result, faults } = withSoundSteps(
      wanted,
      (some) => {
        const allowed = new Set(some.map(({ node }) => keyOf(node)));
        const passes =
          some.length === all.length ? whole : passesAllowing((node) => allowed.has(keyOf(node)));
        const firings = passes.flatMap((pass) => pass.firings);
        const unchecked: SourceError[] = [];
        const asked = intentOf(firings);
        const intent = {
          ...asked,
          keepsTypes: asked.keepsTypes || this.options.checkTypes,
          mayWiden: !this.options.checkTypes && !this.options.sharesArguments,
          onWarning: (place: SourceError) => void unchecked.push(place),
        };
        const trees = passes.map((pass) =>
          this.withRequirements(pass.target.names, this.prepared(pass), intent),
        );
        const pruned = this.options.pruneImports && firings.length > 0 ? this.pruned(passes, trees) : trees;
        return {
          firings,
          trees: pruned,
          text: printWithSameMeaning(model, file, readings, pruned, intent),
          unchecked,
        };
      },
      ({ node }) => node.span.startOffset,
    );
    const refusals = [...whole.flatMap((pass) => pass.refusals), ...objections];
    const unsound = [...faults].flatMap(([{ node, plan }, fault]) => {
      // Another configuration has refused the match, and said why.
      if (refusals.some(({ span }) => span.startOffset === node.span.startOffset)) return [];
      const isCut = fault instanceof UnsafeEditError && holdsDirective(plan.match.code);
      return new SourceError(
        `not rewritten: ${isCut ? "a CPP directive lies within the match" : reasonSeenFrom(node.span, fault)}`,
        node.span,
      );
    });
    const done = new Set(result.firings.map(({ node }) => keyOf(node)));

    const warnings = [
      ...distinctBy([...refusals, ...unsound, ...result.unchecked], ({ message }) => message),
      ...distinctBy(result.firings.flatMap(missingNames), ({ reason }) => reason),
    ].sort(inSourceOrder);
    const notes = distinctBy(
      whole.flatMap(({ target }) => target.notes),
      ({ message }) => message,
    );
    return { ...result, count: done.size, warnings, ...(notes.length > 0 && { notes }) };
  }

  /** A fault that the imports alone cause and the rewrites leave. Every match has it, so none need be tried by itself. */
  private faultOfImports(
    file: ProjectFile,
    readings: readonly Reading[],
    passes: readonly Pass[],
  ): SourceError | undefined {
    const faultsOf = (edited: readonly HsModule[]): SourceError[] =>
      changesInEveryBranch(this.rules.model, file, readings, edited, { fillsGaps: true });
    const alone = faultsOf(readings.map(({ parsed: { ast } }) => this.withAskedImports(ast)));
    const left =
      alone.length > 0 ? faultsOf(passes.map((pass) => this.withRequirements(pass.target.names, pass))) : [];
    return left.find(({ message }) => alone.some((each) => each.message === message));
  }

  private pruned(passes: readonly Pass[], trees: readonly HsModule[]): HsModule[] {
    const { model } = this.rules;
    const before = passes.map(({ target }) => target.names);
    const after = trees.map((tree) => model.namesIn(tree, before[0].scope.file));
    const surplus = surplusAfterEdit({ model, configurations: before }, { model, configurations: after });
    return trees.map((tree) => surplus.removeFrom(tree));
  }

  private withAskedImports(module: HsModule): HsModule {
    return this.importsFor(module).reduce((edited, wanted) => addImport(edited, wanted), module);
  }

  private importsFor({ name }: HsModule): ImportDecl[] {
    return this.imports.filter(({ moduleName }) => moduleName.name !== (name?.name ?? "Main"));
  }

  private passOver(names: ModuleNames, allows: (node: Node) => boolean, isTrial = false): Pass {
    const { model } = this.rules;
    const coming = this.importsFor(names.module).map(importOf);
    const target = new MatchedModule(model, names, names.scope.withImports(coming));
    const rules = this.rules.rulesFor(target);
    const planner = new Planner(
      target,
      new Speller(model, names, coming),
      namesIn(rules.map(({ right }) => right)),
    );
    return new Pass(target, new Finder(target, rules), planner, allows, isTrial);
  }

  /** The same pass in earnest, with the arguments shared that are to be. */
  private prepared(pass: Pass): Pass {
    const {
      firings,
      target: { names },
    } = pass;
    const module = this.options.sharesArguments ? withSharedArguments(firings, names) : names.module;
    if (module === names.module && (!pass.isTrial || firings.length === 0)) return pass;
    const places = new Set(firings.map(({ node }) => keyOf(node)));
    return this.passOver(this.rules.model.namesIn(module, names.scope.file), (node) =>
      places.has(keyOf(node)),
    );
  }

  /** Adds the imports, the pragmas and the annotations that the new code needs. */
  private withRequirements(names: ModuleNames, { firings, result }: Pass, intent?: Intent): HsModule {
    if (firings.length === 0) return names.module;
    const imported = withImports(
      this.withAskedImports(result),
      firings.flatMap(({ imports }) => imports),
    );
    const edited = withNeededExtensions(names.module, imported);
    const unfolds = intent && firings.some(({ plan }) => isAboutFunction(plan, false));
    return unfolds
      ? withNeededExtensions(names.module, withTypesKept(this.rules.model, names, edited, intent))
      : edited;
  }
}
