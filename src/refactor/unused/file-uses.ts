// What the definitions of one file use, as plain data: the tree dies with its turn, and a worker can send it.

import { subjectsOf } from "../../change/definitions.js";
import { writtenText } from "../../edit/header/placement.js";
import type { ProjectFile } from "../../project/file.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { doctestedNames } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { sharedParts } from "../../semantics/names/shared-parts.js";
import type { Use } from "../../semantics/names/use.js";
import { wordsIn } from "../../semantics/names/words.js";
import { hiddenUses, namesOffered } from "../../semantics/search/hidden-uses.js";
import { remembered } from "../../syntax/collections.js";
import type { SourceError } from "../../syntax/errors.js";
import type { Decl, Node } from "../../syntax/nodes/index.js";
import { describedNames } from "../../traverse/declared-names.js";

/** The user of whatever is alive for no reason but its place: in an instance, a splice, a rule or a foreign export. */
export const ALWAYS = "always";

/** Stands for every definition of a name, where it cannot be told which one is meant. */
export const anyNamed = (name: string): string => `named ${name}`;

export interface FileUses {
  /** The name of each top-level definition, members included, by its id. */
  readonly defined: ReadonlyMap<string, string>;
  /** The ids that a signature or a pragma is about. */
  readonly described: ReadonlySet<string>;
  /** The ids of the fields and constructors that its code, or code that is derived or spliced, uses. */
  readonly members: ReadonlySet<string>;
  /** For each user, the ids that it uses. */
  readonly links: ReadonlyMap<string, ReadonlySet<string>>;

  readonly warnings: readonly { readonly reason: string; readonly offset: number }[];
}

/** `canChange` is false for a file that is only read. Throws `SourceError` if it cannot be. */
export function usesOfFile(model: Model, file: ProjectFile, canChange: boolean): FileUses {
  const { defined, described, links, members, warnings } = new Collector(model, file, canChange);
  model.endTurn();
  return { defined, described, links, members, warnings };
}

class Collector implements FileUses {
  readonly defined = new Map<string, string>();
  readonly described = new Set<string>();
  readonly members = new Set<string>();
  readonly links = new Map<string, Set<string>>();

  readonly warnings: FileUses["warnings"][number][] = [];
  /** By the offset of each declaration, those on whose behalf it uses names. */
  private readonly users = new Map<number, readonly string[]>();

  constructor(
    private readonly model: Model,
    file: ProjectFile,
    canChange: boolean,
  ) {
    const { configurations, errors } = model.read(file);
    if (file.fault && file.text === "") throw file.fault;
    if (errors.length > 0) this.addBroken(file, errors[0]);
    const all = configurations.map(({ parsed }) => model.namesIn(parsed.ast, file));
    const shared = sharedParts(all);
    for (const [index, names] of all.entries())
      this.addModule(names, canChange && errors.length === 0, (part) => index > 0 && shared.has(part));
  }

  private link(user: string, used: Iterable<string>): void {
    const known = remembered(this.links, user, () => new Set());
    for (const id of used) known.add(id);
  }

  private addBroken(file: ProjectFile, { reason, span }: SourceError): void {
    this.link(
      ALWAYS,
      wordsIn(file.text).map(({ name }) => anyNamed(name)),
    );
    this.warnings.push({
      reason: `${reason}; so whatever this file names is kept`,
      offset: span.startOffset,
    });
  }

  private addModule(names: ModuleNames, canChange: boolean, isRead: (part: Node) => boolean): void {
    const { module } = names;
    for (const decl of module.decls.filter((each) => !isRead(each)))
      this.users.set(decl.span.startOffset, this.addDeclaration(names, decl, canChange));
    // A list in a file that stays as it is has to go on being right.
    for (const part of canChange ? [] : names.parts.filter((each) => !isRead(each)))
      this.link(ALWAYS, names.usesIn(part).flatMap(targetsOf));
    for (const { start, definitions, about } of doctestedNames(names)) {
      const isInBody = start > (module.imports.at(-1)?.span.endOffset ?? 0);
      const documented =
        isInBody &&
        (about === "previous"
          ? module.decls.findLast(({ span }) => span.startOffset < start)
          : about === "next" && module.decls.find(({ span }) => span.endOffset > start));
      for (const user of (documented && this.users.get(documented.span.startOffset)) || [ALWAYS])
        this.link(
          user,
          definitions.map(({ id }) => id),
        );
    }
    const hidden = hiddenUses(this.model, names);
    this.link(
      ALWAYS,
      hidden.names.map(({ name }) => anyNamed(name)),
    );

    if (hidden.mayUseAny) this.keepAllInScope(names, hidden.mayUseAny);
  }

  /** Gives the ids of those on whose behalf the declaration uses names. */
  private addDeclaration(names: ModuleNames, decl: Decl, canChange: boolean): string[] {
    const subjects = subjectsOf(names, decl);
    const ids = subjects.map(({ id }) => id);
    const defines = describedNames(decl).length === 0;
    if (defines) for (const { id, name } of subjects) this.defined.set(id, name);
    else for (const id of ids) this.described.add(id);
    for (const id of membersUsedUnseen(names, decl, subjects)) this.members.add(id);
    const users = canChange && ids.length > 0 ? ids : [ALWAYS];
    // A type stands and falls with its constructors and fields, but not a function with those that share its signature.
    const used: string[] = [];
    for (const use of names.usesIn(decl)) {
      const [targets, { role }] = [targetsOf(use), use.occurrence];
      if (targets.length === 0) continue;
      if (defines || role !== "mention" || users[0] === ALWAYS) used.push(...targets);
      if (role !== "binder" && mayBeMember(use)) for (const id of targets) this.members.add(id);
    }
    for (const user of users) this.link(user, defines && user !== users[0] ? [users[0]] : used);
    return users;
  }

  private keepAllInScope({ scope }: ModuleNames, reason: string): void {
    this.link(
      ALWAYS,
      namesOffered(scope)
        .flatMap((name) => scope.visible(name))
        .map(({ definition }) => definition.id),
    );
    const warning = { reason: `all that this module can see is kept, since ${reason}`, offset: 0 };
    if (this.warnings.at(-1)?.reason !== warning.reason) this.warnings.push(warning);
  }
}

/** An instance of any other class may build values, or read fields by name. */
const INSPECTING_CLASSES: readonly string[] = ["Eq", "Ord", "Show", "Typeable"];

function mayBeMember({ definitions: [first] }: Use): boolean {
  return !first || first.parent !== undefined || first.sort === "unknown";
}

/** The fields and constructors that derived or spliced code uses. */
function membersUsedUnseen(names: ModuleNames, decl: Decl, subjects: readonly Definition[]): string[] {
  const classes =
    "derivings" in decl ? decl.derivings.flatMap((clause) => clause.classes.map(writtenText)) : [];
  const isGenerated = decl.kind === "SpliceDecl" || decl.kind === "DerivDecl";
  const types = isGenerated
    ? names
        .usesIn(decl)
        .filter(
          ({ occurrence: { role, namespace }, isLocal }) =>
            namespace === "type" && role !== "binder" && !isLocal,
        )
    : [];
  return [
    ...(classes.every((name) => INSPECTING_CLASSES.includes(name)) ? [] : subjects.map(({ id }) => id)),
    ...types.flatMap((type) => names.scope.memberNames(type)).map(anyNamed),
  ];
}

function targetsOf(use: Use): string[] {
  if (use.isLocal) return [];
  const { definitions, name, isFaint } = use;
  const isUnknown =
    definitions.length > 0
      ? definitions[0].sort === "unknown"
      : !isFaint && use.suppliers.some(({ isInTable }) => !isInTable);
  const targets = isUnknown ? [anyNamed(name)] : [];
  for (const { id, file } of definitions) if (file) targets.push(id);
  return targets;
}
