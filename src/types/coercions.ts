// Code needs a constructor or a field that it does not name only for `Coercible` or `HasField`, or to marshal or derive.
// Those constraints have to come from somewhere, so most code can be ruled out with no inference.

import { hasDirective } from "../annotations/parsed-source.js";
import { writtenText } from "../edit/header/placement.js";
import type { ProjectFile } from "../project/file.js";
import { mentions } from "../project/text-search.js";
import type { LibraryExports } from "../semantics/library/index.js";
import type { LibraryExport } from "../semantics/library/table.js";
import type { Model } from "../semantics/model.js";
import type { ModuleScope } from "../semantics/modules/module-scope.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { Use } from "../semantics/names/use.js";
import { splicesOf } from "../semantics/search/hidden-uses.js";
import { groupBy, remembered } from "../syntax/collections.js";
import { lazy } from "../syntax/lazy.js";
import type { Decl } from "../syntax/nodes/declarations.js";
import type { Node } from "../syntax/nodes/index.js";
import { descendants } from "../traverse/children.js";
import { definedNames, describedNames } from "../traverse/declared-names.js";
import { findAll } from "../traverse/find.js";
import { hasSort } from "../traverse/sorts.js";
import { TypeEnvironment } from "./environment/index.js";
import { dataDeclarationsIn } from "./environment/outline.js";
import type { DataLike } from "./environment/read-declarations.js";
import type { SourceDeclarations } from "./environment/source.js";
import { COERCING } from "./environment/table.generated.js";
import { lacksSignature, signaturesAmong } from "./infer/bindings.js";

/** The names that are in play, among those of the table that can ask for the two classes. */
interface Signs {
  readonly types: readonly string[];
  readonly all: readonly string[];
}

/** How a module passes the constraints on to those that import it. */
interface Exposure {
  /** Some type in it has one, as written or as inferred. */
  readonly isInTypes: boolean;
  /** It quotes code that may ask for one wherever it is spliced. */
  readonly isQuoted: boolean;
  /** The definitions that have one only in some builds, or by a macro. Inference does not see those. */
  readonly unseen: readonly string[] | "any";
}

export interface MemberNeeds {
  /** Those that have to be typed, to learn what they need. */
  readonly decls: readonly Decl[];
  /** Some coercion is beyond inference, so any newtype's constructor may be needed. */
  readonly mayCoerce: boolean;
}

const NO_EXPOSURE: Exposure = { isInTypes: false, isQuoted: false, unseen: [] };

/** Under these, syntax can ask for `HasField`. */
const SELECTING = ["OverloadedRecordDot", "OverloadedLabels"];

const coercing = lazy(() => new Set(COERCING.split("\n")));
const rowsByLibrary = new WeakMap<LibraryExports, readonly LibraryExport[]>();
const exposures = new WeakMap<SourceDeclarations, Map<string, Exposure>>();

function signsFrom(libraries: Iterable<LibraryExports>): Signs {
  const rows = [...libraries].flatMap((library) =>
    remembered(rowsByLibrary, library, () =>
      library.entry.exports.filter((row) => coercing().has(`${row.package}:${row.module} ${row.name}`)),
    ),
  );
  const namesOf = (some: readonly LibraryExport[]): string[] => [...new Set(some.map(({ name }) => name))];
  return { types: namesOf(rows.filter(({ namespace }) => namespace === "type")), all: namesOf(rows) };
}

function selects({ extensions }: ModuleScope): boolean {
  return SELECTING.some((name) => extensions.has(name));
}

/** The declarations of one configuration whose types may have a constraint. No body is opened for it. */
function carriersIn(names: ModuleNames, { types, all }: Signs): Decl[] {
  const { decls } = names.module;
  const signed = signaturesAmong(decls);
  const [naming, using] = [
    new Set(names.partsThatMayUse(types)),
    new Set(selects(names.scope) ? decls : names.partsThatMayUse(all)),
  ];
  return decls.filter((decl) =>
    decl.kind === "FunBind" || decl.kind === "PatBind"
      ? using.has(decl) && definedNames(decl).some((name) => lacksSignature(name, signed))
      : decl.kind === "PatSynBind"
        ? using.has(decl)
        : types.length > 0 && naming.has(decl),
  );
}

function readExposure(model: Model, declarations: SourceDeclarations, signs: Signs): Exposure {
  const { file } = declarations;
  const configurations = declarations.outlines().map(({ module }) => model.namesIn(module, file));
  const carriers = configurations.flatMap((names) => carriersIn(names, signs));
  const macros = [...(configurations.at(0)?.macros ?? [])].filter(([, words]) =>
    words.some(({ name }) => signs.all.includes(name)),
  );
  const unseen = [...groupBy(carriers, ({ span }) => span.startOffset).values()].flatMap(
    ([decl, ...others]) => {
      const text = writtenText(decl);
      const isPlain =
        others.length + 1 === configurations.length &&
        !hasDirective(decl, decl.span.startOffset, decl.span.endOffset);
      return signs.all.some((name) => mentions(text, name))
        ? isPlain
          ? []
          : decl
        : macros.some(([macro]) => mentions(text, macro))
          ? decl
          : [];
    },
  );
  const names = unseen.map((decl) =>
    decl.kind === "SynDecl" ? [] : [...definedNames(decl), ...describedNames(decl)],
  );
  const hides = signs.all.length > 0 && configurations.some(({ scope }) => scope.summary.hidesDefinitions);
  return {
    isInTypes: carriers.length > 0,
    isQuoted:
      signs.all.length > 0 &&
      configurations.some(({ scope }) => scope.extensions.has("TemplateHaskellQuotes")),
    unseen: hides || names.some(({ length }) => length === 0) ? "any" : names.flat(),
  };
}

function exposureOf(environment: TypeEnvironment, file: ProjectFile, signs: Signs): Exposure {
  const all = signs.all.filter((name) => file.mentions(name));
  const maySelect = SELECTING.some(
    (name) => file.text.includes(name) || file.options.extensions?.includes(name),
  );
  if (all.length === 0 && !maySelect) return NO_EXPOSURE;
  const declarations = environment.declarationsOf(file);
  return remembered(
    remembered(exposures, declarations, () => new Map()),
    all.join(" "),
    () =>
      readExposure(environment.model, declarations, {
        all,
        types: signs.types.filter((name) => all.includes(name)),
      }),
  );
}

function marshalsOrDerives(decl: Decl): boolean {
  const coerces = ({ keyword, derivings }: DataLike): boolean =>
    derivings.some(({ via }) => via !== undefined || keyword === "newtype");
  return (
    ["ForeignImport", "ForeignExport", "DerivDecl"].includes(decl.kind) ||
    dataDeclarationsIn(decl).some(coerces)
  );
}

/** Whether a module's own splices run quoted code that may coerce. Inference does not look into quotations. */
function splicesCoercion(splices: readonly Node[], { all }: Signs): boolean {
  return splices
    .flatMap((splice) => findAll(splice, "HsBracket"))
    .flatMap(descendants)
    .some((node) =>
      node.kind === "RdrName"
        ? all.includes(node.name)
        : hasSort(node, "declaration") && marshalsOrDerives(node as Decl),
    );
}

/** What some declarations of a module may need of the constructors and fields that they do not name. */
export function memberNeedsOf(names: ModuleNames, decls: readonly Decl[]): MemberNeeds {
  const { scope } = names;
  const environment = TypeEnvironment.of(scope.graph as Model);
  const { files, libraries } = environment.closureOf(scope.file, scope.imports);
  const signs = signsFrom(libraries);
  const imported = Array.from(files, (file) => exposureOf(environment, file, signs));
  const usesOf = (wanted: readonly string[]): Use[] =>
    names.usesOf(wanted).filter(({ occurrence }) => occurrence.role !== "import");
  const own = usesOf(signs.all);
  const splices = splicesOf(names, decls).map(({ splice }) => splice);
  const isAsked = selects(scope) || own.length > 0 || imported.some(({ isInTypes }) => isInTypes);
  return {
    decls: isAsked ? decls : decls.filter(marshalsOrDerives),
    mayCoerce:
      own.some(({ unspelt }) => unspelt === "macro") ||
      splicesCoercion(splices, signs) ||
      imported.some(
        ({ isQuoted, unseen }) =>
          (isQuoted && splices.length > 0) ||
          unseen === "any" ||
          (unseen.length > 0 && usesOf(unseen).length > 0),
      ),
  };
}
