import { maskLiterate } from "../lexer/preprocess/index.js";
import { SourceError } from "../syntax/errors.js";
import type { ParseOptions } from "../syntax/options.js";
import { Source } from "../syntax/source.js";
import { OffsetSpan, type Span } from "../syntax/span.js";
import { folderOf } from "./locations.js";
import type { Packages } from "./packages/index.js";
import { optionsGivenBy } from "./packages/options.js";
import type { Owner } from "./packages/ownership.js";
import { mergedOptions, type ProjectSource } from "./source.js";
import { declaredModuleName, mentions } from "./text-search.js";

/** A value, or the fault that stood in its way. */
function orFault<Value>(read: () => Value): Value | SourceError {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

/** One Haskell file of a project. It is read when first needed, and from then on stays as it was read. */
export class ProjectFile {
  readonly isBoot: boolean;
  /** The location without its ending, which a module and its boot file share. */
  readonly unit: string;
  private read?: Source | SourceError;
  private found?: { readonly owner: Owner | SourceError | undefined };
  private declaredName?: string;
  private settledOptions?: ParseOptions;

  constructor(
    /** As the user wrote it, or as it is shown to them. */
    readonly path: string,
    readonly location: string,
    readonly origin: ProjectSource,
    private readonly packages: Packages,
    /** It is the source of a dependency, to be read and never changed. */
    readonly isLibrary: boolean,
  ) {
    this.isBoot = location.endsWith("-boot");
    this.unit = location.replace(/\.[\w-]+$/, "");
  }

  /** Empty if the file cannot be read. */
  get text(): string {
    const source = this.source();
    return source instanceof Source ? source.text : "";
  }

  /** Why the file, or the file of its package, cannot be read. */
  get fault(): SourceError | undefined {
    return [this.source(), this.ownership()].find((each) => each instanceof SourceError);
  }

  get owner(): Owner | undefined {
    const owner = this.ownership();
    return owner instanceof SourceError ? undefined : owner;
  }

  /** Those of its package, then its own. */
  get options(): ParseOptions {
    const { owner } = this;
    return (this.settledOptions ??= mergedOptions(
      { file: this.path, ...(owner && optionsGivenBy(owner)) },
      this.origin.options,
    ));
  }

  get moduleName(): string {
    return (this.declaredName ??= declaredModuleName(
      maskLiterate(this.text, { file: this.path, tolerant: true }).code,
    ));
  }

  /** The folder from which the module's name leads to its file: `src` for src/Data/Queue.hs. */
  get sourceFolder(): string {
    const way = `/${this.moduleName.replaceAll(".", "/")}`;
    return this.unit.endsWith(way) ? this.unit.slice(0, -way.length) || "/" : folderOf(this.location);
  }

  mentions(name: string): boolean {
    return mentions(this.text, name);
  }

  spanOf(start: number, end: number): Span {
    const source = this.source();
    return new OffsetSpan(
      source instanceof Source ? source : new Source("", this.path, undefined),
      start,
      end,
    );
  }

  private source(): Source | SourceError {
    return (this.read ??= orFault(() => new Source(this.origin.text, this.path, undefined)));
  }

  private ownership(): Owner | SourceError | undefined {
    return (this.found ??= { owner: orFault(() => this.packages.ownerOf(this.location)) }).owner;
  }
}
