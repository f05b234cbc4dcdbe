import { printWithSameMeaning } from "../../change/meaning.js";
import { type ParseListener, parseToEdit } from "../../change/refactoring/index.js";
import { reasonSeenFrom, withSoundSteps } from "../../change/sound-steps.js";
import { withoutEmptiedConditionals } from "../../edit/branches/empty-conditionals.js";
import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import { Refusal } from "../../syntax/errors.js";
import { readName } from "../../syntax/names.js";
import type { Span } from "../../syntax/span.js";
import { applyExpansions } from "./apply.js";
import { Guards } from "./guards.js";
import { DerivingModule } from "./module.js";
import { planFile } from "./plan.js";
import { type DerivingRequest, nameAtHead, writtenType } from "./requests.js";

/** Which derivings to expand. A list that is absent or empty chooses all. */
export interface DeriveSelection {
  /** Class names. A qualifier is ignored. */
  readonly classes?: readonly string[];
  /** Type names, bare or as `Module.Type`. */
  readonly types?: readonly string[];
  /**
   * Only those that begin in this part of the text.
   * @internal
   */
  readonly within?: Pick<Span, "startOffset" | "endOffset">;
}

/** One class that a module derives for one type. */
export interface Deriving {
  readonly className: string;
  readonly typeName: string;
  /** The class in its clause, or the standalone declaration, in the text before the change. */
  readonly span: Span;
}

/** A deriving that stays as it is. */
export interface SkippedDeriving extends Deriving {
  readonly reason: string;
}

/** What `expandDeriving` gives. Both lists are in source order. */
export interface DeriveResult {
  readonly text: string;
  readonly expanded: readonly Deriving[];
  readonly skipped: readonly SkippedDeriving[];
}

function isChosen(
  request: DerivingRequest,
  { classes = [], types = [], within = request.node.span }: DeriveSelection,
): boolean {
  const [{ span }, type] = [request.node, writtenType(request)];
  if (span.startOffset < within.startOffset || span.startOffset >= within.endOffset) return false;
  const typeName = nameAtHead(type);
  const home = (type.form === "constant" && type.entity.definition?.module) || request.module.scope.name;
  const allows = (chosen: readonly string[], ...names: string[]): boolean =>
    chosen.length === 0 || names.some((name) => chosen.includes(name));
  const bareClasses = classes.map((each) => readName(each).name);
  return (
    allows(bareClasses, nameAtHead(request.derived.partialClass)) &&
    allows(types, typeName, `${home}.${typeName}`)
  );
}

/** Expands derivings in the files of one project. */
export class Deriver {
  constructor(private readonly model: Model) {}

  /** Throws `ParseError` if the file is not Haskell. */
  expand(file: ProjectFile, selection: DeriveSelection, onParse?: ParseListener): DeriveResult {
    const readings = parseToEdit(this.model, file, onParse);
    const modules = readings.map(
      ({ parsed }) => new DerivingModule(this.model, this.model.namesIn(parsed.ast, file)),
    );
    const steps = [...planFile(modules, (each) => isChosen(each, selection))];
    const possible = steps.flatMap(([offset, { outcome }]) =>
      outcome instanceof Refusal ? [] : [[offset, outcome] as const],
    );
    const guards = new Guards(
      file,
      readings.map(({ parsed }) => parsed.ast),
    );
    const { result: text, faults } = withSoundSteps(possible, (some) => {
      const expansions = new Map(some);
      const guarded = steps.filter(
        ([offset, { request }]) => expansions.has(offset) && guards.covers(request.host),
      );
      const { text: prepared, originalOffset } = guards.withStandIns(
        guarded.map(([, { request }]) => request),
      );
      const conditions = {
        originalOffset,
        openClauses: guards.openClauses(new Set(expansions.keys())),
        standIns: new Set(guarded.map(([offset]) => offset)),
      };
      const all = guarded.length > 0 ? this.model.parse(file, prepared) : readings;
      const edited = all.map(({ parsed }) => applyExpansions(parsed.ast, expansions, conditions));
      const printed = printWithSameMeaning(this.model, file, all, edited, { fillsGaps: true });
      return guarded.length > 0 ? withoutEmptiedConditionals(file.text, printed, file.options) : printed;
    });
    const faultsAt = new Map(Array.from(faults, ([[offset], fault]) => [offset, fault]));
    const expanded: Deriving[] = [];
    const skipped: SkippedDeriving[] = [];
    for (const [offset, { request, outcome }] of steps) {
      const { span } = request.node;
      const deriving = {
        className: nameAtHead(request.derived.partialClass),
        typeName: nameAtHead(writtenType(request)),
        span,
      };
      const fault = faultsAt.get(offset);
      const reason = outcome instanceof Refusal ? outcome.reason : fault && reasonSeenFrom(span, fault);
      if (reason) skipped.push({ ...deriving, reason });
      else expanded.push(deriving);
    }
    return { text, expanded, skipped };
  }
}
