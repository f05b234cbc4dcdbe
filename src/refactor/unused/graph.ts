// Which top-level definitions use which. It keeps identities only, so each file's tree dies with its turn.

import { subjectsOf } from "../../change/definitions.js";
import type { ProjectFile } from "../../project/file.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { documentedNames } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { wordsIn } from "../../semantics/names/words.js";
import { hiddenUses } from "../../semantics/search/hidden-uses.js";
import { remembered } from "../../syntax/collections.js";
import { fileError, type SourceError } from "../../syntax/errors.js";
import type { Decl } from "../../syntax/nodes/index.js";
import { describedNames } from "../../traverse/declared-names.js";
import { findFirst } from "../../traverse/index.js";

/** The user of whatever is alive for no reason but its place: in an instance, a splice, a rule or a foreign export. */
const ALWAYS = "always";

/** Stands for every definition of a name, where it cannot be told which one is meant. */
export const anyNamed = (name: string): string => `named ${name}`;

export class UseGraph {
  /** Every top-level definition of the project, members included, by its id. */
  readonly definitions = new Map<string, Definition>();
  /** The files that run a splice, which can look at all that they define. */
  readonly splicing = new Set<ProjectFile>();
  /** Beginnings and endings of the names that splices may put together. */
  readonly fragments = new Set<string>();
  readonly warnings: SourceError[] = [];
  private readonly described = new Set<string>();
  private readonly uses = new Map<string, Set<string>>();

  constructor(private readonly model: Model) {
    const given = new Set(model.files.given);
    for (const file of model.files.all) {
      const { configurations, errors } = model.read(file);
      if (file.fault && file.text === "") throw file.fault;
      if (errors.length > 0) this.addBroken(file, errors[0]);
      for (const { parsed } of configurations)
        this.addModule(model.namesIn(parsed.ast, file), given.has(file) && errors.length === 0);
    }
    for (const { id, name } of this.definitions.values()) this.link(anyNamed(name), [id]);
  }

  /** What the given files define, and none of these ids leads to. */
  unreachedFrom(roots: Iterable<string>): Definition[] {
    // A signature whose definition a splice makes stays, and so must its types.
    const reached = new Set([
      ALWAYS,
      ...roots,
      ...[...this.described].filter((id) => !this.definitions.has(id)),
    ]);
    for (const id of reached) for (const next of this.uses.get(id) ?? []) reached.add(next);
    return [...this.definitions.values()].filter(({ id }) => !reached.has(id));
  }

  private link(user: string, used: Iterable<string>): void {
    const known = remembered(this.uses, user, () => new Set());
    for (const id of used) known.add(id);
  }

  private addBroken(file: ProjectFile, { reason, span }: SourceError): void {
    this.link(
      ALWAYS,
      wordsIn(file.text).map(({ name }) => anyNamed(name)),
    );
    if (this.model.files.given.includes(file))
      this.warnings.push(
        fileError(file.path, `${reason}; so whatever this file names is kept`, file.text, span.startOffset),
      );
  }

  private addModule(names: ModuleNames, canChange: boolean): void {
    const { module, scope } = names;
    const users = new Map(module.decls.map((decl) => [decl, this.addDeclaration(names, decl, canChange)]));
    // A list in a file that stays as it is has to go on being right.
    for (const part of canChange ? [] : names.parts) this.link(ALWAYS, names.usesIn(part).flatMap(targetsOf));
    const doctested = />>>|prop>/.test(scope.file.text) ? documentedNames(names, () => true) : [];
    for (const { start, definitions } of doctested.filter(({ place }) => place === "doctest")) {
      const documented =
        start > (module.imports.at(-1)?.span.endOffset ?? 0) &&
        module.decls.find(({ span }) => span.endOffset > start);
      for (const user of (documented && users.get(documented)) || [ALWAYS])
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
    for (const fragment of hidden.fragments) this.fragments.add(fragment);
    if (scope.extensions.has("TemplateHaskell") && findFirst(module, ["HsUntypedSplice", "HsTypedSplice"]))
      this.splicing.add(scope.file);
    if (hidden.blindness) this.keepAllInScope(names, hidden.blindness);
  }

  /** Gives the ids of those on whose behalf the declaration uses names. */
  private addDeclaration(names: ModuleNames, decl: Decl, canChange: boolean): string[] {
    const subjects = subjectsOf(names, decl);
    const ids = subjects.map(({ id }) => id);
    const defines = describedNames(decl).length === 0;
    if (defines) for (const subject of subjects) remembered(this.definitions, subject.id, () => subject);
    else for (const id of ids) this.described.add(id);
    const users = canChange && ids.length > 0 ? ids : [ALWAYS];
    // A type stands and falls with its constructors and fields, but not a function with those that share its signature.
    const used = names
      .usesIn(decl)
      .filter((use) => defines || use.occurrence.role !== "mention" || users[0] === ALWAYS)
      .flatMap(targetsOf);
    for (const user of users) this.link(user, defines && user !== users[0] ? [users[0]] : used);
    return users;
  }

  private keepAllInScope({ scope }: ModuleNames, reason: string): void {
    const offered = [
      ...scope.summary.definitions.map(({ name }) => name),
      ...scope.imports.flatMap((each) => scope.namesOfferedBy(each)),
    ];
    this.link(
      ALWAYS,
      offered.flatMap((name) => scope.visible(name)).map(({ definition }) => definition.id),
    );
    const warning = fileError(scope.file.path, `all that this module can see is kept, since ${reason}`);
    if (this.model.files.given.includes(scope.file) && this.warnings.at(-1)?.message !== warning.message)
      this.warnings.push(warning);
  }
}

function targetsOf(use: Use): string[] {
  if (use.isLocal) return [];
  const { definitions, name, isFaint } = use;
  const isUnknown =
    definitions.length > 0
      ? definitions[0].sort === "unknown"
      : !isFaint && use.suppliers.some(({ isInTable }) => !isInTable);
  return [...definitions.flatMap(({ id, file }) => (file ? id : [])), ...(isUnknown ? [anyNamed(name)] : [])];
}
