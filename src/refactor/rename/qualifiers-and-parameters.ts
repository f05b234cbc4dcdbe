// Two kinds of name that no definition stands behind: the alias of an import, and an implicit parameter.

import { ChangeSet } from "../../change/change-set.js";
import type { Intent } from "../../change/compare-uses.js";
import type { ProjectChange } from "../../change/project.js";
import type { ProjectFile } from "../../project/file.js";
import type { Import } from "../../scope/imports.js";
import type { Model } from "../../semantics/model.js";
import { documentedNames, withCommentEdits } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { nodeAtOrBefore } from "../../types/search/target.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal, wrongRequest } from "../../syntax/errors.js";
import { isModuleName, type WrittenName } from "../../syntax/names.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { findAll, transform } from "../../traverse/index.js";
import type { Renaming } from "./edit.js";
import { checkSpelling } from "./new-name.js";
import type { RenamePlace } from "./target.js";

const IMPLICIT = ["HsIPVar", "IPBind", "HsIParamTy"] as const;

function treesOf(model: Model, file: ProjectFile): HsModule[] {
  return model.parse(file).map(({ parsed }) => parsed.ast);
}

/** Edits every configuration of some files, and refuses if any name would come to mean something else. */
function editAll(
  model: Model,
  files: readonly ProjectFile[],
  edit: (names: ModuleNames) => HsModule,
  intent?: Intent,
): ProjectChange {
  const set = new ChangeSet(model);
  for (const { path } of files) set.edit(path, (_, names) => edit(names));
  return { changes: set.finishOrRefuse(intent).changes, warnings: [] };
}

/** The alias that a name or a position stands for, and the files in which it is to change. */
export function aliasAt(
  model: Model,
  old: string | RenamePlace,
): [alias: string, files: ProjectFile[]] | undefined {
  const hasAlias = (file: ProjectFile, alias: string): boolean =>
    file.mentions(alias) &&
    model
      .summariesOf(file)
      .some(({ imports }) =>
        imports.some(({ module, qualifier }) => qualifier === alias && module !== alias),
      );
  const { given } = model.files;
  if (typeof old === "string") {
    const files = isModuleName(old) ? given.filter((file) => hasAlias(file, old)) : [];
    return files.length > 0 ? [old, files] : undefined;
  }
  const file = given.find((each) => each === model.files.named(old.path));
  const node =
    file &&
    nodeAtOrBefore(
      model.read(file).configurations.map(({ parsed }) => parsed.ast),
      old,
      ["ModuleName", "RdrName"],
    );
  const alias = node?.kind === "RdrName" ? node.qualifier : node?.name;
  return file && node && alias && old.column <= node.span.startCol + alias.length + 1 && hasAlias(file, alias)
    ? [alias, [file]]
    : undefined;
}

function withAlias(names: ModuleNames, { from, to }: Renaming, comments: boolean): HsModule {
  const { scope, module } = names;
  const isAliased = (via: Import | undefined): boolean => via?.qualifier === from && via.module !== from;
  const isShared =
    scope.name === from || scope.imports.some((each) => each.qualifier === from && !isAliased(each));
  const follows = (name: WrittenName): boolean =>
    name.qualifier === from && (!isShared || scope.provisions(name).some(({ via }) => isAliased(via)));
  const passedOn = module.exportList?.items.find(
    (item) => item.kind === "IEModuleContents" && [from, to].includes(item.moduleName.name),
  );
  if (passedOn && (isShared || scope.name === to || scope.imports.some(({ qualifier }) => qualifier === to)))
    throw new Refusal("this would export other names than before", passedOn.span);
  const edited = transform(module, {
    up: {
      RdrName: (name) => (follows(name) ? { ...name, qualifier: to } : undefined),
      HsDo: (block) => (block.qualifier === from ? { ...block, qualifier: to } : undefined),
      ModuleName: (name, { field, parent }) =>
        name.name === from && (field === "alias" || parent?.kind === "IEModuleContents")
          ? { ...name, name: to }
          : undefined,
    },
  });
  const documented = comments ? documentedNames(names, follows) : [];
  return withCommentEdits(
    edited,
    documented.map(({ start }) => ({ start, end: start + from.length, text: to })),
  );
}

export function renameAlias(
  model: Model,
  files: readonly ProjectFile[],
  names: Renaming,
  comments: boolean,
): ProjectChange {
  if (!isModuleName(names.to))
    throw wrongRequest(`the new name of the alias ${names.from} must look like a module's name`);
  return editAll(model, files, (tree) => withAlias(tree, names, comments));
}

/** The implicit parameter that `?name` or a position stands for, without its question mark. */
export function implicitParameterAt(model: Model, old: string | RenamePlace): string | undefined {
  if (typeof old === "string") return /^\?([\p{Ll}_].*)/u.exec(old)?.[1];
  const file = model.files.named(old.path);
  const trees = file?.text.includes("?")
    ? model.read(file).configurations.map(({ parsed }) => parsed.ast)
    : [];
  const node = nodeAtOrBefore(trees, old, IMPLICIT);
  return node && old.line === node.span.startLine && old.column <= node.span.startCol + node.name.length + 1
    ? node.name
    : undefined;
}

/** Types tie a use of an implicit parameter to its binder, across modules, so all of one name change together. */
export function renameImplicitParameter(model: Model, { from, to }: Renaming): ProjectChange {
  if (!/^[\p{Ll}_]/u.test(to))
    throw wrongRequest(`the new name of ?${from} must be a word that begins with a lower-case letter`);
  checkSpelling(to);
  const usesOf = (name: string, files: readonly ProjectFile[]): Node[] =>
    files
      .filter(({ text }) => text.includes(`?${name}`))
      .flatMap((file) =>
        treesOf(model, file).flatMap((tree) => findAll(tree, IMPLICIT, (node) => node.name === name)),
      );
  const { given, all } = model.files;
  const [[first], [rival]] = [usesOf(from, given), from === to ? [] : usesOf(to, all)];
  if (!first) throw new Refusal(`found no implicit parameter ?${from}`);
  if ([from, to].includes("callStack"))
    throw new Refusal("?callStack is GHC's own, and has to keep its name", first.span);
  if (rival) throw new Refusal(`?${to} is in use here, and would come to be the same parameter`, rival.span);
  const respelt = <N extends Node & { readonly name: string }>(node: N): N | undefined =>
    node.name === from ? { ...node, name: to } : undefined;
  const files = given.filter(({ text }) => text.includes(`?${from}`));
  const result = editAll(
    model,
    files,
    ({ module }) => transform(module, { up: { HsIPVar: respelt, IPBind: respelt, HsIParamTy: respelt } }),
    {
      nameAfter: ({ name, node }) => (name === `?${from}` && node.kind !== "RdrName" ? `?${to}` : name),
      isExempt: ({ name }) => name === `?${from}`,
    },
  );
  const left = distinctBy(usesOf(from, all.slice(given.length)), ({ span }) => span.file);
  return {
    ...result,
    warnings: left.map(
      ({ span }) =>
        new Refusal(`?${from} is used here too, but this file is not among those to change`, span),
    ),
  };
}
