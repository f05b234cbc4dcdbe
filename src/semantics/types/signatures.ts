// What is sure to go wrong when a function loses a parameter: from its signature, or by the names in it.

import { headOfType, isTypeVariable } from "../../scope/binders.js";
import { freeVariables } from "../../scope/index.js";

import type { Node, RdrName, SynDecl, Type } from "../../syntax/nodes/index.js";
import { children, findAll, findFirst } from "../../traverse/index.js";
import type { Definition } from "../definition.js";
import type { Model } from "../model.js";
import type { ModuleNames } from "../names/module-names.js";
import { libraryShape } from "./library-shapes.js";
import { Overloading, overloadingOfLibrary } from "./overloading.js";
import { isOpticName, signatureIn, WrittenTypes } from "./written-types.js";

/** Nearly every function in these has a constraint. */
const OVERLOADED_MODULES = new Set(
  "Data.Foldable Data.Traversable Data.Functor Control.Monad Text.Read Text.Printf GHC.Real GHC.Num".split(
    " ",
  ),
);

/** Functions on lists, sets and maps that compare what they hold. A first argument mostly tells its type. */
const COMPARING = new Set(
  `print hPrint shows sort sortOn nub nubOrd nubOrdOn genericLength group insert delete union intersect \\\\ isPrefixOf isSuffixOf isInfixOf stripPrefix lookup
  elemIndex elemIndices comparing fromList member notMember difference intersection unions`.split(/\s+/),
);

/** Functions on sets and maps whose first argument does not tell the type of the keys. */
const KEYED =
  /^Data\.(?:Hash)?(?:Set\S* map|Map\S* (?:(?:insert|unions?|intersection|difference|fromList)With\w*|adjust|alter|update|findWithDefault))$/;

const DEPTH_LIMIT = 20;

/** A type, with what is needed to read its names. */
export interface PlacedType {
  readonly type: Type;
  readonly names: ModuleNames;
  /** Within a synonym, what its parameters stand for. */
  readonly arguments?: ReadonlyMap<string, PlacedType | undefined>;
}

function argumentsOf(type: Type): Type[] {
  return type.kind === "HsAppTy" ? [...argumentsOf(type.fn), type.argument] : [];
}

/** A local variable has any type, and so has the result of a library's function such as `fst`. */
function mayTellType(names: ModuleNames, argument: Node): boolean {
  if (argument.kind !== "HsVar") return true;
  if (names.binderOf(argument.name)) return false;
  const [definition] = names.scope.lookupInValidCode(argument.name, "value");
  if (!definition || definition.file || definition.sort !== "function") return true;
  return libraryShape(definition.name)?.at(-1)?.length === 0;
}

/** Answers for the code of one module, reading the modules that define its names. */
export class Signatures {
  private readonly types: WrittenTypes;

  constructor(
    model: Model,
    private readonly names: ModuleNames,
  ) {
    this.types = new WrittenTypes(model);
  }

  /** The declared type of a function or a method whose source is at hand. */
  of(definition: Definition): PlacedType | undefined {
    const found = this.types.declarationOf(definition, this.names);
    const type = signatureIn(
      found?.ancestors.find(({ kind }) => kind === "ClassDecl" || kind === "HsModule"),
      definition.name,
    );
    return type && found && { type, names: found.names };
  }

  /** Whether going from `before` arguments to `after` leaves a `forall` right of an arrow, or in a dropped argument. */
  exposesForall(typed: PlacedType | Definition, before: number, after: number): boolean {
    const placed = "type" in typed ? typed : this.of(typed);
    if (!placed)
      return "sort" in typed && isOfOptics(typed) && /^(?:ix|at|contains)$/.test(typed.name) && after === 0;
    let taken = 0;
    for (const { isArgument, isPolymorphic } of this.argumentsAndResult(placed, 0)) {
      if (isArgument && ++taken > before) return false;
      if (isPolymorphic && taken > after) return true;
    }
    return false;
  }

  /** A name in some code that is known to bring a class constraint to its type. */
  overloadedIn(code: Node, names = this.names, depth = 0): RdrName | undefined {
    const calls = findAll(code, "HsApp", ({ argument }) => mayTellType(names, argument));
    const applied = new Set(calls.flatMap(({ fn }) => (fn.kind === "HsVar" ? fn.name : [])));
    // In `(/= '/')`, the literal settles the type.
    const operations = findAll(code, ["OpApp", "SectionL", "SectionR"], (node) =>
      children(node).some(({ kind }) => kind === "HsLit"),
    );
    const settled = new Set(
      operations.flatMap(({ operator }) => (operator.kind === "HsVar" ? operator.name : [])),
    );
    return freeVariables(code).find((name) => {
      const [definition] =
        names.binderOf(name) || settled.has(name) ? [] : names.scope.lookupInValidCode(name, "value");
      if (!definition || definition.sort === "method") return definition !== undefined;
      if (definition.file) return this.isOverloaded(definition, depth);
      // With more arguments, one of them may be a key.
      if (KEYED.test(`${definition.module} ${name.name}`))
        return !calls.some(({ fn }) => fn.kind === "HsApp");
      return OVERLOADED_MODULES.has(definition.module) || (COMPARING.has(name.name) && !applied.has(name));
    });
  }

  /** A library's function in some code that is not known to be free of constraints. */
  perhapsOverloadedIn(code: Node): RdrName | undefined {
    const { names } = this;
    return freeVariables(code).find((name) => {
      const [definition] = names.binderOf(name) ? [] : names.scope.lookupInValidCode(name, "value");
      return definition && !definition.file && overloadingOfLibrary(definition) >= Overloading.Any;
    });
  }

  /** With no signature, a function is as overloaded as its body, of which only the nearest is looked at. */
  private isOverloaded(definition: Definition, depth: number): boolean {
    const declared = this.of(definition);
    if (declared) return findFirst(declared.type, "HsQualTy") !== undefined;
    const home = depth === 0 ? this.homeOf(definition) : undefined;
    const clauses = home?.module.decls.flatMap((decl) => (decl.kind === "FunBind" ? decl.matches : []));
    const own = clauses?.filter(({ name }) => name?.name === definition.name) ?? [];
    const isGeneral =
      own.length === 1 &&
      own[0].patterns.length > 0 &&
      own[0].patterns.every(({ kind }) => kind === "VarPat");
    return isGeneral && this.overloadedIn(own[0], home, depth + 1) !== undefined;
  }

  private homeOf(definition: Definition): ModuleNames | undefined {
    return this.types.declarationOf(definition, this.names)?.names;
  }

  /** A type's arguments and its result, through synonyms, each with whether it begins with a `forall` or a context. */
  private *argumentsAndResult(
    placed: PlacedType,
    depth: number,
  ): Generator<{ readonly isArgument: boolean; readonly isPolymorphic: boolean }> {
    const { type, names } = placed;
    const within = (part: Type): PlacedType => ({ ...placed, type: part });
    if (type.kind === "HsParTy") return yield* this.argumentsAndResult(within(type.type), depth);
    if (type.kind === "HsForAllTy" || type.kind === "HsQualTy") {
      yield { isArgument: false, isPolymorphic: true };
      return yield* this.argumentsAndResult(within(type.body), depth);
    }
    if (type.kind === "HsFunTy") {
      const [first] = this.argumentsAndResult(within(type.argument), depth);
      yield { isArgument: true, isPolymorphic: first?.isPolymorphic === true && !first.isArgument };
      return yield* this.argumentsAndResult(within(type.result), depth);
    }
    const head = depth < DEPTH_LIMIT ? headOfType(type) : undefined;
    const given = head && placed.arguments?.get(head.name);
    if (given) return yield* this.argumentsAndResult(given, depth + 1);
    const [definition] = head && !isTypeVariable(head) ? names.scope.lookupInValidCode(head, "type") : [];
    if (!definition) return;
    if (isOfOptics(definition) && isOpticName(definition.name))
      yield { isArgument: false, isPolymorphic: true };
    const home = this.homeOf(definition);
    const synonym = home?.module.decls.find(
      (decl): decl is SynDecl => decl.kind === "SynDecl" && decl.name.name === definition.name,
    );
    if (!home || !synonym) return;
    const args = argumentsOf(type).map(within);
    const byName = new Map(synonym.parameters.map(({ name }, index) => [name.name, args.at(index)]));
    yield* this.argumentsAndResult({ type: synonym.type, names: home, arguments: byName }, depth + 1);
  }
}

function isOfOptics(definition: Definition): boolean {
  return !definition.file && (definition.package ?? "").includes("lens");
}
