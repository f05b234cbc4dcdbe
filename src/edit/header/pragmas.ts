import { sourceOf } from "../../annotations/parsed-source.js";
import { parseModule } from "../../parser/index.js";
import { SourceError } from "../../syntax/errors.js";
import type { ExtensionName, HeaderPragma, HsModule, LanguagePragma } from "../../syntax/nodes/index.js";
import { generatedSpan } from "../../syntax/span.js";
import { REMOVE, SKIP, transform } from "../../traverse/index.js";
import { Conditionals } from "../branches/conditionals.js";
import { sortedIndex, type SortKey, writtenText } from "./placement.js";

const GENERATED_BY = "addLanguagePragma";
const ORDERS: readonly SortKey<string>[] = [(name) => name, (name) => name.toLowerCase()];

function isLanguagePragma(pragma: HeaderPragma): pragma is LanguagePragma {
  return pragma.kind === "LanguagePragma";
}

function opposite(extension: string): string {
  return /^No[A-Z]/.test(extension) ? extension.slice(2) : `No${extension}`;
}

/** Where a name belongs among others. One that may undo what another implies has to come last. */
function extensionIndex(names: readonly string[], extension: string): number {
  const mayUndo = /^No(?!ImplicitPrelude$|MonomorphismRestriction$)[A-Z]|^ImplicitPrelude$/.test(extension);
  return (mayUndo ? undefined : sortedIndex(names, extension, ORDERS)) ?? names.length;
}

/** A pragma spelt like the others. */
function pragmaLike(models: readonly LanguagePragma[], extension: string): HeaderPragma {
  const texts = models.map(writtenText).filter((text) => !text.includes("\n"));
  const [, opening = "{-# LANGUAGE ", space = " "] = /^(\{-# ?\w+ +).*?( ?)#-\}$/.exec(texts[0] ?? "") ?? [];
  return parseModule(`${opening}${extension}${space}#-}`, { generatedBy: GENERATED_BY }).ast.pragmas[0];
}

function joinList(list: LanguagePragma, extension: string, conditionals: Conditionals): LanguagePragma {
  const { extensions } = list;
  const wanted = extensionIndex(
    extensions.map(({ name }) => name),
    extension,
  );
  const added: ExtensionName = { kind: "ExtensionName", span: generatedSpan(GENERATED_BY), name: extension };
  return {
    ...list,
    extensions: extensions.toSpliced(conditionals.indexOutside(extensions, wanted), 0, added),
  };
}

export function withoutExtensions(
  module: HsModule,
  isUnwanted: (extension: ExtensionName) => boolean,
): HsModule {
  return transform(module, {
    down: (node) => {
      if (node.kind === "ExtensionName") return isUnwanted(node) ? REMOVE : undefined;
      return node === module || node.kind === "LanguagePragma" ? undefined : SKIP;
    },
  });
}

/**
 * Turns an extension on: in a pragma of its own, or in the list of a file that keeps one. It follows the file's
 * order and spelling, stays outside every `#if`, and takes the place of a pragma that says the opposite.
 */
export function addLanguagePragma(module: HsModule, extension: string): HsModule {
  if (!/^[A-Z][A-Za-z0-9]*$/.test(extension)) {
    throw new SourceError(`${JSON.stringify(extension)} is not the name of an extension`, module.span);
  }
  const conditionals = new Conditionals(module);
  const cleared = withoutExtensions(
    module,
    (node) => node.name === opposite(extension) && conditionals.isClear(node),
  );
  const { pragmas } = cleared;
  const models = pragmas.filter(isLanguagePragma).filter((pragma) => conditionals.isOutside(pragma));
  const present = models.flatMap(({ extensions }) => extensions);
  if (present.some((node) => node.name === extension && conditionals.isClear(node))) return cleared;

  const lists = models.filter(({ extensions }) => extensions.length > 1);
  const list = lists.length * 2 >= models.length ? lists.at(-1) : undefined;
  if (list)
    return {
      ...cleared,
      pragmas: pragmas.with(pragmas.indexOf(list), joinList(list, extension, conditionals)),
    };

  const rank = extensionIndex(
    models.map(({ extensions }) => extensions[0].name),
    extension,
  );
  const index = rank > 0 ? pragmas.indexOf(models[rank - 1]) + 1 : Math.max(pragmas.indexOf(models[0]), 0);
  const [first] = pragmas;
  const hasCommentAbove =
    first === models[0] &&
    first?.span.generatedBy === undefined &&
    /\S/.test(sourceOf(module)?.text.slice(0, first?.span.startOffset) ?? "");
  if (first && index === 0 && hasCommentAbove && models[0].extensions.length === 1) {
    // The first pragma keeps its place below the comment, and hands its extension on to a new one.
    const [old] = models[0].extensions;
    return {
      ...cleared,
      pragmas: [
        { ...models[0], extensions: [{ ...old, name: extension }] },
        pragmaLike(models, old.name),
        ...pragmas.slice(1),
      ],
    };
  }
  const added = pragmaLike(models, extension);
  return { ...cleared, pragmas: pragmas.toSpliced(conditionals.indexOutside(pragmas, index), 0, added) };
}

/** Takes an extension out of every LANGUAGE pragma. A pragma goes with its last extension. */
export function removeLanguagePragma(module: HsModule, extension: string): HsModule {
  return withoutExtensions(module, ({ name }) => name === extension);
}
