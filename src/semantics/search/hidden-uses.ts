// Names that reach a module's code from outside its tree: by a splice, an included file or a preprocessor.

import { directivesOf, looksLikeMacro } from "../../lexer/preprocess/text-directives.js";
import type { ProjectFile } from "../../project/file.js";
import { isPreprocessed } from "../../project/text-search.js";
import { remembered } from "../../syntax/collections.js";
import { isConstructorName, readName, type WrittenName } from "../../syntax/names.js";
import type { Node, RdrName } from "../../syntax/nodes/index.js";
import { findAll } from "../../traverse/index.js";
import { isKnown } from "../definition.js";
import type { Model } from "../model.js";
import type { ModuleNames } from "../names/module-names.js";
import type { Use } from "../names/use.js";
import { wordsIn } from "../names/words.js";

export interface HiddenUses {
  /** Each may be used, in either namespace. */
  readonly names: readonly WrittenName[];
  /** Beginnings and endings from which a splice may put a name together. */
  readonly fragments: readonly string[];
  /** Why any name at all may be used. */
  readonly mayUseAny?: string;
}

const NAME_MAKER = /\b(?:mkName|lookupValueName|lookupTypeName|dyn)\b/;
const STRING = /"([^"\\\s]+)"/g;
const JOINED_STRING = /"(\w{2,})"\s*(?:\+\+|<>)|(?:\+\+|<>)\s*"(\w{2,})"/g;
/** Such as `hamletFile` and `persistFileWith`, but not those that only embed a file's bytes. */
const TEMPLATE_READER = /^(?!embed|addDependent|make|read)\w+File(?:With|Reload|Debug)?$/;

const nameMakers = new WeakMap<
  Model,
  { readonly makers: readonly ProjectFile[]; readonly behind: Map<ProjectFile, ProjectFile[]> }
>();

/** The files whose code a splice may run by using a name, and that make names of strings. */
function makersBehind(model: Model, { definitions: [definition] }: Use): ProjectFile[] {
  const home = definition?.file;
  if (!home) return [];
  const { all, libraries } = model.files;
  const { makers, behind } = remembered(nameMakers, model, () => ({
    makers: [...all, ...libraries].filter(({ text }) => NAME_MAKER.test(text)),
    behind: new Map(),
  }));
  const isInPackage = (file: ProjectFile): boolean => file.owner?.package === home.owner?.package;
  return remembered(behind, home, () =>
    makers.filter((file) => isInPackage(file) && model.importChain(home, file)),
  );
}

function whyAnyName({ name, definitions, suppliers, scope }: Use): string | undefined {
  if (TEMPLATE_READER.test(name)) return `\`${name}\` splices in a file, which may use any name`;
  const isUnknown =
    definitions.length > 0
      ? !definitions.some(isKnown)
      : suppliers.some(({ module, isInTable }) => !isInTable && module !== scope.name);
  return isUnknown && !isConstructorName(name)
    ? `what a splice makes of \`${name}\` is not known`
    : undefined;
}

function ofSplices(model: Model, names: ModuleNames, parts: readonly Node[]): HiddenUses[] {
  const { extensions, file } = names.scope;
  if (!extensions.has("TemplateHaskell") && !extensions.has("QuasiQuotes")) return [];
  const splices = parts.flatMap((part) => {
    const quoted = new Set(
      findAll(part, "HsBracket").flatMap((quote) => findAll(quote, ["HsUntypedSplice", "HsTypedSplice"])),
    );
    return findAll(
      part,
      ["HsUntypedSplice", "HsTypedSplice", "HsQuasiQuote"],
      (node) => node.kind === "HsQuasiQuote" || !quoted.has(node),
    );
  });
  const usesOf = (written: readonly RdrName[]): Use[] => written.flatMap((name) => names.useOf(name) ?? []);
  const run = usesOf(splices.flatMap((splice) => findAll(splice, "HsVar").map(({ name }) => name)));
  const quoters = usesOf(splices.flatMap((splice) => (splice.kind === "HsQuasiQuote" ? splice.quoter : [])));
  const makers = new Set([...run, ...quoters].flatMap((use) => makersBehind(model, use)));
  const texts = [
    ...splices.flatMap((splice) => findAll(splice, "HsLit").map(({ text }) => text)),
    ...Array.from(makers, ({ text }) => text),
    ...(splices.length > 0 && NAME_MAKER.test(file.text) ? [file.text] : []),
  ];
  return [
    {
      names: texts.flatMap((text) => Array.from(text.matchAll(STRING), ([, word]) => readName(word))),
      fragments: texts.flatMap((text) =>
        Array.from(text.matchAll(JOINED_STRING), ([, first, last]) => first ?? last),
      ),
      mayUseAny: run.map(whyAnyName).find(Boolean),
    },
  ];
}

/** A type such as `HTYPE_INT`, which no module defines: a macro puts some other type in its place. */
function isMacroType(use: Use): boolean {
  return use.occurrence.namespace === "type" && looksLikeMacro(use.name) && use.definitions.length === 0;
}

function ofInclude(names: ModuleNames, parts: readonly Node[], included: string): HiddenUses {
  const text = names.scope.file.options.headers?.[included]?.text;
  if (text !== undefined) return { names: wordsIn(text.replace(/\/\*[^]*?\*\//g, " ")), fragments: [] };
  // A header that is not at hand is taken to define constants, unless a type or a declaration is a macro.
  const isCode =
    !included.endsWith(".h") ||
    parts.some((part) => names.usesIn(part).some(isMacroType)) ||
    names.module.decls.some(
      ({ kind }) =>
        kind === "Unparsed" || (kind === "SpliceDecl" && !names.scope.extensions.has("TemplateHaskell")),
    );
  return {
    names: [],
    fragments: [],
    mayUseAny: isCode ? `${included} is not at hand, and may use any name` : undefined,
  };
}

/** What some parts of a module may use beyond the `Use`s in them. */
export function hiddenUses(model: Model, names: ModuleNames, parts = names.parts): HiddenUses {
  const found = [
    ...ofSplices(model, names, parts),
    ...directivesOf(names.module).includes.map(({ name }) => ofInclude(names, parts, name)),
  ];
  return {
    names: found.flatMap((each) => each.names),
    fragments: found.flatMap((each) => each.fragments),
    mayUseAny: isPreprocessed(names.scope.file.text)
      ? "a preprocessor adds code to this module"
      : found.find((each) => each.mayUseAny)?.mayUseAny,
  };
}
