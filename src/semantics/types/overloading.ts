// How far code depends on classes, as signatures and the homes of library names tell. It errs towards more.
import { headOfType } from "../../scope/binders.js";
import { isBuiltInSyntax } from "../../syntax/names.js";
import type { ConPat, Node, RdrName, Type } from "../../syntax/nodes/index.js";
import { descendants } from "../../traverse/children.js";
import { findAll } from "../../traverse/find.js";
import type { Definition } from "../definition.js";
import type { ModuleNames } from "../names/module-names.js";
import { schemeOf, type Scheme, typesOf, typeVariablesIn, type WrittenTypes } from "./written-types.js";

export const enum Overloading {
  None,
  /** Classes such as `Num` and `Show`, which hold of a type only if they hold of its variables. */
  Plain,
  /** Any class of one parameter: `Monoid [a]` holds whatever `a` is. */
  Any,
  /** Classes of several parameters, as in `MonadState Int m`, which Haskell 2010 cannot infer. */
  Flexible,
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));
const PLAIN_CLASSES = words(
  "Eq Ord Show Read Enum Bounded Num Real Integral Fractional Floating RealFrac RealFloat",
);
const PLAIN_MODULES =
  words(`GHC.Num GHC.Real GHC.Float GHC.Enum GHC.Show GHC.Classes GHC.List Data.OldList Data.Maybe
  Data.Tuple Data.Bits GHC.Bits GHC.Unicode Data.Char Data.Ord Data.Function System.IO`);
const UNCONSTRAINED = words(". $ $! ++ && || not map id const flip otherwise seq fst snd error undefined");
const UNCONSTRAINED_MODULES =
  /^(Data\.(Text|ByteString)(?!.*(Read|Builder))|System\.(FilePath|Directory|Environment)|Data\.(Either|IORef)|GHC\.IORef)/;
const FLEXIBLE_PACKAGES =
  /^(mtl|parsec|megaparsec|array|lens|microlens|optics|regex-|monad-control|free$|uniplate)/;
const FLEXIBLE_MODULES = /^(Data\.Vector\.Generic|GHC\.Generics|GHC\.Records|GHC\.Exts)/;
/** Constructors of base whose patterns bring a type, or a fact about one, into scope. */
const OPENING = words("SomeException SomeAsyncException Dynamic SomeTypeRep SomeNat SomeSymbol");
const REFINING = words("Refl HRefl Coercion Dict");

export function overloadingOfLibrary({ name, sort, module, package: from = "" }: Definition): Overloading {
  if (name === "coerce") return Overloading.Flexible;
  if (sort === "constructor" || sort === "field" || (UNCONSTRAINED.has(name) && /^(base|ghc-)/.test(from)))
    return Overloading.None;
  if (sort === "function" && UNCONSTRAINED_MODULES.test(module)) return Overloading.None;
  if (FLEXIBLE_PACKAGES.test(from) || FLEXIBLE_MODULES.test(module)) return Overloading.Flexible;
  return PLAIN_MODULES.has(module) || from === "containers" ? Overloading.Plain : Overloading.Any;
}

function ofConstraint(constraint: Type): Overloading {
  if (constraint.kind === "HsParTy") return ofConstraint(constraint.type);
  if (constraint.kind !== "HsAppTy") return Overloading.Any;
  if (constraint.fn.kind !== "HsTyVar" || constraint.argument.kind !== "HsTyVar") return Overloading.Flexible;
  return PLAIN_CLASSES.has(headOfType(constraint)?.name ?? "") ? Overloading.Plain : Overloading.Any;
}

export function overloadingOfScheme(types: WrittenTypes, scheme: Scheme): Overloading {
  const isHidden = scheme.result !== undefined && types.hidesForall(scheme.names, scheme.result);
  return Math.max(isHidden ? Overloading.Flexible : Overloading.None, ...scheme.context.map(ofConstraint));
}

class Survey {
  private readonly seen = new Set<Node>();

  constructor(private readonly types: WrittenTypes) {}

  ofCode(names: ModuleNames, code: Node): Overloading {
    return descendants(code).reduce<Overloading>(
      (most, node) => (most === Overloading.Flexible ? most : Math.max(most, this.ofNode(names, node))),
      Overloading.None,
    );
  }

  private ofNode(names: ModuleNames, node: Node): Overloading {
    const { extensions } = names.scope;
    const under = (extension: string, otherwise = Overloading.None): Overloading =>
      extensions.has(extension) ? Overloading.Any : otherwise;
    switch (node.kind) {
      case "HsVar":
        return this.ofName(names, node.name);
      case "HsOverLit":
      case "NPat":
      case "NegApp":
        return Overloading.Plain;
      case "ArithSeq":
        return under("OverloadedLists", Overloading.Plain);
      case "ExplicitList":
        return under("OverloadedLists");
      case "HsLit":
        return node.text.startsWith('"') ? under("OverloadedStrings") : Overloading.None;
      case "HsDo":
        return node.flavour === "comprehension" ? under("MonadComprehensions") : Overloading.Any;
      case "HsIPVar":
      case "HsProc":
      case "HsBracket":
      case "HsSpliceE":
        return Overloading.Any;
      case "HsGetField":
      case "HsProjection":
      case "HsOverLabel":
        return Overloading.Flexible;
      default:
        return Overloading.None;
    }
  }

  private ofName(names: ModuleNames, name: RdrName): Overloading {
    if (isBuiltInSyntax(name.name)) return Overloading.None;
    const definition = names.useOf(name)?.definitions.at(0);
    if (!definition) return Overloading.Any;
    const declaration = this.types.declarationOf(definition, names);
    if (!declaration) return overloadingOfLibrary(definition);
    const [parent, above] = declaration.ancestors;
    const scheme = this.types.schemeAt(names, name);
    const own = scheme ? overloadingOfScheme(this.types, scheme) : Overloading.None;
    if (above.kind === "ClassDecl")
      return Math.max(own, above.parameters.length > 1 ? Overloading.Flexible : Overloading.Any);
    if (scheme || parent.kind !== "Match" || this.seen.has(above)) return own;
    this.seen.add(above);
    return this.ofCode(declaration.names, above);
  }
}

/** The most that any part of some code may ask of classes. */
export function overloadingOf(types: WrittenTypes, names: ModuleNames, code: readonly Node[]): Overloading {
  const survey = new Survey(types);
  return Math.max(Overloading.None, ...code.map((node) => survey.ofCode(names, node)));
}

/** Whether a type is one type, and no family of them. */
export function isMonomorphic(types: WrittenTypes, scheme: Scheme): boolean {
  const all = typesOf(scheme);
  return typeVariablesIn(all).length === 0 && !all.some((type) => types.hidesForall(scheme.names, type));
}

/** What matching a constructor does to types: it `"opens"` an existential, or `"refines"` as that of a GADT does. */
export function effectOfMatching(
  types: WrittenTypes,
  names: ModuleNames,
  { name }: ConPat,
): "opens" | "refines" | undefined {
  const found = types.declarationAt(names, name);
  if (!found) return REFINING.has(name.name) ? "refines" : OPENING.has(name.name) ? "opens" : undefined;
  const [constructor] = found.ancestors;
  const equates = (context: readonly Type[]): boolean =>
    context.some((each) => findAll(each, "HsOpTy").some(({ operator }) => operator.name.name === "~"));
  if (constructor.kind === "ConDeclH98") {
    if (equates(constructor.context?.constraints ?? [])) return "refines";
    return constructor.binders || constructor.context ? "opens" : undefined;
  }
  if (constructor.kind !== "ConDeclGADT") return undefined;
  const scheme = schemeOf(found.names, constructor.type);
  const result = scheme.result as Type;
  const variables = new Set(typeVariablesIn([result]).map((each) => each.name));
  const isGeneral =
    descendants(result).filter(({ kind }) => kind.includes("Ty")).length === 2 * variables.size + 1;
  if (!isGeneral || equates(scheme.context)) return "refines";
  const hidesOne = typeVariablesIn(scheme.parameters).some((each) => !variables.has(each.name));
  return hidesOne || scheme.context.length > 0 ? "opens" : undefined;
}

/** Whether a name is of a function that wants a polymorphic argument, as `runST` does. */
export function takesPolymorphicArgument(types: WrittenTypes, names: ModuleNames, name: RdrName): boolean {
  const scheme = types.schemeAt(names, name);
  if (scheme) return scheme.parameters.some((type) => types.hidesForall(scheme.names, type));
  return HIGHER_RANK.has(name.name) && !names.binderOf(name);
}

const HIGHER_RANK =
  words(`runST runSTArray runSTUArray create mask uninterruptibleMask build augment gfoldl gunfold gmapT
  gmapQ gmapQl gmapQr gmapQi gmapM gmapMp gmapMo dataCast1 dataCast2 everywhere everywhereM everything hoist reify
  withRunInIO`);
