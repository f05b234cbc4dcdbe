// Declarations that leave a module, and their text. The printer lays out any edit; an excerpt keeps the CPP lines.

import { sourceOf } from "../../annotations/parsed-source.js";
import { nestingStep } from "../../annotations/trivia.js";
import { editEveryBranch, parseEveryBranch, printEveryBranch } from "../../edit/branches/index.js";
import { leadingComments, trailingComments } from "../../edit/tree/comments.js";
import { isGrammar } from "../../lexer/preprocess/grammars.js";
import type { ParseResult } from "../../parser/index.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { type CommentEdit, withCommentEdits } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Decl, HsModule, ImportDecl } from "../../syntax/nodes/index.js";
import { lineStartAt } from "../../syntax/source.js";
import { generatedSpan } from "../../syntax/span.js";
import { ImportUsage } from "../import-usage/index.js";
import { SurplusImports } from "../import-usage/surplus.js";
import { excerpt } from "./excerpt.js";

/** What leaves one CPP configuration of a module. */
export interface Load {
  readonly names: ModuleNames;
  /** For each declaration that goes, wholly or in part, what goes of it. */
  readonly parts: ReadonlyMap<Decl, Decl>;
}

export interface Cargo {
  /** One for each configuration. */
  readonly loads: readonly Load[];
  /** All that the declarations define, members included. */
  readonly definitions: readonly Definition[];
}

function isInComments(decl: Decl, { start }: CommentEdit): boolean {
  const [first, last] = [leadingComments(decl).at(0) ?? decl, trailingComments(decl).at(-1) ?? decl];
  return first.span.startOffset <= start && start < last.span.endOffset;
}

/** The rest of a fixity declaration that goes in part. The text around the cargo is read by it. */
function fixitiesLeft(decl: Decl, part: Decl): Decl[] {
  if (decl.kind !== "FixitySig" || part.kind !== "FixitySig") return [];
  const span = generatedSpan("carry");
  const names = decl.names.filter(({ name }) => !part.names.some((each) => each.name === name));
  return names.length > 0 ? [{ ...decl, span, names: names.map((name) => ({ ...name, span })) }] : [];
}

/** The text of what goes. `versions` are its declarations as they are to be written, for each load. */
export function textOfCargo(
  loads: readonly Load[],
  versions: readonly (readonly Decl[])[],
  linksIn: (names: ModuleNames) => readonly CommentEdit[],
): string {
  const modules = loads.map(({ names }) => names.module);
  const edited = loads.map(({ names, parts }, index) => {
    const [{ module }, going] = [names, [...parts.keys()]];
    const decls = [
      ...module.decls.map((decl) => versions[index][going.indexOf(decl)] ?? decl),
      ...[...parts].flatMap(([decl, part]) => fixitiesLeft(decl, part)),
    ];
    const isSame = decls.every((decl, at) => decl === module.decls[at]);
    const links = linksIn(names).filter((link) => going.some((decl) => isInComments(decl, link)));
    return withCommentEdits(isSame ? module : { ...module, decls }, links);
  });
  const readings = modules.map((ast) => ({
    options: sourceOf(ast)?.options ?? {},
    parsed: { ast } as ParseResult<HsModule>,
  }));
  const { text: old } = loads[0].names.scope.file;
  const text = printEveryBranch(old, readings, edited);
  const again = text === old ? modules : parseEveryBranch(text, readings[0].options).map(({ ast }) => ast);
  return excerpt(
    loads.flatMap(({ parts }, index) =>
      again[index].decls.filter((_, at) => parts.has(modules[index].decls[at])),
    ),
  );
}

/** A module's text up to its last import in any configuration, with the conditionals that are open there closed. */
function headerOf(modules: readonly HsModule[]): string {
  const { text = "", hidden = [] } = sourceOf(modules[0]) ?? {};
  const last = Math.max(0, ...modules.flatMap(({ imports }) => imports.map(({ span }) => span.endOffset)));
  const later = modules
    .flatMap(({ decls }) => decls.map(({ span }) => lineStartAt(text, span.startOffset)))
    .filter((start) => start >= last);
  const end = Math.min(text.length, ...later);
  const depth = hidden
    .filter(({ start }) => start < end)
    .reduce((sum, line) => sum + nestingStep({ ...line, text: text.slice(line.start, line.end) }), 0);
  const { file = "" } = modules[0].span;
  const isPlain =
    !/\.lhs$/.test(file) && !isGrammar({ file }) && !/\bwhere\s*\{(?!-)/.test(text.slice(0, end));
  return isPlain ? text.slice(0, end) + "#endif\n".repeat(depth) : text;
}

/** The imports of a module that its cargo needs, as they are written there, to begin a new module with. */
export function importsOfCargo(model: Model, { loads }: Cargo): string {
  const configurations = loads.map(({ names }) => names);
  const usage = new ImportUsage(model, configurations, {
    counts: (part) => loads.some(({ parts }) => parts.has(part as Decl)),
  });
  const surplus = new SurplusImports(usage, new ImportUsage(model, configurations), "all");
  const spelt = new Set(
    loads.flatMap(({ names, parts }) =>
      [...parts.keys()].flatMap((decl) => names.usesIn(decl).map(({ name }) => name)),
    ),
  );
  const [{ scope }] = configurations;
  const isIdlePrelude = ({ moduleName, importList, qualified }: ImportDecl, { imports }: HsModule): boolean =>
    moduleName.name === "Prelude" &&
    !qualified &&
    scope.extensions.has("ImplicitPrelude") &&
    imports.filter((each) => each.moduleName.name === "Prelude").length === 1 &&
    (!importList ||
      (importList.hiding === true &&
        importList.items.every((item) => item.kind === "IEVar" && !spelt.has(item.name.name))));
  const { options } = scope.file;
  const header = editEveryBranch(
    headerOf(configurations.map(({ module }) => module)),
    (module) => surplus.removeFrom(module),
    options,
  );
  return excerpt(
    parseEveryBranch(header, options).flatMap(({ ast }) =>
      ast.imports.filter((decl) => !isIdlePrelude(decl, ast)),
    ),
  );
}
