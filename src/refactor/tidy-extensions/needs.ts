// Which extensions the code of a module needs, in any of its CPP configurations.

import { sourceOf } from "../../annotations/parsed-source.js";
import { mayNeed } from "../../change/carry/extensions.js";
import { isWrittenInUnicode } from "../../change/extensions.js";
import { isCppIdle } from "../../change/idle-cpp.js";
import type { Reading } from "../../edit/branches/index.js";
import { isGrammar } from "../../lexer/preprocess/grammars.js";
import { codeInHeader } from "../../lexer/preprocess/headers.js";
import { directivesOf } from "../../lexer/preprocess/text-directives.js";
import type { ProjectFile } from "../../project/file.js";
import { isPreprocessed } from "../../project/text-search.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { BLOCKS, extensionsBearingOn, extensionsPermitting } from "../../syntax/extensions/permits.js";
import { SHOWN_BY_CODE, SHOWN_BY_TEXT } from "../../syntax/extensions/table.js";
import { isOperatorName } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import { children, descendants } from "../../traverse/children.js";

/** Uses of an extension that the table of syntax does not show, each erring towards yes. */
const ALSO_NEEDED: Readonly<Record<string, (node: Node) => boolean>> = {
  BlockArguments: (node) => node.kind === "HsApp" && BLOCKS.has(node.fn.kind),
  ExistentialQuantification: ({ kind }) => kind === "ConDeclGADT",
  ExplicitForAll: (node) => "binders" in node && node.binders !== undefined,
  GeneralizedNewtypeDeriving: (node) =>
    node.kind === "DerivDecl" ||
    ("derivings" in node && node.keyword === "newtype" && node.derivings.length > 0),
  KindSignatures: (node) => "kindSignature" in node && node.kindSignature !== undefined,
  MagicHash: (node) => node.kind === "ModuleName" && node.name.endsWith("#"),
  // These two bear on defaulting too.
  OverloadedLists: (node) => node.kind === "RdrName" && node.name === "[]",
  OverloadedStrings: (node) =>
    node.kind === "RdrName" && (node.name === "fromString" || node.name === "IsString"),
  TypeOperators: (node) => node.kind === "HsTyVar" && isOperatorName(node.name.name),
  // Derived code, and an inferred type, may hold unboxed tuples.
  UnboxedTuples: (node) =>
    node.kind === "HsDerivingClause" ||
    node.kind === "DerivDecl" ||
    (node.kind === "RdrName" && node.name.includes("#")),
};

export class ExtensionNeeds {
  private readonly shown = new Set<string>();
  private readonly nodes: readonly Node[];
  private readonly hasSplices: boolean;
  /** Some of its code is not in any tree. */
  private readonly hidesCode: boolean;

  constructor(
    private readonly file: ProjectFile,
    private readonly readings: readonly Reading[],
    private readonly configurations: readonly ModuleNames[],
  ) {
    this.nodes = readings.flatMap(({ parsed }) => descendants(parsed.ast));
    for (const parent of this.nodes) {
      for (const node of children(parent))
        for (const name of [...extensionsPermitting(node, parent).flat(), ...extensionsBearingOn(node)])
          this.shown.add(name);
    }
    this.hasSplices = this.nodes.some(
      ({ kind }) => kind === "HsUntypedSplice" || kind === "HsTypedSplice" || kind === "HsQuasiQuote",
    );
    const { includes } = directivesOf(readings[0].parsed.ast);
    this.hidesCode =
      isPreprocessed(file.text) ||
      isGrammar(file.options) ||
      this.nodes.some(({ kind }) => kind === "Unparsed") ||
      includes.some(({ name }) => !name.endsWith(".h")) ||
      file.headers.some((header) => !(codeInHeader(header).trim() === "")) ||
      readings.some(
        ({ parsed }) => parsed.warnings.length > 0 || (sourceOf(parsed.ast)?.expansions.length ?? 0) > 0,
      );
  }

  /** Whether the code has, or may have, a use for an extension that is on. */
  mayNeed(name: string): boolean {
    const test = ALSO_NEEDED[name] as ((node: Node) => boolean) | undefined;
    return (
      this.shown.has(name) ||
      (test !== undefined && this.nodes.some(test)) ||
      this.configurations.some((names) => mayNeed(names, names.module.decls, name))
    );
  }

  /** Whether it is sure that the module means the same with an extension off. */
  isIdle(name: string): boolean {
    if (name === "CPP")
      return !this.hasSplices && isCppIdle(this.file, sourceOf(this.readings[0].parsed.ast)?.text ?? "");
    const isShown = SHOWN_BY_TEXT.has(name) || (SHOWN_BY_CODE.has(name) && !this.hasSplices);
    if (!isShown || this.hidesCode || this.mayNeed(name)) return false;
    return name !== "UnicodeSyntax" || this.readings.every(({ parsed }) => !isWrittenInUnicode(parsed.ast));
  }
}
