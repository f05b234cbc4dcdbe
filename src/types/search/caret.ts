// What stands at a position of a document.

import type { ProjectFile } from "../../project/file.js";
import { importOf } from "../../scope/imports.js";
import type { Span } from "../../syntax/span.js";
import { type Definition, distinct } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleExports } from "../../semantics/modules/exports.js";
import { documentedNames } from "../../semantics/names/documentation.js";
import { writtenSpan } from "../../semantics/names/macros.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { wordsIn } from "../../semantics/names/words.js";
import { type FilePlace, namedAt, nodeAtOrBefore } from "./target.js";
import { qualifiedName } from "../../syntax/names.js";
import type { ModuleName } from "../../syntax/nodes/index.js";
import { nodeAt } from "../../traverse/find.js";

/** A name as it is written, and all that it may mean. */
export interface NameAt extends Pick<Span, "startOffset" | "endOffset"> {
  readonly name: string;
  readonly definitions: readonly Definition[];
  /** None in a comment, or in code that does not parse. */
  readonly uses: readonly Use[];
}

export interface ModuleAt {
  readonly node: ModuleName;
  /** Several for an alias that imports share. */
  readonly modules: readonly ModuleExports[];
}

export function placeAt(file: ProjectFile, offset: number): FilePlace {
  const { startLine: line, startCol: column } = file.spanOf(offset, offset);
  return { path: file.path, line, column };
}

export class Caret {
  readonly place: FilePlace;

  constructor(
    private readonly model: Model,
    /** One for each CPP configuration. */
    readonly configurations: readonly ModuleNames[],
    readonly file: ProjectFile,
    readonly offset: number,
  ) {
    this.place = placeAt(file, offset);
  }

  name(): NameAt | undefined {
    return this.nameInCode() ?? this.wordInText() ?? this.nameInComment();
  }

  nameInCode(): NameAt | undefined {
    const named = namedAt(this.configurations, this.place);
    if (!named) return undefined;
    const { node, name, definitions, uses } = named;
    const { startOffset, endOffset } = writtenSpan(node);
    const end = node.kind === "IPBind" ? startOffset + name.length : endOffset;
    return { name, definitions, uses, startOffset, endOffset: end };
  }

  /** In the header, an import or a `module M`. */
  module(): ModuleAt | undefined {
    for (const { module, scope } of this.configurations) {
      const node = nodeAtOrBefore([module], this.place, ["ModuleName"]);
      if (!node) continue;
      const own = module.imports.find(({ moduleName, alias }) => moduleName === node || alias === node);
      if (!own && node.name === scope.name) return { node, modules: [this.model.exportsOf(this.file)] };
      const imports = own
        ? [importOf(own)]
        : scope.imports.filter(({ qualifier }) => qualifier === node.name);
      return { node, modules: imports.flatMap((each) => this.model.imported(this.file, each)) };
    }
    return undefined;
  }

  /** In code that does not parse and in a quasi-quote, a word means what it does in the code around. */
  private wordInText(): NameAt | undefined {
    for (const names of this.configurations) {
      const nodes = [this.offset, this.offset - 1].map((offset) => nodeAt(names.module, offset));
      const node = nodes.find((each) => each?.kind === "Unparsed" || each?.kind === "HsQuasiQuote");
      if (!node) continue;
      const { startOffset: from, endOffset: to } = node.span;
      const word = wordsIn(this.file.text.slice(from, to)).findLast(
        ({ offset }) => from + offset <= this.offset,
      );
      const startOffset = from + (word?.offset ?? 0);
      const endOffset = startOffset + (word ? qualifiedName(word).length : 0);
      if (!word || endOffset < this.offset) return undefined;
      const uses = names.usesAt(node).filter((use) => qualifiedName(use) === qualifiedName(word));
      const definitions = distinct(uses.flatMap((use) => use.definitions));
      return { name: word.name, definitions, uses: [], startOffset, endOffset };
    }
    return undefined;
  }

  /** A Haddock link, or a name in a doctest. */
  private nameInComment(): NameAt | undefined {
    const { file, offset } = this;
    const near = file.text.slice(Math.max(0, offset - 100), offset + 100);
    const found = this.configurations
      .flatMap((names) => documentedNames(names, ({ name }) => near.includes(name)))
      .find(({ start, end }) => start <= offset && offset <= end);
    return found && { ...found, uses: [], startOffset: found.start, endOffset: found.end };
  }
}
