import { importQualifier, isConstructorName } from "../../../syntax/names.js";
import type { ImportDecl } from "../../../syntax/nodes/index.js";
import { findAll } from "../../../traverse/index.js";
import type { Entity as Provided } from "../../rename/entity.js";
import { isKnownLibrary } from "../../rename/libraries.js";
import { admits, servesQualifier } from "../../scope/imports.js";
import { isAmong } from "../library/index.js";
import { valuesFrom } from "../library/values.js";
import { memoized } from "../memo.js";
import type { Module } from "../module.js";
import { refuse } from "../refusal.js";
import { PRELUDE_RIVALS, type Wanted, wantValue } from "./wanted.js";

/** An import to add: of a whole module under a qualifier, or of one name. */
export interface NewImport {
  readonly module: string;
  readonly qualifier?: string;
  readonly item?: Pick<Wanted, "name" | "namespace" | "parent">;
}

/** How a module can name something, and what it must import to do so. */
export interface Spelling {
  readonly qualifier?: string;
  readonly newImport?: NewImport;
}

/** The names of the Prelude that its rivals define again. */
const CONTESTED = new Set(
  "foldr foldl foldr1 foldl1 null all filter length elem sum product maximum minimum ++ <> <$>".split(" "),
);

/** The modules of mtl and transformers, which can clash only with names from their own family. */
const TRANSFORMERS =
  /^Control\.Monad\.(?:Trans$|(?:Trans\.)?(?:Class|Cont|Except|Identity|Maybe|RWS|Reader|State|Writer)\b)/;

/** `Control.Monad.Trans.State` has a `get` of its own, which is not that of `Control.Monad.State.Class`. */
function isRivalOfMtl(module: string, home: string): boolean {
  const family = /^Control\.Monad\.Trans\.(\w+)/.exec(module)?.[1];
  return home === `Control.Monad.${family}.Class` || (family === "RWS" && home.endsWith(".Class"));
}

/** Finds names that mean the right thing in one module, and clash with nothing there. */
export class Namer {
  private readonly spellings = new Map<string, Spelling>();
  /** The module from which each bare name is newly imported. */
  private readonly claimed = new Map<string, string>();
  private readonly usedNames: ReadonlySet<string>;

  constructor(private readonly module: Module) {
    const names = findAll(module.version.ast, "RdrName");
    this.usedNames = new Set(names.flatMap(({ name, qualifier }) => (qualifier ? [] : name)));
  }

  /** How to refer to something. */
  spell(wanted: Wanted): Spelling {
    const key = `${wanted.namespace} ${wanted.modules[0]} ${wanted.name}`;
    const spelling = this.spellings.get(key) ?? this.choose(wanted);
    this.spellings.set(key, spelling);
    return spelling;
  }

  /** What to import so that an instance can define a method, for which any qualifier will do. */
  importFor(wanted: Wanted): NewImport | undefined {
    const isInScope = wanted.home === this.module || this.imports.some((decl) => this.brings(decl, wanted));
    return isInScope ? undefined : this.spell(wanted).newImport;
  }

  /** Whether a local variable of this name would shadow something. */
  isTaken(name: string): boolean {
    const { project, version } = this.module;
    return project.lookup(version, { name }, "value").length > 0;
  }

  private get imports(): readonly ImportDecl[] {
    return this.module.version.imports;
  }

  private choose(wanted: Wanted): Spelling {
    if (this.resolves(wanted, undefined) && !this.isInDoubt(wanted)) return {};
    const qualifiers = [this.module.name, ...this.imports.map(importQualifier)];
    const qualifier = qualifiers.find((each) => this.resolves(wanted, each));
    if (qualifier) return { qualifier };
    const [module] = wanted.modules;
    this.checkExported(wanted);
    const { name, namespace, parent } = wanted;
    if (this.canImportBare(wanted)) {
      this.claimed.set(name, module);
      return { newImport: { module, item: { name, namespace, parent } } };
    }
    const short = module.endsWith(".TH.Syntax") ? "TH" : module.replace(/\.Class$/, "").replace(/.*\./, "");
    const alias = [short, module].find((each) => this.isFreeQualifier(each, module)) ?? `${short}'`;
    return { qualifier: alias, newImport: { module, qualifier: alias } };
  }

  private checkExported({ home, name, modules, is }: Wanted): void {
    const isExported = home
      ? this.module.project.exportsOf(home.version.file, name).some(is)
      : !modules[0].endsWith("*");
    if (!isExported || home === this.module)
      refuse(`it has to name ${name}, which cannot be brought into scope`);
  }

  private isFreeQualifier(qualifier: string, module: string): boolean {
    const others = this.imports.filter(({ moduleName }) => moduleName.name !== module);
    return qualifier !== this.module.name && !others.some((decl) => importQualifier(decl) === qualifier);
  }

  /** What an import brings in under the wanted name. */
  private provided(decl: ImportDecl, { name, namespace, parent }: Wanted): Provided[] {
    const { project, version } = this.module;
    return project
      .importable(version, decl, name)
      .filter(
        (each) =>
          each.namespace === namespace && admits(decl, { name, namespace, parent: each.parent ?? parent }),
      );
  }

  private brings(decl: ImportDecl, wanted: Wanted): boolean {
    const module = decl.moduleName.name;
    // The exports of some library modules are known only from the tables here. A pattern proves nothing.
    const isUnlisted =
      !wanted.home &&
      !isKnownLibrary(module) &&
      (wanted.namespace === "type" ? isAmong(module, wanted.modules) : wanted.modules.includes(module));
    return isUnlisted ? admits(decl, wanted) : this.provided(decl, wanted).some(wanted.is);
  }

  /** The other things that a name would mean under a qualifier. */
  private rivals(wanted: Wanted, qualifier: string | undefined): Provided[] {
    const { project, version } = this.module;
    const own = !qualifier || qualifier === this.module.name ? project.ownEntities(version, wanted.name) : [];
    const imported = this.imports.flatMap((decl) =>
      servesQualifier(decl, qualifier) ? this.provided(decl, wanted) : [],
    );
    return [...own, ...imported].filter((each) => each.namespace === wanted.namespace && !wanted.is(each));
  }

  private resolves(wanted: Wanted, qualifier: string | undefined): boolean {
    const isOwn = wanted.home === this.module && (!qualifier || qualifier === this.module.name);
    const isThere =
      isOwn || this.imports.some((decl) => servesQualifier(decl, qualifier) && this.brings(decl, wanted));
    return isThere && this.rivals(wanted, qualifier).length === 0;
  }

  /** Whether a module whose exports are not known may well define the name too. */
  private isInDoubt({ name, namespace, modules, home }: Wanted): boolean {
    if (home) return false;
    const strangers = this.module
      .unknownSuppliers(name, namespace)
      .filter((each) => !isAmong(each, modules))
      .filter(
        (each) => !TRANSFORMERS.test(each) || (namespace === "value" && isRivalOfMtl(each, modules[0])),
      );
    if (modules[0] !== "Prelude") return strangers.length > 0;
    return (
      CONTESTED.has(name) &&
      strangers.some((each) => PRELUDE_RIVALS.test(each) && /\W/.test(name) === /Pretty/.test(each))
    );
  }

  /** The names from one library module are qualified together or not at all. */
  private canImportBare(wanted: Wanted): boolean {
    const [module] = wanted.modules;
    const exported = this.module.version.ast.exportList?.items ?? [];
    if (exported.some((item) => item.kind === "IEModuleContents" && item.moduleName.name === module))
      return false;
    const companions = wanted.namespace === "value" && !wanted.home ? valuesFrom(module).map(wantValue) : [];
    return [wanted, ...companions].every((each) => this.isFree(each));
  }

  private isFree(wanted: Wanted): boolean {
    if (this.isInDoubt(wanted) || this.rivals(wanted, undefined).length > 0) return false;
    if (this.resolves(wanted, undefined)) return true;
    const [module] = wanted.modules;
    if (this.usedNames.has(wanted.name) || (this.claimed.get(wanted.name) ?? module) !== module) return false;
    // A constructor cannot be imported without its type.
    const { parent } = wanted;
    if (!parent || !isConstructorName(wanted.name)) return true;
    const is = (provided: Provided): boolean => wanted.is(provided) || provided.module === "Prelude";
    return (
      this.rivals({ ...wanted, name: parent, namespace: "type", parent: undefined, is }, undefined).length ===
      0
    );
  }
}

export const namerOf = memoized((module: Module) => new Namer(module));
