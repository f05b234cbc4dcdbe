// A search of the texts, confirmed by resolution.

import type { ProjectFile } from "../../project/file.js";
import { mayHoldWildcard } from "../../project/text-search.js";
import type { NameRole } from "../../scope/walk.js";
import { areRivals, type Definition, isAmong, isKnown, mayBeField } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { writtenSpan } from "../../semantics/names/macros.js";
import { referentOf } from "../../semantics/names/referent.js";
import { mayRebind } from "../../semantics/names/unspelt.js";
import type { Unspelt, Use } from "../../semantics/names/use.js";
import { distinctBy, groupBy } from "../../syntax/collections.js";
import type { Span } from "../../syntax/span.js";
import { resolvedUsesOf } from "./fields.js";

/** A place that names a definition. */
export interface Reference {
  /** The name; or what uses it unspelt, such as the `..` of a record. */
  readonly span: Span;
  /** `"mention"` is for a signature, a fixity declaration or a pragma, and `"instance"` for a member in one. */
  readonly role: "definition" | "use" | "mention" | "instance" | "import" | "export";
  /** What uses the name there without spelling it, if anything. */
  readonly unspelt?: Unspelt;
  /** Why it may not be this definition that is meant there. Absent if it is sure to be. */
  readonly doubt?: string;
}

const ROLES: Readonly<Record<NameRole, Reference["role"]>> = {
  binder: "definition",
  use: "use",
  field: "use",
  selection: "use",
  mention: "mention",
  member: "instance",
  import: "import",
  export: "export",
};

/** A test of whether a file's text may hold a use of one of some namesakes. It is false for most that have none. */
export function useFilter(model: Model, definitions: readonly Definition[]): (file: ProjectFile) => boolean {
  const [{ name, sort, file: home }] = definitions;
  if (sort === "local") return (file) => file === home;
  const isField = definitions.some(mayBeField);
  const constructors = (home && isField ? model.summariesOf(home) : [])
    .flatMap((summary) => summary.definitions)
    .filter(({ fields }) => fields?.includes(name));
  const mayMatchRecord = (file: ProjectFile): boolean =>
    isField && (!home || constructors.some((each) => file.mentions(each.name))) && mayHoldWildcard(file.text);
  const mayReach = (file: ProjectFile): boolean =>
    definitions.some((each) => !each.file || model.finder.mayReach(file, each.file));
  return (file) => (file.mentions(name) || mayMatchRecord(file) || mayRebind(file, name)) && mayReach(file);
}

/** Why the uses at one place, one for each configuration, may not all mean what is looked for. */
function doubtAbout(uses: readonly Use[], wanted: readonly Definition[]): string | undefined {
  const [{ unspelt, writtenAt }] = uses;
  if (unspelt === "quasi-quote" || (unspelt === "unparsed code" && writtenAt === undefined))
    return `it is in the text of ${unspelt === "quasi-quote" ? "a " : ""}${unspelt}`;
  for (const use of uses) {
    const referent = referentOf(use);
    if (referent.kind === "unknown" && wanted.every(isKnown)) return referent.reason;
    const isList = use.occurrence.role === "import" || use.occurrence.role === "mention";
    const other = isList
      ? undefined
      : use.definitions.find((each) => wanted.every((one) => areRivals(one, each)));
    if (other) return `it may be ${use.describe(other)}`;
  }
  return undefined;
}

/** The references in one file, in every CPP branch and in source order. Each clause of a function is a definition. */
export function referencesIn(
  model: Model,
  file: ProjectFile,
  wanted: readonly Definition[],
  { configurations } = model.read(file),
): Reference[] {
  const uses = configurations.flatMap(({ parsed }) =>
    resolvedUsesOf(model.namesIn(parsed.ast, file), wanted[0].name),
  );
  const isHit = (use: Use): boolean => !use.isFaint && use.definitions.some((each) => isAmong(each, wanted));
  const places = [...groupBy(uses, ({ place, writtenAt }) => writtenAt ?? place).values()].filter((group) =>
    group.some(isHit),
  );
  const references = places.map((group): Reference => {
    const [{ node, name, occurrence, unspelt, writtenAt }] = group;
    const doubt = doubtAbout(group, wanted);
    return {
      span: writtenAt === undefined ? writtenSpan(node) : file.spanOf(writtenAt, writtenAt + name.length),
      role: ROLES[occurrence.role],
      ...(unspelt && writtenAt === undefined && { unspelt }),
      ...(doubt && { doubt }),
    };
  });
  return distinctBy(references, ({ span }) => span.startOffset).sort(
    (a, b) => a.span.startOffset - b.span.startOffset,
  );
}
