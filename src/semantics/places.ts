// Where things stand in the trees of their modules.

import type { ProjectFile } from "../project/file.js";
import { bindersOf } from "../scope/index.js";
import { remembered } from "../syntax/collections.js";
import type { Node } from "../syntax/nodes/index.js";
import type { HsModule } from "../syntax/nodes/module.js";
import type { Type } from "../syntax/nodes/types.js";
import { SourceMemo } from "../syntax/source-memo.js";
import { children, descendants } from "../traverse/children.js";
import { findFirst } from "../traverse/find.js";
import type { Definition } from "./definition.js";
import type { Model } from "./model.js";
import type { ModuleNames } from "./names/module-names.js";

/** Where something is defined. */
export interface Declaration {
  readonly names: ModuleNames;
  /** From the parent of its name up to the module. */
  readonly ancestors: readonly Node[];
}

const PARENTS = new SourceMemo<Node, ReadonlyMap<Node, Node>>();

/** The nodes above one in a module, nearest first. */
export function ancestorsOf(names: ModuleNames, node: Node): Node[] {
  const part = names.partAround(node) ?? names.module;
  const parents = remembered(PARENTS, part, () => {
    const pairs = descendants(part).flatMap((parent) =>
      children(parent).map((child) => [child, parent] as const),
    );
    return new Map(pairs);
  });
  const found: Node[] = [];
  for (let above = parents.get(node); above; above = parents.get(above)) found.push(above);
  return [...found, names.module];
}

/** The signature that stands beside a definition, among the declarations of `holder`. */
export function signatureIn(holder: Node | undefined, name: string): Type | undefined {
  for (const decl of holder && "decls" in holder ? holder.decls : []) {
    const isSignature = decl.kind === "TypeSig" || decl.kind === "ClassOpSig" || decl.kind === "PatSynSig";
    if (isSignature && decl.names.some((each) => each.name === name)) return decl.type;
  }
  return undefined;
}

/** Finds declarations for one piece of work. It keeps the trees that it reads, so it should not outlive that. */
export class DeclarationFinder {
  private readonly trees = new Map<ProjectFile, readonly HsModule[]>();

  constructor(private readonly model: Model) {}

  /** Undefined if the source is not at hand. `near` is the tree to prefer. */
  find(definition: Definition, near?: ModuleNames): Declaration | undefined {
    const { file, span, name } = definition;
    if (!file || !span) return undefined;
    const search = (names: ModuleNames): Declaration | undefined => {
      const isIt = (node: Node): boolean =>
        node.span.startOffset === span.startOffset && (node.kind !== "RdrName" || node.name === name);
      const part = names.partAround({ span });
      const binder = part && findFirst(part, ["RdrName", "RecordWildcard"], isIt);
      return binder && { names, ancestors: ancestorsOf(names, binder) };
    };
    const read = (): HsModule[] => this.model.read(file).configurations.map(({ parsed }) => parsed.ast);
    return (
      (near?.scope.file === file ? search(near) : undefined) ??
      remembered(this.trees, file, read)
        .map((tree) => search(this.model.namesIn(tree, file)))
        .find(Boolean)
    );
  }
}

/** A text with neither a header nor a `main` is a snippet, whose imports are elsewhere. */
export function isWholeModule(module: HsModule): boolean {
  return module.name !== undefined || bindersOf(module).some(({ name }) => name === "main");
}
