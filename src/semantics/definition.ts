import type { ProjectFile } from "../project/file.js";
import type { DefinitionSort } from "../scope/definitions.js";
import type { Offer } from "../scope/imports.js";
import { distinctBy, narrowingBy } from "../syntax/collections.js";
import { placeOf } from "../syntax/errors.js";
import type { Fixity } from "../syntax/fixity.js";
import type { Namespace } from "../syntax/names.js";
import type { Node } from "../syntax/nodes/index.js";
import type { Source } from "../syntax/source.js";
import { SourceSpan, type Span } from "../syntax/span.js";
import { placeOfBinder } from "./names/macros.js";
import type { Declared } from "./summary.js";

/** Anything that a name can refer to. */
export interface Definition {
  /** The same for every way to name it, and for no other definition. It outlasts edits that leave it in its file. */
  readonly id: string;
  readonly name: string;
  readonly namespace: Namespace;
  /** `"unknown"` is for a name of which nothing is known but a module that exports it. */
  readonly sort: DefinitionSort | "local" | "unknown";
  /** The module that defines it. For a library, that may be an internal one, such as `GHC.Base` for `map`. */
  readonly module: string;
  readonly package?: string;
  /** Its name where it is defined. Absent unless the source is at hand. */
  readonly span?: Span;
  /** The type of a constructor or a field, or the class of a method. */
  readonly parent?: string;
  /** The field names of a constructor or a pattern synonym, in order. */
  readonly fields?: readonly string[];
  /** Absent if none is declared. */
  readonly fixity?: Fixity;
  /** @internal */
  readonly file?: ProjectFile;
  /**
   * What its module's summary says of it.
   * @internal
   */
  readonly declared?: Declared;
}

/** Types of one module may each have a field of one name. */
export function idOf(
  home: string,
  { name, namespace, sort, parent }: Offer & Pick<Definition, "sort">,
): string {
  return sort === "field" ? `${home} field ${parent ?? ""} ${name}` : `${home} ${namespace} ${name}`;
}

/** Its file is no enumerable part of it, so that a program can log or compare one. */
class DefinitionInFile implements Definition {
  readonly #file: ProjectFile;
  readonly #declared: Declared | undefined;
  readonly name: string;
  readonly namespace: Namespace;
  readonly module: string;

  constructor(
    readonly id: string,
    { name, namespace }: Offer,
    readonly sort: Definition["sort"],
    readonly span: Span,
    file: ProjectFile,
    declared?: Declared,
  ) {
    [this.name, this.namespace, this.module] = [name, namespace, file.moduleName];
    this.#file = file;
    this.#declared = declared;
  }

  get file(): ProjectFile {
    return this.#file;
  }

  get declared(): Declared | undefined {
    return this.#declared;
  }
}

class TopLevelDefinition extends DefinitionInFile {
  readonly package: string | undefined;
  readonly parent: string | undefined;
  readonly fields: readonly string[] | undefined;
  readonly fixity: Fixity | undefined;

  constructor(file: ProjectFile, declared: Declared) {
    super(
      idOf(file.home, declared),
      declared,
      declared.sort,
      new DeclaredSpan(file, declared),
      file,
      declared,
    );
    this.package = file.owner?.package.name;
    this.parent = declared.parent;
    this.fields = declared.fields;
    this.fixity = declared.fixity;
  }
}

/** Follows its name when an edit that leaves the summary as it is moves that name: see `Model.reread`. */
class DeclaredSpan extends SourceSpan {
  constructor(
    private readonly home: ProjectFile,
    private readonly declared: Declared,
  ) {
    super();
  }

  get source(): Source {
    return this.home.source;
  }

  get startOffset(): number {
    return this.declared.start;
  }

  get endOffset(): number {
    return this.declared.end;
  }
}

export function sourceDefinition(file: ProjectFile, declared: Declared): Definition {
  return new TopLevelDefinition(file, declared);
}

/** A local is known by where it is bound, which is the same in every CPP configuration and after a rename. */
export function localDefinition(file: ProjectFile, offer: Offer, binder: Node): Definition {
  const [{ span }, { name }] = [binder, offer];
  const id = `local ${span.file} ${placeOfBinder(binder)}${span.generatedBy ? ` ${span.generatedBy} ${name}` : ""}`;
  return new DefinitionInFile(id, offer, "local", span, file);
}

/** Stands for whatever a module exports under a name, when that is all that is known. */
export function unknownDefinition(module: string, { name, namespace, parent }: Offer): Definition {
  return { id: `? ${module} ${namespace} ${name}`, name, namespace, sort: "unknown", module, parent };
}

export function isKnown({ sort }: Definition): boolean {
  return sort !== "unknown";
}

export function distinct(definitions: readonly Definition[]): readonly Definition[] {
  return definitions.length < 2 ? definitions : distinctBy(definitions, ({ id }) => id);
}

const withId = narrowingBy<Definition>(({ id }) => [id]);
const withName = narrowingBy<Definition>(({ name }) => [name]);

export function isAmong({ id }: Definition, definitions: readonly Definition[]): boolean {
  return withId(definitions, id).some((each) => each.id === id);
}

export function hasOneNamed(definitions: readonly Definition[], name: string): boolean {
  return withName(definitions, name).some((each) => each.name === name);
}

/** Whether two definitions are sure to differ. An unknown module may pass on a library's name, but not the project's. */
export function areRivals(a: Definition, b: Definition): boolean {
  const isOurs = ({ file }: Definition): boolean => file !== undefined && !file.isLibrary;
  return a.id !== b.id && ((isKnown(a) && isKnown(b)) || isOurs(a) || isOurs(b));
}

/** A field, or a member of an unknown type, which may be one. */
export function mayBeField({ sort, parent }: Definition): boolean {
  return sort === "field" || (sort === "unknown" && parent !== undefined);
}

/** For messages: "the field `size` at src/Box.hs:3:18". `via` is the module that it is imported from. */
export function describe({ name, sort, span, module }: Definition, via = module): string {
  if (!span) return `\`${name}\` from ${via}`;
  return span.generatedBy ? `a new ${sort} \`${name}\`` : `the ${sort} \`${name}\` at ${placeOf(span)}`;
}
