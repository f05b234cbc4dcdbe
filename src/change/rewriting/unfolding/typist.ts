// What a signature said about types has to stay said, where nothing else at a call says it.
import { insideParentheses } from "../forms.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { Overloading, overloadingOf } from "../../../semantics/types/overloading.js";
import { Firmness, calleeAndArguments, Pinning } from "../../../semantics/types/pinning.js";
import {
  ancestorsOf,
  type Scheme,
  schemeOf,
  signatureIn,
  typeVariablesIn,
  type WrittenTypes,
} from "../../../semantics/types/written-types.js";
import type { RdrName } from "../../../syntax/nodes/common.js";
import type { FunBind, Match, Node, Type } from "../../../syntax/nodes/index.js";
import { generatedSpan } from "../../../syntax/span.js";
import { descendants } from "../../../traverse/children.js";
import { findAll } from "../../../traverse/find.js";

/** What is to be done at one call. */
export interface Typings {
  /** The call or its arguments, each with a type from the signature. */
  readonly annotations: ReadonlyMap<Node, Type>;
  /** The arguments that have to stay polymorphic. */
  readonly polymorphic: readonly Node[];
  readonly objection?: string;
  /** The code has numbers, which get a type by default if none is said. */
  readonly hasDefault?: boolean;
}

const FRACTIONAL = /^(\/|\*\*|sqrt|exp|log|sin|cos|tan|pi|recip|realToFrac)$/;
/** With these, an `Int` may not give what an `Integer` does. */
const BOUNDED =
  /^(\^|product|maxBound|minBound|toEnum|read.*|fromInteg.*|complement|bit|(unsafeS|s)hift.?|cast|coerce)$/;

/** The type that the numbers in some code get by default, if `Int` and `Integer` are sure to act alike on it. */
function defaultTypesOf(code: readonly Node[]): string[] {
  const nodes = code.flatMap(descendants);
  const numbers = nodes.flatMap((node) => (node.kind === "HsOverLit" ? node.text : []));
  const has = (pattern: RegExp): boolean =>
    nodes.some((node) => node.kind === "RdrName" && pattern.test(node.name));
  if (has(FRACTIONAL) || numbers.some((text) => /^[\d_]+[.eE]/.test(text))) return ["Double"];
  if (numbers.length === 0) return [];
  return has(BOUNDED) || numbers.some(({ length }) => length > 4) ? ["Integer"] : ["Integer", "Int"];
}

/** The whole call of which a node is the function, or a part with fewer arguments. */
function callAround(names: ModuleNames, node: Node): Node {
  const [fn] = calleeAndArguments(node);
  const calls = [node, ...ancestorsOf(names, node)];
  const end = calls.findIndex((above) => calleeAndArguments(above)[0] !== fn);
  const call = calls
    .slice(0, end)
    .findLast((each, at) => !insideParentheses(each) || calls[at - 1]?.kind.startsWith("Section"));
  return call ?? node;
}

/** The expression that a number's type is worked out in. */
function arithmeticAround(names: ModuleNames, node: Node): Node {
  const above = [node, ...ancestorsOf(names, node)];
  return (
    above[
      above.findIndex(
        ({ kind }) => !["HsApp", "OpApp", "HsPar", "HsVar", "HsOverLit", "NegApp"].includes(kind),
      ) - 1
    ] ?? node
  );
}

/** The function that is unfolded. */
interface Subject {
  readonly name: string;
  readonly types: WrittenTypes;
  readonly names: ModuleNames;
  readonly clauses: readonly Match[];
  readonly scheme: Scheme | undefined;
}

export class Typist {
  private readonly subject: Subject;

  constructor(types: WrittenTypes, names: ModuleNames, declaration: FunBind) {
    const { matches: clauses } = declaration;
    const name = clauses[0].name?.name ?? "";
    const signature = signatureIn(ancestorsOf(names, declaration)[0], name);
    this.subject = { name, types, names, clauses, scheme: signature && schemeOf(names, signature) };
  }

  /** `use` is the name, or any call of it. */
  typingOf(names: ModuleNames, use: Node): Typings {
    const { scheme, types, clauses, name } = this.subject;
    const annotations = new Map<Node, Type>();
    const call = callAround(names, use);
    const [, written] = calleeAndArguments(call);
    const polymorphic = written.flatMap((argument, index) =>
      argument && this.isPolymorphic(index) ? argument : [],
    );
    const typing = (objection?: string): Typings => ({ annotations, polymorphic, objection });
    if (ancestorsOf(names, call)[0].kind === "HsAppType")
      return typing("only a signature says which type the `@` is for");
    if (!scheme?.result) return typing();
    const needsSignature = (_: Type, index: number): boolean =>
      this.isPolymorphic(index) &&
      (!written[index] ||
        clauses.some(
          ({ patterns }) =>
            patterns[index] &&
            this.variableAt(patterns[index]) === undefined &&
            patterns[index].kind !== "WildPat",
        ));
    if (scheme.parameters.some(needsSignature))
      return typing(`\`${name}\` takes a polymorphic argument, which a lambda cannot`);

    const site = new Pinning(types, names);
    const args = written.map((argument) => (argument ? site.firmnessOf(argument) : Firmness.Firm));
    const defaults = defaultTypesOf([...clauses, arithmeticAround(names, call)]);
    const isDefault = (type: Type): boolean => type.kind === "HsTyVar" && defaults.includes(type.name.name);
    const isClosed = (type: Type): boolean =>
      typeVariablesIn([type]).length === 0 && !types.hidesForall(scheme.names, type);
    const body = (isResultPinned: boolean): Pinning =>
      new Pinning(types, this.subject.names, {
        clauses,
        args,
        isResultPinned,
        extensions: names.scope.extensions,
      });
    const isLoose = (): boolean => {
      const pinning = body(false);
      return clauses.every((clause) => pinning.firmnessOf(clause, args) === Firmness.Loose);
    };

    const rest = scheme.parameters
      .filter((_, index) => !written[index])
      .reduceRight<Type>(
        (result, argument) => ({ kind: "HsFunTy", span: generatedSpan("rule"), argument, result }),
        scheme.result,
      );
    const isOpenEnded =
      isLoose() &&
      !site.isPinned(call, isDefault(scheme.result)) &&
      written.length <= scheme.parameters.length;
    const isGiven = ({ name: variable }: RdrName): boolean =>
      typeVariablesIn(
        scheme.parameters.filter((_, index) => written[index] && args[index] !== Firmness.Loose),
      ).some((each) => each.name === variable);
    // In `Money c -> Money c`, the signature may be all that ties the result to the argument.
    const isTied = typeVariablesIn([rest]).every(isGiven);
    const isNarrowed = (): boolean =>
      scheme.context.length === 0 &&
      scheme.result?.kind !== "HsTyVar" &&
      overloadingOf(types, this.subject.names, clauses) > Overloading.Plain;
    if (isOpenEnded && isClosed(rest)) annotations.set(call, rest);
    else if (isOpenEnded && (isTied || isNarrowed()))
      return typing(`only the signature of \`${name}\` tells the type here, and it has variables`);
    const isResultPinned = annotations.has(call) || site.isPinned(call, isDefault(scheme.result));
    for (const [index, type] of scheme.parameters.entries()) {
      const argument = written[index];
      if (!argument || args[index] !== Firmness.Loose || !isClosed(type)) continue;
      const pinning = body(isResultPinned);
      const isSettled = (place: Node): boolean => pinning.isPinned(place, isDefault(type));
      const places = this.placesOf(index);
      if (places ? places.every(isSettled) : isDefault(type) || this.isHandedOn(index)) continue;
      annotations.set(argument, type);
      args[index] = Firmness.Firm;
    }
    return { ...typing(), hasDefault: defaults.length > 0 };
  }

  /**
   * With no signature, a variable such as `n = 5` has one type, which any of its uses may settle. This gives a use
   * that would be left to itself.
   */
  strandedUse(uses: readonly (readonly [ModuleNames, Node])[]): Node | undefined {
    const { scheme, types, clauses, names: home } = this.subject;
    const isRestricted =
      clauses[0].patterns.length === 0 && home.scope.extensions.has("MonomorphismRestriction");
    if (scheme || !isRestricted || uses.length < 2) return undefined;
    if (new Pinning(types, home).firmnessOf(clauses[0]) !== Firmness.Loose) return undefined;
    if (overloadingOf(types, home, clauses) === Overloading.None) return undefined;
    const unsettled = (byDefault: boolean): (readonly [ModuleNames, Node])[] =>
      uses.filter(([names, use]) => !new Pinning(types, names).isPinned(callAround(names, use), byDefault));
    const stranded = unsettled(false);
    const defaults = uses.map(([names, use]) =>
      defaultTypesOf([...clauses, arithmeticAround(names, use)]).at(0),
    );
    const defaultAlike =
      stranded.length === uses.length && unsettled(true).length === 0 && new Set(defaults).size === 1;
    return defaultAlike ? undefined : stranded.at(0)?.[1];
  }

  private isPolymorphic(index: number): boolean {
    const { scheme, types } = this.subject;
    const type = scheme?.parameters.at(index);
    return type !== undefined && types.hidesForall(this.subject.names, type);
  }

  private variableAt(pattern: Node): Node | undefined {
    const inner =
      pattern.kind === "BangPat" || pattern.kind === "ParPat" ? this.variableAt(pattern.pattern) : undefined;
    return pattern.kind === "VarPat" ? pattern.name : inner;
  }

  /** Where the body uses a parameter. Undefined if the clauses do not name it, but hand it to their body. */
  private placesOf(index: number): Node[] | undefined {
    const { clauses, names } = this.subject;
    if (index >= clauses[0].patterns.length) return undefined;
    return clauses.flatMap((clause) => {
      const binder = this.variableAt(clause.patterns[index]);
      return binder ? findAll(clause, "HsVar", ({ name }) => names.binderOf(name) === binder) : [];
    });
  }

  /** Whether a body that takes an argument itself is a call of a function whose signature says the same of it. */
  private isHandedOn(index: number): boolean {
    const { clauses, names, types } = this.subject;
    const [fn, args] = calleeAndArguments(clauses[0].rhs[0].body);
    const scheme = fn.kind === "HsVar" ? types.schemeAt(names, fn.name) : undefined;
    const type = scheme?.parameters.at(args.length + index - clauses[0].patterns.length);
    return type !== undefined && typeVariablesIn([type]).length === 0;
  }
}
