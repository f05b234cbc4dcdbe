// Names that reach a module's code from outside its tree: by a splice, an included file or a preprocessor.

import { sourceOf } from "../../annotations/parsed-source.js";
import { blankOut } from "../../lexer/preprocess/masked.js";
import { directivesIn, directivesOf, looksLikeMacro } from "../../lexer/preprocess/text-directives.js";
import type { ProjectFile } from "../../project/file.js";
import { isPreprocessed } from "../../project/text-search.js";
import { remembered } from "../../syntax/collections.js";
import { isConstructorName, readName, type WrittenName } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { findAll } from "../../traverse/find.js";
import { type Definition, isKnown } from "../definition.js";
import { wordsInCode } from "../generators/inputs.js";
import { namesFrom } from "../generators/outputs.js";
import { type GeneratorCall, type ReadSplice, readSplice, splicesIn } from "../generators/splices.js";
import { SHAKESPEARE_CODE, TEST_DRIVERS } from "../generators/table.js";
import type { Model } from "../model.js";
import type { ModuleScope } from "../modules/module-scope.js";
import type { ModuleNames } from "../names/module-names.js";
import type { Use } from "../names/use.js";
import { wordsIn } from "../names/words.js";

/** A name that may be used, in either namespace. */
export interface HiddenName extends WrittenName {
  readonly span: Span;
  /** Who uses it, as words that `name` can follow. */
  readonly user: string;
  /** A known generator is sure to use it. */
  readonly isSure?: boolean;
  /** The generator calls it with whatever arguments it takes. */
  readonly makesArguments?: boolean;
}

export interface HiddenUses {
  readonly names: readonly HiddenName[];
  /** Why any name at all may be used. */
  readonly mayUseAny?: string;
}

const NAME_MAKER = /\b(?:mkName|lookupValueName|lookupTypeName|dyn)\b/;
const STRING = /"([^"\\\s]+)"/g;
const JOINED_STRING = /"(\w{2,})"\s*(?:\+\+|<>)|(?:\+\+|<>)\s*"(\w{2,})"/g;

/** A shorter word is in too many names by chance. */
const SHORTEST_PART = 3;

const HTTP_METHODS = ["get", "post", "put", "delete", "patch", "head", "options", "handle"];

const nameMakers = new WeakMap<
  Model,
  { readonly makers: readonly ProjectFile[]; readonly behind: Map<ProjectFile, ProjectFile[]> }
>();

/** The files whose code a splice may run by using a name, and that make names of strings. */
function makersBehind(model: Model, definition: Definition | undefined): ProjectFile[] {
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

/** The names that a module defines, and that its imports offer. */
export function namesOffered(scope: ModuleScope): string[] {
  return [
    ...new Set([
      ...scope.summary.definitions.map(({ name }) => name),
      ...scope.imports.flatMap((each) => scope.namesOfferedBy(each)),
    ]),
  ];
}

/** The words that a splice hands to its generator, with the members of each type, which it can ask the compiler for. */
export function wordsGivenTo({ splice, quoted }: ReadSplice, scope: ModuleScope): string[] {
  const texts = findAll(splice, ["HsLit", "HsQuasiQuote"]).map(({ text }) => text);
  const names = findAll(splice, "VarBr").map(({ name }) => name.name);
  return [
    ...new Set([
      ...names,
      ...quoted.flatMap((type) => scope.memberNames(type)),
      ...texts.flatMap(wordsIn).map(({ name }) => name),
    ]),
  ];
}

/** Whether a generator may have made one name from another, by adding to it or changing its case. */
export function mayBeMadeFrom(name: string, word: string): boolean {
  const core = word.replace(/^_/, "").toLowerCase();
  return core.length >= SHORTEST_PART
    ? name.toLowerCase().includes(core)
    : name.replace(/^_/, "").toLowerCase() === core;
}

function ofCall(
  { generator, name: by, inputs, files }: GeneratorCall,
  { splice }: ReadSplice,
  scope: ModuleScope,
): HiddenUses {
  const { span } = splice;
  const sure =
    (user: string) =>
    (written: WrittenName): HiddenName => ({
      name: written.name,
      qualifier: written.qualifier,
      span,
      user,
      isSure: true,
    });
  const { uses = [], collects = [], language, reads } = generator;
  // The routes may come from another module's splice, whose constructors are then in scope.
  const isIndirect = language === "routes" && uses.length > 0 && !inputs.some(({ values }) => values.route);
  const handlers = isIndirect
    ? namesOffered(scope).filter((name) =>
        HTTP_METHODS.some(
          (method) => name.startsWith(method) && isConstructorName(name.slice(method.length)),
        ),
      )
    : [];
  const hasRoute = (name: string): boolean => scope.visible(name.replace(/^\p{Ll}+/u, "")).length > 0;
  return {
    names: [
      ...uses.flatMap((template) => namesFrom(template, inputs)).map(sure(`\`${by}\` calls`)),
      ...handlers.map((name) => ({ name, span, user: `\`${by}\` may call`, isSure: hasRoute(name) })),
      ...scope.summary.definitions
        .filter(({ name }) => collects.some((prefix) => name.startsWith(prefix)))
        .map(sure("this splice collects tests by name, and runs"))
        .map((each) => ({ ...each, makesArguments: generator.makesArguments })),
      ...files.flatMap(({ path, text }) =>
        (language ? wordsIn(text) : wordsInCode(text, SHAKESPEARE_CODE)).map(
          sure(`${path}, which this splice reads, spells`),
        ),
      ),
    ],
    mayUseAny:
      reads && files.length === 0 ? `\`${by}\` splices in a file, which may use any name` : undefined,
  };
}

/** A generator that is not in the table may use each word that it is given, and any name that holds one. */
function ofUnknown(model: Model, { scope, module }: ModuleNames, read: ReadSplice): HiddenUses {
  const { splice, unknown } = read;
  const possible = (name: WrittenName): HiddenName => ({
    ...name,
    span: splice.span,
    user: "this splice may use",
  });
  const definitions = unknown.map((name) => scope.lookup(name, "value").at(0));
  const makers = [...new Set(definitions.flatMap((each) => makersBehind(model, each)))].map(
    ({ text }) => text,
  );
  const texts = [
    ...findAll(splice, "HsLit").map(({ text }) => text),
    ...makers,
    ...(NAME_MAKER.test(scope.file.text) ? [scope.file.text] : []),
  ];
  const ends = texts.flatMap((text) =>
    Array.from(text.matchAll(JOINED_STRING), ([, first, last]) => first ?? last),
  );
  const declares = module.decls.some((decl) => decl.kind === "SpliceDecl" && decl.splice === splice);
  const mayJoin = declares && (makers.length > 0 || definitions.some((each) => each && !each.file));
  const words = mayJoin ? wordsGivenTo(read, scope) : [];
  const isJoined = (name: string): boolean =>
    ends.some((end) => name.startsWith(end) || name.endsWith(end)) ||
    words.some((word) => mayBeMadeFrom(name, word));
  const isProjects = (name: string): boolean =>
    scope.visible(name).some(({ definition: { file } }) => file && !file.isLibrary);
  const joined =
    ends.length + words.length > 0
      ? namesOffered(scope).filter((name) => isJoined(name) && isProjects(name))
      : [];
  const tests =
    splice.kind === "HsQuasiQuote"
      ? []
      : scope.summary.definitions.filter(({ name }) =>
          TEST_DRIVERS.some(({ prefixes = [] }) => prefixes.some((prefix) => name.startsWith(prefix))),
        );
  const unseen =
    splice.kind === "HsQuasiQuote"
      ? undefined
      : unknown.find((name, at) => {
          const definition = definitions[at];
          return definition
            ? !isKnown(definition)
            : scope.unknownSuppliers(name, "value").some((from) => from !== scope.name);
        });
  return {
    names: [
      ...texts.flatMap((text) => Array.from(text.matchAll(STRING), ([, word]) => readName(word))),
      ...[...joined, ...tests.map(({ name }) => name)].map((name) => ({ name })),
    ].map(possible),
    mayUseAny: unseen && `what a splice makes of \`${unseen.name}\` is not known`,
  };
}

/** The splices and quasi-quotes in some parts of a module. */
export function splicesOf({ scope, module }: ModuleNames, parts: readonly Node[]): ReadSplice[] {
  const { extensions } = scope;
  if (!extensions.has("TemplateHaskell") && !extensions.has("QuasiQuotes")) return [];
  const isParsed = module === sourceOf(module)?.root;
  const mayHoldOne = ({ kind, span }: Node): boolean =>
    !isParsed ||
    kind === "SpliceDecl" ||
    /\$[\p{L}_($]|\[[\w.']+\|/u.test(scope.file.text.slice(span.startOffset, span.endOffset)) ||
    extensions.has("CPP");
  return parts
    .filter(mayHoldOne)
    .flatMap(splicesIn)
    .map((splice) => readSplice(scope, module.decls, splice));
}

/** A type such as `HTYPE_INT`, which no module defines: a macro puts some other type in its place. */
function isMacroType(use: Use): boolean {
  return use.occurrence.namespace === "type" && looksLikeMacro(use.name) && use.definitions.length === 0;
}

/** Of the directives, only a `#define` can put anything in the code. */
function codeOfHeader(text: string): string {
  const others = directivesIn(text, { extensions: ["CPP"] }).directives.map(
    ({ word, start, end, argumentStart }) => ({ start, end: word === "define" ? argumentStart : end }),
  );
  return blankOut(text, others).replace(/\/\*[^]*?\*\//g, " ");
}

function ofInclude(names: ModuleNames, parts: readonly Node[], included: string, start: number): HiddenUses {
  const { file, extensions } = names.scope;
  const text = file.options.headers?.[included]?.text;
  const span = file.spanOf(start, start);
  if (text !== undefined)
    return {
      names: wordsIn(codeOfHeader(text)).map(({ name, qualifier }) => ({
        name,
        qualifier,
        span,
        user: `${included} may use`,
      })),
    };
  // A header that is not at hand is taken to define constants, unless a type or a declaration is a macro.
  const isCode =
    !included.endsWith(".h") ||
    parts.some((part) => names.usesIn(part).some(isMacroType)) ||
    names.module.decls.some(
      ({ kind }) => kind === "Unparsed" || (kind === "SpliceDecl" && !extensions.has("TemplateHaskell")),
    );
  return { names: [], mayUseAny: isCode ? `${included} is not at hand, and may use any name` : undefined };
}

/** What some parts of a module may use beyond the `Use`s in them. */
export function hiddenUses(model: Model, names: ModuleNames, parts = names.parts): HiddenUses {
  const found = [
    ...splicesOf(names, parts).flatMap((read) => [
      ...read.calls.map((call) => ofCall(call, read, names.scope)),
      ...(read.unknown.length > 0 || read.calls.length === 0 ? [ofUnknown(model, names, read)] : []),
    ]),
    ...directivesOf(names.module).includes.map(({ name, start }) => ofInclude(names, parts, name, start)),
  ];
  return {
    names: found.flatMap((each) => each.names),
    mayUseAny: isPreprocessed(names.scope.file.text)
      ? "a preprocessor adds code to this module"
      : found.find((each) => each.mayUseAny)?.mayUseAny,
  };
}
