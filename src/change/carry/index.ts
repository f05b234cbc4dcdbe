// Carries top-level declarations to another module, with their comments, CPP lines, imports and extensions.

import { withLastImport } from "../../edit/branches/conditional-entries.js";
import { Conditionals } from "../../edit/branches/conditionals.js";
import { parseIfPossible } from "../../edit/branches/verify.js";
import { decl as declaration } from "../../edit/template/index.js";
import { declarationsOf } from "../../edit/tree/declarations.js";
import { sameTree } from "../../edit/tree/equality.js";
import { directivesIn, isPredefinedMacro } from "../../lexer/preprocess/text-directives.js";
import type { Import } from "../../scope/imports.js";
import { type Definition, hasOneNamed, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { isRules } from "../../semantics/names/grammar-rules.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { collectorsOf } from "../../semantics/search/outside-uses.js";
import { Refusal } from "../../syntax/errors.js";
import { Extensions } from "../../syntax/extensions/index.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { findAll } from "../../traverse/index.js";
import type { ChangeSet } from "../change-set.js";
import { hasStringGap, withExtensions, wouldChange } from "../extensions.js";
import { withImports } from "../imports.js";
import { arrivingImports } from "./conditional-imports.js";
import { withExcerptAt } from "./excerpt.js";
import { extensionsToCarry } from "./extensions.js";
import { includesToCarry } from "./macros.js";
import { type MovedDeclarations, type MovedInConfiguration, textOfMoved } from "./moved-declarations.js";
import { CarriedNames } from "./respelling.js";

const STAND_IN = "carriedDeclarations'";

/** After the declarations of a name or else at the end, unless a splice would then hide the code from an earlier user. */
function placeIn(
  model: Model,
  names: ModuleNames,
  carried: readonly Definition[],
  after: string | undefined,
): number {
  const { decls } = names.module;
  const usesMoved = (code: Node): boolean =>
    findAll(code, "RdrName").some(
      (name) =>
        hasOneNamed(carried, name.name) &&
        names.useOf(name)?.definitions.some((each) => isAmong(each, carried)),
    );
  const splice = findAll(names.module, ["HsUntypedSplice", "HsTypedSplice", "HsQuasiQuote"]).find(
    (each) => findAll(each, ["VarBr", "HsBracket"]).length === 0 && usesMoved(each),
  );
  if (splice)
    throw new Refusal(
      "this splice runs the code, which therefore has to come from another module",
      splice.span,
    );
  const last = decls.at(-1);
  if (last && isRules(last) && !/^\s*\}/m.test(names.scope.file.text.slice(last.span.endOffset)))
    throw new Refusal(
      "this grammar has no block of code after its rules to take the declarations",
      last.span,
    );
  // A splice that collects tests by name sees only those above the splice before it.
  const isCollected = carried.some(({ name }) => collectorsOf(model, names.scope.file, name).length > 0);
  const collected = isCollected ? decls.findLastIndex(({ kind }) => kind === "SpliceDecl") : -1;
  const first = decls.some(({ kind }) => kind === "SpliceDecl") ? decls.findIndex(usesMoved) : -1;
  const user = first < 0 ? collected : first;
  const next = decls.findIndex(({ kind }, index) => user >= 0 && index >= user && kind === "SpliceDecl");
  const own: readonly Decl[] = after === undefined ? [] : declarationsOf(names.module, after);
  const wanted = decls.findLastIndex((decl) => own.includes(decl)) + 1 || decls.length;
  // Above a splice, the code could not see what that splice and the declarations below it define.
  const lastSplice = decls.findLastIndex(({ kind }) => kind === "SpliceDecl");
  return new Conditionals(names.module).indexOutside(
    decls,
    next >= 0 ? next : wanted > lastSplice ? wanted : decls.length,
  );
}

/** Throws `SourceError` if a text is read differently with another module's extensions, as `f !x` or `pattern` may be. */
function requireSameReading(
  text: string,
  { names, parts }: MovedInConfiguration,
  options: ParseOptions,
  extensions: readonly string[],
): void {
  const hasDirectives = directivesIn(text).directives.length > 0;
  const read = (given: readonly string[]): HsModule | undefined =>
    parseIfPossible(text, {
      ...options,
      file: undefined,
      extensions: hasDirectives ? [...given, "CPP"] : given,
      importedFixities: undefined,
    })?.ast;
  const [here, there] = [read(names.scope.extensions.names), read(extensions)];
  const changesCpp = names.scope.extensions.has("CPP") !== Extensions.of(extensions).has("CPP");
  if (here && there && sameTree(here, there) && !(changesCpp && hasStringGap(here))) return;
  const reason = here
    ? "this code would be read differently with the extensions of the other module"
    : "this code cannot be taken out of its place";
  throw new Refusal(reason, ([...parts.keys()].at(0) ?? names.module).span);
}

export interface Destination {
  /** Its first configuration, in a model in which the moved code's module exports all that the moved code needs of it. */
  readonly names: ModuleNames;
  readonly model: Model;
  /** It begins with `importsOfMoved`. */
  readonly isNew: boolean;
  /** More that it is to import. */
  readonly imports: readonly Import[];
  /** The definition of its own that the code is to follow. */
  readonly after?: string;
}

/** Puts moved declarations into a module. The caller takes it out of the old one. Throws `SourceError` if it cannot mean there what it did. */
export function carry(
  changes: ChangeSet,
  { byConfiguration, definitions }: MovedDeclarations,
  { names: to, model, isNew, imports, after }: Destination,
): void {
  const { file } = to.scope;
  const respelling = new CarriedNames(model, to, definitions, isNew);
  for (const { names, parts } of byConfiguration) respelling.learn(names, [...parts.keys()]);
  const versions = byConfiguration.map(({ names, parts }) =>
    Array.from(parts.values(), (part) => respelling.applyTo(names, part)),
  );
  const code = textOfMoved(byConfiguration, versions, (names) => respelling.links(names));
  const arriving = arrivingImports(
    respelling,
    byConfiguration.map(({ names }) => names),
  );
  const withImportLines = `${arriving?.text ?? ""}${code}`;
  const includes = includesToCarry(byConfiguration[0].names, withImportLines, file);
  const text = includes ? `${includes}\n${code}` : code;
  const extensions = [
    ...byConfiguration.flatMap(({ names, parts }) =>
      parts.size > 0 ? extensionsToCarry(names, [...parts.keys()], to) : [],
    ),
    ...(byConfiguration[0].names.scope.extensions.has("CPP") &&
    (directivesIn(`${withImportLines}${includes}`).directives.length > 0 ||
      text.split(/\W+/).some(isPredefinedMacro)) &&
    !to.scope.extensions.has("CPP")
      ? ["CPP"]
      : []),
  ];
  const harmful = extensions.find((name) => !name.startsWith("No") && wouldChange(to.module, name));
  if (harmful)
    throw new Refusal(
      `the code needs ${harmful}, which would change the meaning of this module`,
      (to.module.name ?? to.module).span,
    );
  requireSameReading(text, byConfiguration[0], file.options, [...to.scope.extensions.names, ...extensions]);
  const standIn = declaration`${STAND_IN} = ()`;
  changes.receive(file.path, {
    standIn,
    versions,
    text,
    imports: arriving,
    putIn: (printed) => withExcerptAt(arriving?.putIn(printed) ?? printed, STAND_IN, text),
  });
  changes.edit(file.path, (module, names) => {
    const filled = {
      ...module,
      decls: module.decls.toSpliced(placeIn(model, names, definitions, after), 0, standIn),
    };
    const edited = withExtensions(withImports(filled, [...respelling.imports, ...imports]), extensions);
    return arriving ? withLastImport(edited, arriving.standIn) : edited;
  });
}
