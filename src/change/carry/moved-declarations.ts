// Declarations that leave a module, and their text. The printer lays out any edit; an excerpt keeps the CPP lines.

import { sourceOf } from "../../annotations/parsed-source.js";
import { Conditionals } from "../../edit/branches/conditionals.js";
import { editEveryBranch, parseEveryBranch, printEveryBranch } from "../../edit/branches/index.js";
import { leadingComments, trailingComments } from "../../edit/tree/comments.js";
import { isGrammar } from "../../lexer/preprocess/grammars.js";
import type { ParseResult } from "../../parser/index.js";
import { importOf } from "../../scope/imports.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { withCommentEdits } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Decl, HsModule, ImportDecl } from "../../syntax/nodes/index.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";
import { generatedSpan } from "../../syntax/span.js";
import { isForInstances } from "../import-usage/entries.js";
import { ImportUsage } from "../import-usage/index.js";
import { allOrphansBehind } from "../import-usage/orphans.js";
import { SurplusImports } from "../import-usage/surplus.js";
import { excerpt } from "./excerpt.js";

/** What leaves one CPP configuration of a module. */
export interface MovedInConfiguration {
  readonly names: ModuleNames;
  /** For each declaration that goes, wholly or in part, what goes of it. */
  readonly parts: ReadonlyMap<Decl, Decl>;
}

export interface MovedDeclarations {
  /** One for each configuration. */
  readonly byConfiguration: readonly MovedInConfiguration[];
  /** All that the declarations define, members included. */
  readonly definitions: readonly Definition[];
}

function isInComments(decl: Decl, { start }: TextReplacement): boolean {
  const [first, last] = [leadingComments(decl).at(0) ?? decl, trailingComments(decl).at(-1) ?? decl];
  return first.span.startOffset <= start && start < last.span.endOffset;
}

/** The rest of a fixity declaration that goes in part. The text around the moved code is read by it. */
function fixitiesLeft(decl: Decl, part: Decl): Decl[] {
  if (decl.kind !== "FixitySig" || part.kind !== "FixitySig") return [];
  const span = generatedSpan("carry");
  const names = decl.names.filter(({ name }) => !part.names.some((each) => each.name === name));
  return names.length > 0 ? [{ ...decl, span, names: names.map((name) => ({ ...name, span })) }] : [];
}

/** The text of what goes. `versions` are its declarations as they are to be written, for each configuration. */
export function textOfMoved(
  byConfiguration: readonly MovedInConfiguration[],
  versions: readonly (readonly Decl[])[],
  linksIn: (names: ModuleNames) => readonly TextReplacement[],
): string {
  const modules = byConfiguration.map(({ names }) => names.module);
  const edited = byConfiguration.map(({ names, parts }, index) => {
    const [{ module }, going] = [names, [...parts.keys()]];
    const written = new Map(going.map((decl, at) => [decl, versions[index][at]]));
    const decls = [
      ...module.decls.map((decl) => written.get(decl) ?? decl),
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
  const { text: old } = byConfiguration[0].names.scope.file;
  const text = printEveryBranch(old, readings, edited);
  const again = text === old ? modules : parseEveryBranch(text, readings[0].options).map(({ ast }) => ast);
  return excerpt(
    byConfiguration.flatMap(({ parts }, index) =>
      again[index].decls.filter((_, at) => parts.has(modules[index].decls[at])),
    ),
  );
}

/** A module's text up to its last import in any configuration, with the conditionals that are open there closed. */
function headerOf(modules: readonly HsModule[]): string {
  const { text = "" } = sourceOf(modules[0]) ?? {};
  const last = Math.max(0, ...modules.flatMap(({ imports }) => imports.map(({ span }) => span.endOffset)));
  const later = modules
    .flatMap(({ decls }) => decls.map(({ span }) => lineStartAt(text, span.startOffset)))
    .filter((start) => start >= last);
  const end = Math.min(text.length, ...later);
  const depth = new Conditionals(modules[0]).openAt(end).length;
  const { file = "" } = modules[0].span;
  const isPlain =
    !/\.lhs$/.test(file) && !isGrammar({ file }) && !/\bwhere\s*\{(?!-)/.test(text.slice(0, end));
  return isPlain ? text.slice(0, end) + "#endif\n".repeat(depth) : text;
}

/** The imports of a module that the moved code needs, as they are written there, to begin a new module with. */
export function importsOfMoved(model: Model, { byConfiguration }: MovedDeclarations): string {
  const configurations = byConfiguration.map(({ names }) => names);
  const usage = new ImportUsage(model, configurations, {
    counts: (part) => byConfiguration.some(({ parts }) => parts.has(part as Decl)),
  });
  const surplus = new SurplusImports(usage, new ImportUsage(model, configurations), "all");
  const spelt = new Set(
    byConfiguration.flatMap(({ names, parts }) =>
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
  const isIdleForInstances = (decl: ImportDecl): boolean =>
    decl.moduleName.name !== "Prelude" &&
    isForInstances(decl) &&
    configurations
      .map((names) => usage.unspeltUsageIn(names))
      .every(
        ({ isInDoubt, instanceModules }) =>
          !isInDoubt &&
          !allOrphansBehind(model, scope.file, importOf(decl)).some((each) => instanceModules.has(each)),
      );
  const { options } = scope.file;
  const header = editEveryBranch(
    headerOf(configurations.map(({ module }) => module)),
    (module) => surplus.removeFrom(module),
    options,
  );
  return excerpt(
    parseEveryBranch(header, options).flatMap(({ ast }) =>
      ast.imports.filter((decl) => !isIdlePrelude(decl, ast) && !isIdleForInstances(decl)),
    ),
  );
}
