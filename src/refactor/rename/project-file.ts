import { parseEveryBranch } from "../../edit/branches.js";
import { maskLiterate } from "../../lexer/preprocess/index.js";
import { ParseError } from "../../syntax/errors.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type Position, Source } from "../../syntax/source.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";
import type { ProjectSource } from "../project/source.js";
import type { Definition } from "../scope/definitions.js";
import type { Entity } from "./entity.js";
import { ModuleVersion } from "./module-version.js";
import { declaredModuleName, mentions } from "../project/text-search.js";

interface Parse {
  readonly versions: readonly ModuleVersion[];
  readonly errors: readonly ParseError[];
}

/** The trees that a file will have, and the name that they gain. */
interface Revision {
  readonly trees: readonly HsModule[];
  readonly newName: string;
}

/** Whether two definitions of one name in one module are the same thing. Types may each have such a field. */
export function isSameDefinition(a: Pick<Entity, "namespace" | "sort" | "parent">, b: typeof a): boolean {
  if (a.namespace !== b.namespace) return false;
  return (a.sort !== "field" && b.sort !== "field") || (a.sort === b.sort && a.parent === b.parent);
}

/** A source that is parsed only when a question about it cannot be answered from its text. */
export class ProjectFile {
  readonly path: string;
  readonly text: string;
  readonly moduleName: string;
  readonly isBoot: boolean;
  /** The path without its ending, which a module and its boot file share. */
  readonly unit: string;
  private parse?: Parse;
  private readonly mentioned = new Map<string, boolean>();

  constructor(
    private readonly source: ProjectSource,
    private readonly revision?: Revision,
  ) {
    this.path = source.path;
    this.text = source.text;
    this.moduleName = declaredModuleName(maskLiterate(source.text, { file: source.path }).code);
    this.isBoot = source.path.endsWith("-boot");
    this.unit = source.path.replace(/\.[\w-]+$/, "");
    if (revision) this.mentioned.set(revision.newName, true);
  }

  get options(): ParseOptions {
    return { ...this.source.options, file: this.path };
  }

  /** One for each CPP configuration; none if not even the header can be parsed. */
  get versions(): readonly ModuleVersion[] {
    return (this.parse ??= this.read()).versions;
  }

  get parseErrors(): readonly ParseError[] {
    return (this.parse ??= this.read()).errors;
  }

  /** Whether it was needed, and could not be parsed at all. */
  get hasFailed(): boolean {
    return this.parse?.versions.length === 0;
  }

  mentions(name: string): boolean {
    const found = this.mentioned.get(name) ?? mentions(this.text, name);
    this.mentioned.set(name, found);
    return found;
  }

  /** What it defines under a name, in any configuration. */
  entities(name: string): Entity[] {
    if (!this.mentions(name)) return [];
    const all = this.versions.flatMap((version) =>
      version.definitions(name).map((definition) => this.entityOf(definition, version)),
    );
    return all.filter((entity) => all.find((other) => isSameDefinition(other, entity)) === entity);
  }

  /** An empty span at a position, which need not be within the text. */
  spanAt({ line, column }: Position): Span {
    const place = { startLine: line, endLine: line, startCol: column, endCol: column };
    return { ...place, startOffset: 0, endOffset: 0, file: this.path, generatedBy: undefined };
  }

  spanOf(start: number, end: number): Span {
    return new OffsetSpan(new Source(this.text, this.path, undefined), start, end);
  }

  /** This file as it will be after an edit that brings in a new name. */
  revise(edit: (module: HsModule) => HsModule, newName: string): ProjectFile {
    return new ProjectFile(this.source, { trees: this.versions.map(({ ast }) => edit(ast)), newName });
  }

  private entityOf({ binder, fields, ...definition }: Definition, version: ModuleVersion): Entity {
    return {
      ...definition,
      id: `${this.path}:${binder.span.startOffset}`,
      name: binder.name,
      span: binder.span,
      file: this,
      fields: fields?.map(({ name }) => name),
      lacksSelector: definition.sort === "field" && version.has("NoFieldSelectors"),
    };
  }

  private read(): Parse {
    if (this.revision)
      return { versions: this.revision.trees.map((ast) => new ModuleVersion(this, ast)), errors: [] };
    try {
      const results = parseEveryBranch(this.text, { ...this.options, tolerant: true });
      return {
        versions: results.map(({ ast }) => new ModuleVersion(this, ast)),
        errors: results.flatMap(({ errors }) => errors),
      };
    } catch (error) {
      if (error instanceof ParseError) return { versions: [], errors: [error] };
      throw error;
    }
  }
}
