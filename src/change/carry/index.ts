// Carries top-level declarations to another module, with their comments, CPP lines, imports and extensions.

import { printEveryBranch, readEveryBranch } from "../../edit/branches.js";
import { parseIfPossible } from "../../edit/branches-verify.js";
import { sameTree } from "../../edit/equality.js";
import { Conditionals } from "../../edit/header/placement.js";
import { decl as declaration } from "../../edit/templates.js";
import { sourceOf } from "../../annotations/parsed-source.js";
import type { Import } from "../../scope/imports.js";
import { type Definition, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { withCommentEdits } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { SourceError } from "../../syntax/errors.js";
import type { Decl, HsModule, ImportDecl, Node } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { findAll } from "../../traverse/index.js";
import type { ChangeSet } from "../change-set.js";
import { withExtensions, wouldChange } from "../extensions.js";
import { ImportUsage } from "../import-usage/index.js";
import { SurplusImports } from "../import-usage/surplus.js";
import { withImports } from "../imports.js";
import { excerpt, withExcerptAt } from "./excerpt.js";
import { extensionsToCarry } from "./extensions.js";
import { includesToCarry } from "./macros.js";
import { Respelling } from "./respelling.js";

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

const STAND_IN = "carriedDeclarations'";

/** The text of some nodes of a module after an edit. The printer lays the edit out; the excerpt keeps the CPP lines. */
function textAfter(
  loads: readonly Load[],
  edit: (load: Load) => HsModule,
  pick: (module: HsModule, load: Load) => readonly Node[],
): string {
  const [modules, edited] = [loads.map(({ names }) => names.module), loads.map(edit)];
  const readings = modules.map((ast) => {
    const { options = {}, anns } = sourceOf(ast) ?? {};
    return { options, parsed: { ast, anns, errors: [], warnings: [] } } as Parameters<
      typeof printEveryBranch
    >[1][number];
  });
  const { text: old } = loads[0].names.scope.file;
  const text = printEveryBranch(old, readings, edited);
  const again =
    text === old
      ? modules
      : Array.from(readEveryBranch(text, readings[0].options), ({ parsed }) => parsed.ast);
  return excerpt(loads.flatMap((load, index) => pick(again[index], load)));
}

/** The imports of a module that its cargo needs, as they are written there, to begin a new module with. */
export function importsOfCargo(model: Model, { loads }: Cargo): string {
  const configurations = loads.map(({ names }) => names);
  const usage = new ImportUsage(model, configurations, {
    counts: (part) => loads.some(({ parts }) => parts.has(part as Decl)),
  });
  const surplus = new SurplusImports(usage, new ImportUsage(model, configurations), "all");
  const spelt = new Set(loads.flatMap(({ names, parts }) => [...parts.keys()].flatMap((decl) => names.usesIn(decl).map(({ name }) => name))));
  const isIdlePrelude = ({ moduleName, importList, qualified }: ImportDecl, { imports }: HsModule): boolean =>
    moduleName.name === "Prelude" &&
    !qualified &&
    configurations[0].scope.extensions.has("ImplicitPrelude") &&
    imports.filter((each) => each.moduleName.name === "Prelude").length === 1 &&
    (!importList || (importList.hiding === true && importList.items.every((item) => item.kind === "IEVar" && !spelt.has(item.name.name))));
  return textAfter(loads, ({ names }) => surplus.removeFrom(names.module), (module) => module.imports.filter((decl) => !isIdlePrelude(decl, module)));
}

/** At the end, unless a splice would then hide the code from an earlier user. */
function placeIn(names: ModuleNames, carried: readonly Definition[]): number {
  const { decls } = names.module;
  const usesCargo = (code: Node): boolean =>
    findAll(code, "RdrName").some(
      (name) =>
        carried.some((each) => each.name === name.name) &&
        names.useOf(name)?.definitions.some((each) => isAmong(each, carried)),
    );
  const splice = findAll(names.module, ["HsUntypedSplice", "HsTypedSplice", "HsQuasiQuote"]).find(
    (each) => findAll(each, ["VarBr", "HsBracket"]).length === 0 && usesCargo(each),
  );
  if (splice)
    throw new SourceError(
      "this splice runs the code, which therefore has to come from another module",
      splice.span,
    );
  const user = decls.some(({ kind }) => kind === "SpliceDecl") ? decls.findIndex(usesCargo) : -1;
  const next = decls.findIndex(({ kind }, index) => user >= 0 && index >= user && kind === "SpliceDecl");
  return new Conditionals(names.module).indexOutside(decls, next < 0 ? decls.length : next);
}

/** Throws `SourceError` if a text is read differently with another module's extensions, as `f !x` or `pattern` may be. */
function requireSameReading(
  text: string,
  { names, parts }: Load,
  options: ParseOptions,
  extensions: readonly string[],
): void {
  const read = (given: readonly string[]): HsModule | undefined =>
    parseIfPossible(text, {
      ...options,
      file: undefined,
      extensions: [...given, "CPP"],
      importedFixities: undefined,
    })?.ast;
  const [here, there] = [read(names.scope.extensions.names), read(extensions)];
  if (here && there && sameTree(here, there)) return;
  const reason = here
    ? "this code would be read differently with the extensions of the other module"
    : "this code cannot be taken out of its place";
  throw new SourceError(reason, ([...parts.keys()].at(0) ?? names.module).span);
}

export interface Destination {
  /** Its first configuration, in a model in which the cargo's module exports all that the cargo needs of it. */
  readonly names: ModuleNames;
  readonly model: Model;
  /** It begins with `importsOfCargo`. */
  readonly isNew: boolean;
  /** More that it is to import. */
  readonly imports: readonly Import[];
}

/** Puts a cargo into a module. The caller takes it out of the old one. Throws `SourceError` if it cannot mean there what it did. */
export function carry(
  changes: ChangeSet,
  { loads, definitions }: Cargo,
  { names: to, model, isNew, imports }: Destination,
): void {
  const { file } = to.scope;
  const respelling = new Respelling(model, to, definitions, isNew);
  for (const { names, parts } of loads) respelling.learn(names, [...parts.keys()]);
  const versions = loads.map(({ names, parts }) =>
    Array.from(parts.values(), (part) => respelling.applyTo(names, part)),
  );
  const code = textAfter(
    loads,
    (load) => {
      const { names, parts } = load;
      const version = versions[loads.indexOf(load)];
      const decls = names.module.decls.map((decl) => version[[...parts.keys()].indexOf(decl)] ?? decl);
      const isSame = decls.every((decl, index) => decl === names.module.decls[index]);
      return withCommentEdits(isSame ? names.module : { ...names.module, decls }, respelling.links(names));
    },
    ({ decls }, { names, parts }) => decls.filter((_, index) => parts.has(names.module.decls[index])),
  );
  const includes = includesToCarry(model, loads[0].names, code, file);
  const text = includes ? `${includes}\n${code}` : code;
  const extensions = [
    ...loads.flatMap(({ names, parts }) =>
      parts.size > 0 ? extensionsToCarry(names, [...parts.keys()], to) : [],
    ),
    ...(loads[0].names.scope.extensions.has("CPP") &&
    /^#|\b__[A-Z_]+__\b/m.test(text) &&
    !to.scope.extensions.has("CPP")
      ? ["CPP"]
      : []),
  ];
  const harmful = extensions.find((name) => !name.startsWith("No") && wouldChange(to.module, name));
  if (harmful)
    throw new SourceError(
      `the code needs ${harmful}, which would change the meaning of this module`,
      (to.module.name ?? to.module).span,
    );
  requireSameReading(text, loads[0], file.options, [...to.scope.extensions.names, ...extensions]);
  const standIn = declaration`${STAND_IN} = ()`;
  changes.receive(file.path, {
    standIn,
    versions,
    putIn: (printed) => withExcerptAt(printed, STAND_IN, text),
  });
  changes.edit(file.path, (module, names) => {
    const filled = { ...module, decls: module.decls.toSpliced(placeIn(names, definitions), 0, standIn) };
    return withExtensions(withImports(filled, [...respelling.imports, ...imports]), extensions);
  });
}
