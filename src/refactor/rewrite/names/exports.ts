import { parseModule } from "../../../parser/index.js";
import { DEFAULT_FIXITY, type Fixity } from "../../../syntax/fixity.js";
import type { ImportExportItem } from "../../../syntax/nodes/index.js";
import type { FixitySummary } from "../../project/fixities.js";
import { isKnownLibrary, libraryExports } from "../../rename/libraries.js";
import { itemNamespace, listsAllMembers, listsMember, type Offer } from "../../scope/imports.js";
import type { Namespace } from "../../scope/index.js";
import { type Defined, ModuleNames, type Origin } from "./module-names.js";

/** What a rewrite needs to know of a module of the project, as plain data. */
export interface Outline {
  readonly module: string;
  /** Its text up to the last import. Absent if it cannot export any name of the rules. */
  readonly header?: string;
  readonly extensions?: readonly string[];
  /** What it defines under the names of the rules, and the constructors that have such a field. */
  readonly definitions: readonly Defined[];
}

/** The home of the Prelude's names, and of those in the modules below. */
export const BASE = "base";

/** Modules that agree with the Prelude, and with each other, on every name they share. */
const BASE_MODULES = new Set(
  `Prelude Control.Applicative Control.Concurrent Control.Concurrent.MVar Control.Exception Control.Monad
   Control.Monad.Fail Control.Monad.Fix Control.Monad.IO.Class Data.Bool Data.Char Data.Either Data.Eq Data.Foldable
   Data.Function Data.Functor Data.Functor.Const Data.Int Data.List Data.Maybe Data.Monoid Data.Ord Data.Ratio
   Data.String Data.Traversable Data.Tuple Data.Word Numeric System.IO System.IO.Error Text.Show`.split(
    /\s+/,
  ),
);

/** Libraries that pass on some of base beside names of their own. */
const PASSES_ON_BASE = /^(Control\.Monad\.\w+|Text\.Read|Data\.Semigroup|System\.FilePath|GHC\.Base)$/;
/** A module that stands in for the Prelude is taken to keep the meaning of its names. */
const OTHER_PRELUDE = /Prelude|^(Relude|Protolude|RIO|Universum)$/;
const SAME_MODULE: Readonly<Record<string, string | undefined>> = { "Data.Map.Lazy": "Data.Map" };

function offersOf(module: string, name: string, namespace: Namespace): Offer[] {
  return libraryExports(module, name).filter((offer) => offer.namespace === namespace);
}

export function isInPrelude(name: string, namespace: Namespace): boolean {
  return offersOf("Prelude", name, namespace).length > 0;
}

export function isInBase(name: string, namespace: Namespace): boolean {
  return [...BASE_MODULES].some((module) => offersOf(module, name, namespace).length > 0);
}

function libraryOrigins(module: string, name: string, namespace: Namespace): Origin[] {
  const library = OTHER_PRELUDE.test(module) ? "Prelude" : (SAME_MODULE[module] ?? module);
  const offers = offersOf(library, name, namespace);
  if (offers.length === 0) return isKnownLibrary(module) ? [] : [{ home: SAME_MODULE[module] ?? module }];
  const isBase = BASE_MODULES.has(library) || (PASSES_ON_BASE.test(library) && isInBase(name, namespace));
  return offers.map(({ parent }) => ({ home: isBase ? BASE : library, parent, isCertain: true }));
}

/** What the modules of a project, and of well-known libraries, export under the names of some rules. */
export class Exports {
  private readonly outlines = new Map<string, Outline[]>();
  private readonly answers = new Map<string, readonly Origin[]>();
  private readonly headers = new Map<Outline, ModuleNames>();

  constructor(
    outlines: readonly Outline[],
    private readonly fixities: readonly FixitySummary[],
  ) {
    for (const outline of outlines) {
      const namesakes = this.outlines.get(outline.module);
      if (namesakes) namesakes.push(outline);
      else this.outlines.set(outline.module, [outline]);
    }
  }

  inProject(module: string): boolean {
    return this.outlines.has(module);
  }

  /** Whether it is known what a module exports. */
  isKnown(module: string): boolean {
    return module === BASE || isKnownLibrary(module) || this.inProject(module);
  }

  /** What a module exports under a name. One that is not known may export anything. */
  offeredBy(module: string, name: string, namespace: Namespace): readonly Origin[] {
    return this.remember(`${module} ${namespace} ${name}`, () => {
      const outlines = this.outlines.get(module);
      return (
        outlines?.flatMap((outline) => this.exportedBy(outline, name, namespace)) ??
        libraryOrigins(module, name, namespace)
      );
    });
  }

  /** The modules of the project that define a name. */
  definitionsOf(name: string, namespace: Namespace): readonly Origin[] {
    return this.remember(`${namespace} ${name}`, () =>
      [...this.outlines]
        .filter(([, outlines]) =>
          outlines.some(({ definitions }) =>
            definitions.some((each) => each.name === name && each.namespace === namespace),
          ),
        )
        .map(([home]) => ({ home, isCertain: true })),
    );
  }

  /** How a module of the project defines a value. */
  definitionIn(module: string, name: string): Defined | undefined {
    return this.outlines
      .get(module)
      ?.flatMap(({ definitions }) => definitions)
      .find((each) => each.name === name && each.namespace === "value");
  }

  /** The fixity of a value, if it is sure to be one that the project defines. */
  fixityOf(name: string, origins: readonly Origin[]): Fixity | undefined {
    const origin = origins.find(({ home, isCertain }) => isCertain && this.definitionIn(home, name));
    if (!origin) return undefined;
    const declaring = this.fixities.find(
      ({ module, fixities }) => module === origin.home && Object.hasOwn(fixities, name),
    );
    return declaring?.fixities[name] ?? DEFAULT_FIXITY;
  }

  /** The fields of a constructor of the project, if one of them has a name of the rules. */
  fieldsOf(constructor: string): readonly string[] | undefined {
    const outlines = this.definitionsOf(constructor, "value").flatMap(
      ({ home }) => this.outlines.get(home) ?? [],
    );
    return outlines
      .flatMap(({ definitions }) => definitions)
      .find(({ name, fields }) => name === constructor && fields)?.fields;
  }

  /** A question that leads back to itself, through modules that import each other, gets no answer. */
  private remember(question: string, compute: () => readonly Origin[]): readonly Origin[] {
    let answer = this.answers.get(question);
    if (!answer) {
      this.answers.set(question, []);
      this.answers.set(question, (answer = compute()));
    }
    return answer;
  }

  private exportedBy(outline: Outline, name: string, namespace: Namespace): readonly Origin[] {
    const names = this.namesOf(outline);
    if (!names) return [];
    const items = names.module.exportList?.items;
    return items?.flatMap((item) => itemOrigins(names, item, name, namespace)) ?? names.own(name, namespace);
  }

  private namesOf(outline: Outline): ModuleNames | undefined {
    const { header, extensions, definitions } = outline;
    if (header === undefined || this.headers.has(outline)) return this.headers.get(outline);
    const { ast } = parseModule(header, { extensions, tolerant: true });
    const names = new ModuleNames(ast, this, [], (wanted) =>
      definitions.filter(({ name }) => name === wanted),
    );
    this.headers.set(outline, names);
    return names;
  }
}

function itemOrigins(
  names: ModuleNames,
  item: ImportExportItem,
  name: string,
  namespace: Namespace,
): readonly Origin[] {
  if (item.kind === "IEModuleContents") {
    return names
      .lookup({ name, qualifier: item.moduleName.name }, namespace)
      .filter(({ via }) => !via?.qualified);
  }
  const isHead = item.name.name === name && itemNamespace(item, false) === namespace;
  const isMember = namespace === "value" && listsMember(item, name);
  if (!isHead && !isMember && !listsAllMembers(item)) return [];
  const found = names.lookup({ name, qualifier: item.name.qualifier }, namespace);
  if (!isHead && !isMember) return found.filter(({ parent }) => parent === item.name.name);
  const origins: readonly Origin[] = found.length > 0 ? found : [{ home: names.name }];
  return origins.map((origin) => ({
    ...origin,
    parent: isHead ? origin.parent : item.name.name,
    isCertain: true,
  }));
}
