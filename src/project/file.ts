import { GENERATORS_NAMES, isGrammar, isHsc, maskByEnding } from "../lexer/preprocess/index.js";
import { orFault, SourceError } from "../syntax/errors.js";
import type { Header, ParseOptions } from "../syntax/options.js";
import { Source } from "../syntax/source.js";
import { OffsetSpan, type Span } from "../syntax/span.js";
import { NO_CONFIG, type ProjectConfig } from "./config/index.js";
import { optionsOfFile } from "./file-options.js";
import { folderOf, locationIn } from "./locations.js";
import type { Packages } from "./packages/index.js";
import type { Owner } from "./packages/ownership.js";
import type { ProjectSource } from "./source.js";
import { declaredModuleName, mentions } from "./text-search.js";

/** One Haskell file of a project. It is read when first needed, and stays as it was read until `forget`. */
export class ProjectFile {
  readonly isBoot: boolean;
  /** The location without its ending, which a module and its boot file share. */
  readonly unit: string;
  /** It changes with the text, so it can be the key of what is made of one. */
  version = 0;
  private read?: Source | SourceError;
  private found?: { readonly owner: Owner | undefined };
  private reach?: { readonly headers: readonly Header[]; readonly mayPaste: boolean };
  private declaredName?: string;
  private settledOptions?: ParseOptions;

  constructor(
    /** As the user wrote it, or as it is shown to them. */
    readonly path: string,
    readonly location: string,
    readonly origin: ProjectSource,
    private readonly project: { readonly packages: Packages; version: number; makeRoom(): void },
    /** It is the source of a dependency, to be read and never changed. */
    readonly isLibrary: boolean,
    /** The name that an edit has given it, which its text does not have yet. */
    editedName?: string,
  ) {
    this.declaredName = editedName;
    this.isBoot = location.endsWith("-boot");
    this.unit = location.replace(/\.[\w-]+$/, "");
  }

  /** Empty if the file cannot be read. */
  get text(): string {
    const source = this.sourceOrFault();
    return source instanceof Source ? source.text : "";
  }

  /** Why the file cannot be read. */
  get fault(): SourceError | undefined {
    const source = this.sourceOrFault();
    return source instanceof SourceError ? source : undefined;
  }

  get owner(): Owner | undefined {
    return (this.found ??= { owner: this.project.packages.ownerOf(this.location) }).owner;
  }

  /** What the ids of its definitions begin with. A library's are those of the shipped table, so that the two agree. */
  get home(): string {
    return this.isLibrary && this.owner ? `${this.owner.package.name}:${this.moduleName}` : this.unit;
  }

  /** Those of its package, then its own. */
  get options(): ParseOptions {
    return (this.settledOptions ??= optionsOfFile(this.project.packages, this, this.origin.options ?? {}));
  }

  /** A dependency's own exactprint.yaml does not count. */
  get config(): ProjectConfig {
    return this.isLibrary ? NO_CONFIG : this.project.packages.configAbove(folderOf(this.location));
  }

  /** A file that a splice reads. GHC runs in the package's folder. */
  besidePackage(path: string): { readonly path: string; readonly text: string } | undefined {
    const { tree } = this.project.packages;
    const location = locationIn(this.owner?.package.folder ?? this.sourceFolder, path);
    const text = tree.isFile(location) ? orFault(() => tree.read(location)) : undefined;
    return typeof text === "string" ? { path: tree.pathOf(location), text } : undefined;
  }

  get moduleName(): string {
    return (this.declaredName ??= declaredModuleName(
      maskByEnding(this.text, { file: this.path, tolerant: true }).code,
    ));
  }

  /** The folder from which the module's name leads to its file: `src` for src/Data/Queue.hs. */
  get sourceFolder(): string {
    const way = `/${this.moduleName.replaceAll(".", "/")}`;
    return this.unit.endsWith(way) ? this.unit.slice(0, -way.length) || "/" : folderOf(this.location);
  }

  /** Whether it may use or define a name: in its text, in a header, or by pasting one together. */
  mentions(name: string): boolean {
    const { text } = this;
    if (mentions(text, name)) return true;
    const { headers, mayPaste } = (this.reach ??= this.beyondText());
    if (mayPaste || headers.some((header) => mentions(header.text, name))) return true;
    return isGrammar({ file: this.path }) && GENERATORS_NAMES.includes(name);
  }

  /** The headers that a text would find in its place, by the names that it gives them. */
  headersWith(text: string): ParseOptions["headers"] {
    const { path, location, owner } = this;
    return optionsOfFile(this.project.packages, { path, location, owner, text }).headers;
  }

  /** The files at hand that it includes, directly or not. */
  get headers(): Header[] {
    return this.text.includes("include") ? Object.values(this.options.headers ?? {}) : [];
  }

  private beyondText(): NonNullable<ProjectFile["reach"]> {
    const { text, path } = this;
    const headers = this.headers;
    const pastes = (each: string): boolean =>
      each.includes("/**/") || (each.includes("CPP") && /\w(?:\\\r?\n|\/\*.*?\*\/|##)\w/.test(each));
    return {
      headers,
      mayPaste: isHsc({ file: path }) || pastes(text) || headers.some((header) => pastes(header.text)),
    };
  }

  /** What spans point into. */
  get source(): Source {
    const source = this.sourceOrFault();
    return source instanceof Source ? source : new Source("", this.path, undefined);
  }

  spanOf(start: number, end: number): Span {
    return new OffsetSpan(this.source, start, end);
  }

  /** Drops its text and all that was made of it. Only `Model.reread` calls this. */
  forget(): void {
    this.version = ++this.project.version;
    this.read = this.reach = this.declaredName = this.settledOptions = undefined;
  }

  /** Lets go of its text until it is asked for again. */
  dropText(): void {
    if (this.read instanceof Source) this.read = undefined;
    this.settledOptions = undefined;
  }

  private sourceOrFault(): Source | SourceError {
    if (!this.read) this.project.makeRoom();
    return (this.read ??= orFault(() => new Source(this.origin.text, this.path, undefined)));
  }
}
