// What a user means by `name`, `Module.name`, `Type.member` or a position.

import { isExpanded } from "../../edit/branches/expansions.js";
import type { ProjectFile } from "../../project/file.js";
import { lineEndFault } from "../../project/text-search.js";
import { type Definition, describe, distinct, isAmong } from "../../semantics/definition.js";
import { usualHomeOf } from "../../semantics/library/index.js";
import type { Model } from "../../semantics/model.js";
import { definitionsAmong } from "../../semantics/modules/module-scope.js";
import { writtenSpan } from "../../semantics/names/macros.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { referentOf } from "../../semantics/names/referent.js";
import { placeKey, type Use } from "../../semantics/names/use.js";
import { groupBy } from "../../syntax/collections.js";
import { fileError, Refusal, type RefusalKind, type SourceError } from "../../syntax/errors.js";
import { isConstructorName, type Namespace, readName } from "../../syntax/names.js";
import type { IPBind } from "../../syntax/nodes/declarations.js";
import type { HsIPVar } from "../../syntax/nodes/expressions.js";
import type { Kind, Node, NodeOfKind, RdrName } from "../../syntax/nodes/index.js";
import type { Position } from "../../syntax/source.js";
import { generatedSpan, type Span } from "../../syntax/span.js";
import { findFirst, nodeAt } from "../../traverse/find.js";
import { withFieldResolved } from "./fields.js";

/** A place in a file. Lines and columns count as in spans. */
export interface FilePlace extends Position {
  readonly path: string;
}

/** A name or a position stands for nothing, or for more than one thing. */
export class NameError extends Refusal {
  override readonly name: string = "NameError";

  constructor(reason: string, span: Span = generatedSpan("name"), kind: RefusalKind = "unknown") {
    super(reason, span, kind);
  }
}

export interface TargetOptions {
  /** Picks one of a type and a constructor that share a name. */
  readonly namespace?: Namespace;
  /** Also looks beyond the given files: in the rest of the project, and in libraries. */
  readonly anywhere?: boolean;
}

function listOf(definitions: readonly Definition[]): string {
  const shown = definitions.slice(0, 8).map((each) => describe(each));
  const more = definitions.length - shown.length;
  return [...shown, ...(more > 0 ? [`${more} more`] : [])].join("; ");
}

function narrow(definitions: readonly Definition[], qualifier: string | undefined): readonly Definition[] {
  if (!qualifier) return definitions;
  const inModule = definitions.filter(({ module }) => module === qualifier);
  if (inModule.length > 0) return inModule;
  return definitions.filter(
    ({ module, parent }) => parent && [parent, `${module}.${parent}`].includes(qualifier),
  );
}

/** `data Box = Box` is one thing to most who name it. */
function isOneThing([first, second, ...others]: readonly Definition[]): boolean {
  const isPair = (type: Definition, constructor: Definition): boolean =>
    type.namespace === "type" &&
    constructor.parent === type.name &&
    type.module === constructor.module &&
    type.file?.unit === constructor.file?.unit;
  return !second || (others.length === 0 && (isPair(first, second) || isPair(second, first)));
}

class TargetFinder {
  constructor(
    private readonly model: Model,
    private readonly options: TargetOptions,
  ) {}

  named(written: string): readonly Definition[] {
    const { name, qualifier } = readName(written);
    if (!/^\S+$/.test(name))
      throw new NameError(`${JSON.stringify(written)} is not a name`, undefined, "request");
    const { model } = this;
    const { given } = model.files;
    const searches = [() => this.among(given, name, qualifier)];
    if (this.options.anywhere)
      searches.push(
        () => this.among(model.files.all, name, qualifier),
        () => this.inLibraries(name, qualifier),
      );
    for (const search of searches) {
      const found = this.chosen(search());
      if (found.length === 0) continue;
      if (isOneThing(found)) return found;
      const advice = `Write Module.${name}, or give the position of the one you mean`;
      throw new NameError(`\`${written}\` could mean ${listOf(found)}. ${advice}`, found[0].span);
    }
    throw this.notFound(written, name);
  }

  /** At a pun, that is the variable. A position just past a name means that name. */
  at(place: FilePlace): readonly Definition[] {
    const { model } = this;
    const file = model.files.named(place.path);
    if (!file || (!this.options.anywhere && !model.files.given.includes(file)))
      throw new NameError(`${place.path} is not among the files`);
    const { configurations, errors } = model.read(file);
    const all = configurations.map(({ parsed }) => model.namesIn(parsed.ast, file));
    const named = namedAt(all, place);
    if (!named) throw errors.at(0) ?? new NameError("there is no name here", spanAt(file, place));
    const { node, name, uses } = named;
    const found = this.chosen(named.definitions);
    if (found.length === 0 || !this.isWithinReach(found[0])) throw this.undefinedAt(node, name, uses[0]);
    if (found.every(({ sort }) => sort === "local") || isOneThing(found)) return found;
    throw new NameError(
      `cannot tell whether this is ${found.map((each) => describe(each)).join(" or ")}`,
      node.span,
    );
  }

  private undefinedAt(node: Node, name: string, use: Use | undefined): NameError {
    const referent = use && this.options.anywhere ? referentOf(use) : undefined;
    if (referent?.kind === "unknown")
      return new NameError(`cannot tell what \`${name}\` is: ${referent.reason}`, node.span);
    return new NameError(`\`${name}\` is not defined in the files given`, node.span);
  }

  private isWithinReach({ file }: Definition): boolean {
    return this.options.anywhere || (file !== undefined && this.model.files.given.includes(file));
  }

  private chosen(definitions: readonly Definition[]): readonly Definition[] {
    const { namespace } = this.options;
    const found = distinct(definitions)
      .filter((each) => each.namespace === (namespace ?? each.namespace))
      .filter(
        (each, at, all) => !this.model.variantsOf(each).some((other) => isAmong(other, all.slice(0, at))),
      );
    return found.toSorted((a, b) => Number(b.namespace === "type") - Number(a.namespace === "type"));
  }

  private among(
    files: readonly ProjectFile[],
    name: string,
    qualifier: string | undefined,
  ): readonly Definition[] {
    const { model } = this;
    const modules = qualifier
      ? files.filter((file) => file.mentions(qualifier) && file.moduleName === qualifier)
      : [];
    const inModule = model.definitionsNamed(name, modules);
    const defined = inModule.length > 0 ? inModule : narrow(model.definitionsNamed(name, files), qualifier);
    if (defined.length > 0) return defined;
    const passedOn = definitionsAmong(modules.flatMap((file) => model.exportsOf(file).get(name)));
    return passedOn.filter((each) => this.isWithinReach(each));
  }

  /** `Data.Maybe.fromMaybe`, or one of base's everyday names. */
  private inLibraries(name: string, qualifier: string | undefined): readonly Definition[] {
    const { model } = this;
    const module =
      qualifier ??
      usualHomeOf(name, isConstructorName(name) ? "type" : "value") ??
      usualHomeOf(name, "value");
    if (!module) return [];
    const importer = model.files.given.find(({ text }) => text.includes(module)) ?? model.files.given[0];
    const modules = importer ? model.imported(importer, { module }) : [];
    return definitionsAmong(modules.flatMap((each) => each.get(name)));
  }

  private notFound(written: string, name: string): SourceError {
    const { model } = this;
    const { given } = model.files;
    if (given.some(({ moduleName }) => moduleName === written))
      return new NameError(
        `${written} is a module: name something that it defines, or see rename-module`,
        undefined,
        "request",
      );
    const missing = `found no top-level definition of \`${written}\``;
    let local: Definition | undefined;
    for (const file of given.filter((each) => each.mentions(name))) {
      const fault = lineEndFault(file.text);
      if (fault) return fileError(file.path, fault);
      const { configurations, errors } = model.read(file);
      if (errors.length > 0) return errors[0];
      const uses = local
        ? []
        : configurations.flatMap(({ parsed }) => model.namesIn(parsed.ast, file).usesOf([name]));
      local ??= uses.find(({ isLocal }) => isLocal)?.definitions[0];
    }
    return local
      ? new NameError(`${missing}; for this local, give its position`, local.span)
      : new NameError(missing);
  }
}

/** An empty span at a position, which need not be within the text. */
export function spanAt({ path }: ProjectFile, { line, column }: Position): Span {
  const place = { startLine: line, endLine: line, startCol: column, endCol: column };
  return { ...place, startOffset: 0, endOffset: 0, file: path, generatedBy: undefined };
}

/** The node of one of these kinds at a position, or else the one that ends there. */
export function nodeAtOrBefore<K extends Kind>(
  trees: readonly Node[],
  { line, column }: Position,
  kinds: readonly K[],
): NodeOfKind<K> | undefined {
  const isWanted = (node: Node | undefined): node is NodeOfKind<K> =>
    kinds.some((kind) => node?.kind === kind);
  // All that a macro expands to has the span of its use, so there only a name in an argument has a place.
  const nodeIn = (tree: Node, at: number): Node | undefined => {
    const node = nodeAt(tree, { line, column: at });
    if (!node || !isExpanded(node)) return node;
    return findFirst(tree, "RdrName", (name) => {
      const span = writtenSpan(name);
      return span !== name.span && span.startLine === line && span.startCol <= at && at < span.endCol;
    });
  };
  return [column, column - 1].flatMap((at) => trees.map((tree) => nodeIn(tree, at))).find(isWanted);
}

function nameNodeAt(trees: readonly Node[], place: Position): RdrName | HsIPVar | IPBind | undefined {
  const node = nodeAtOrBefore(trees, place, ["RdrName", "HsIPVar", "IPBind"]);
  return node?.kind === "IPBind" && place.column > node.span.startCol + node.name.length + 1
    ? undefined
    : node;
}

/** In CPP branches, one use may have several binders, which then count as one. */
function withAlternativeBinders(start: readonly Definition[], uses: readonly Use[]): Definition[] {
  const alternatives = [...groupBy(uses, ({ place }) => place).values()]
    .map((group) =>
      distinct(group.flatMap(({ definitions }) => definitions)).filter(({ sort }) => sort === "local"),
    )
    .filter(({ length }) => length > 1);
  const reached = new Map(start.map((each) => [each.id, each]));
  for (const id of reached.keys()) {
    const together = alternatives.filter((group) => group.some((each) => each.id === id));
    for (const each of together.flat()) reached.set(each.id, each);
  }
  return [...reached.values()];
}

/** The name at some place in a file. */
export interface Named {
  readonly node: RdrName | HsIPVar | IPBind;
  readonly name: string;
  /** Those at that place, in every configuration. */
  readonly uses: readonly Use[];
  /** All that it may mean. At a pun, that is the variable. */
  readonly definitions: readonly Definition[];
}

/** The name at a position, or else the one that ends there, given each configuration of its file. */
export function namedAt(configurations: readonly ModuleNames[], place: Position): Named | undefined {
  const node = nameNodeAt(
    configurations.map(({ module }) => module),
    place,
  );
  if (!node) return undefined;
  const name = node.kind === "RdrName" ? node.name : `?${node.name}`;
  const usesAround = (names: ModuleNames): Use[] => {
    // With CPP, one place may be in several declarations, or in none.
    const part = names.scope.extensions.has("CPP") ? undefined : names.partAround(node);
    const uses = names.usesOf([name], part && configurations.length === 1 ? [part] : undefined);
    return uses.map((use) =>
      use.node.span.startOffset === node.span.startOffset ? withFieldResolved(names, use) : use,
    );
  };
  const near = configurations.flatMap(usesAround);
  const uses = near.filter((use) => placeKey(use.node, "name") === placeKey(node, "name"));
  const variables = uses.filter(({ side }) => side === "name");
  const found = distinct((variables.length > 0 ? variables : uses).flatMap((use) => use.definitions));
  const isLocal = found.every(({ sort }) => sort === "local");
  return { node, name, uses, definitions: isLocal ? withAlternativeBinders(found, near) : found };
}

/**
 * What a name or a position stands for: one definition; or a type with its namesake constructor; or a local's
 * binders across CPP branches; then what stands for these in other builds. Throws `NameError` for anything else.
 */
export function findTarget(
  model: Model,
  wanted: string | FilePlace,
  options: TargetOptions = {},
): readonly Definition[] {
  const finder = new TargetFinder(model, options);
  const found = typeof wanted === "string" ? finder.named(wanted) : finder.at(wanted);
  return [...found, ...found.flatMap((each) => model.variantsOf(each))];
}

/** Throws `NameError` if other builds have their own code for a definition. */
export function requireOneVariant(model: Model, definition: Definition): void {
  const [other] = model.variantsOf(definition);
  if (other)
    throw new NameError(`in another build, \`${definition.name}\` is ${describe(other)}`, definition.span);
}
