// Whether the type of some code is settled by the code itself, or by its place. It infers no types.
import { withoutParentheses } from "../../edit/tree/equality.js";
import type { Extensions } from "../../syntax/extensions/index.js";
import type { Expr, Node, RdrName, Type } from "../../syntax/nodes/index.js";
import type { ModuleNames } from "../names/module-names.js";
import { libraryShape, type LibraryShape } from "./library-shapes.js";
import { ancestorsOf, typeVariablesIn, type WrittenTypes } from "./written-types.js";

export const enum Firmness {
  /** It takes the type that its place asks for, as `1` and `read s` do. */
  Loose,
  Unknown,
  /** It has one type wherever it stands. */
  Firm,
}

/** What is taken for granted about a definition, as when its body is to stand in the place of a call. */
export interface TypeAssumptions {
  readonly clauses: readonly Node[];
  /** For each argument, be it for a parameter or for the body. */
  readonly args: readonly Firmness[];
  readonly isResultPinned: boolean;
  /** Those of the module in which the body will stand, where its literals may be overloaded. */
  readonly extensions: Extensions;
}

function nameOf(node: Node): RdrName | undefined {
  return node.kind === "HsVar" ? node.name : undefined;
}

/** A call as its function and its arguments. The function of a section is its operator. */
export function calleeAndArguments(code: Node): [fn: Node, args: (Node | undefined)[]] {
  const node = withoutParentheses(code);
  const applied = (fn: Node, argument: Node): ReturnType<typeof calleeAndArguments> => {
    const [head, args] = calleeAndArguments(fn);
    const gap = args.indexOf(undefined);
    return [head, gap < 0 ? [...args, argument] : args.with(gap, argument)];
  };
  if (node.kind === "HsApp") return applied(node.fn, node.argument);
  if (node.kind === "SectionL") return [node.operator, [node.left]];
  if (node.kind === "SectionR") return [node.operator, [undefined, node.right]];
  if (node.kind !== "OpApp") return [node, []];
  const isDollar = /^\$!?$/.test(nameOf(node.operator)?.name ?? "");
  return isDollar ? applied(node.left, node.right) : [node.operator, [node.left, node.right]];
}

/** The parts of some code that all have its type. */
function branchesOf(node: Node): readonly Node[] | undefined {
  switch (node.kind) {
    case "HsIf":
      return [node.thenBranch, node.elseBranch];
    case "HsCase":
    case "HsLamCase":
    case "FunBind":
      return node.matches;
    case "Match":
    case "HsMultiIf":
      return node.rhs;
    case "GRHS":
    case "HsLet":
    case "HsLam":
      return [node.body];
    case "HsDo":
      return node.result ? [node.result] : node.statements.slice(-1);
    case "HsPar":
    case "NegApp":
    case "BodyStmt":
    case "HsPragE":
      return [node.expr];
    case "ExplicitList":
      return node.elements;
    case "ArithSeq":
      return [node.from, node.next, node.to].filter((each) => each !== undefined);
    default:
      return undefined;
  }
}

export class Pinning {
  private readonly firmness = new Map<Node, Firmness>();
  /** The locals whose uses are being looked at. */
  private readonly asked = new Set<Node>();

  constructor(
    private readonly types: WrittenTypes,
    private readonly names: ModuleNames,
    private readonly assumed?: TypeAssumptions,
  ) {}

  /** Of a function, it is that of its result, once it has `more` arguments and then firm ones. */
  firmnessOf(code: Node, more: readonly Firmness[] = []): Firmness {
    if (more.length > 0) return this.judge(code, more);
    const known = this.firmness.get(code);
    if (known !== undefined) return known;
    // A definition that depends on itself learns nothing from that.
    this.firmness.set(code, Firmness.Unknown);
    const found = this.judge(code, more);
    this.firmness.set(code, found);
    return found;
  }

  /** Whether some code is firm, and no function that still waits for an argument of an open type. */
  hasOneType(code: Node): boolean {
    const [fn, args] = calleeAndArguments(
      code.kind === "BodyStmt" || code.kind === "BindStmt" ? code.expr : code,
    );
    const name = nameOf(fn);
    const waiting =
      name &&
      this.shapeOf(name)
        ?.slice(0, -1)
        .filter((_, at) => !args[at]);
    const isFunction =
      name?.name === "." || fn.kind.startsWith("HsLam") || waiting?.some(({ length }) => length > 0);
    return !isFunction && this.firmnessOf(code) === Firmness.Firm;
  }

  /**
   * Whether the place of some code is sure to settle its type. With `byDefault`, it is enough that only the
   * Prelude's classes ask for it, so that a number is given its default type.
   */
  isPinned(code: Node, byDefault = false): boolean {
    const [parent, ...above] = ancestorsOf(this.names, code);
    if (this.assumed?.clauses.includes(code)) return this.assumed.isResultPinned;
    if (code.kind === "Match" && code.name) {
      const isMethod = above[0].kind === "ClsInstDecl";
      return (
        isMethod ||
        this.types.schemeAt(this.names, code.name) !== undefined ||
        this.isPinnedByUse(code.name, byDefault)
      );
    }
    const branches = branchesOf(parent);
    if (branches?.includes(code))
      return (
        branches.some((each) => each !== code && this.firmnessOf(each) === Firmness.Firm) ||
        this.isPinned(parent, byDefault)
      );
    switch (parent.kind) {
      case "BindStmt":
        return parent.pattern.kind === "VarPat"
          ? this.isPinnedByUse(parent.pattern.name, byDefault)
          : parent.pattern.kind === "SigPat";
      case "HsCase":
        return byDefault || parent.matches.some(({ patterns }) => this.isFirmPattern(patterns[0]));
      case "ExprWithTySig":
      case "HsIf":
      case "RecordUpd":
      case "HsRecField":
        return true;
      // A guard, or a statement whose result is dropped.
      case "GRHS":
      case "HsDo":
        return code.kind === "BodyStmt";
      case "ExplicitTuple":
        return this.isPinned(parent, byDefault);
      case "HsApp":
      case "OpApp":
      case "SectionL":
      case "SectionR":
        return this.isPinnedArgument(code, [parent, ...above], byDefault);
      default:
        return false;
    }
  }

  private isPinnedByUse(name: RdrName, byDefault: boolean): boolean {
    const binder = this.names.binderOf(name);
    if (!binder || this.asked.has(binder)) return false;
    this.asked.add(binder);
    const places = this.names.usesOfLocal(binder).map(({ node }) => ancestorsOf(this.names, node)[0]);
    const isPinned =
      places.some((place) => this.isPinned(place)) ||
      (byDefault && places.every((place) => this.isPinned(place, true)));
    this.asked.delete(binder);
    return isPinned;
  }

  private isFirmPattern(pattern: Node): boolean {
    const inner = withoutParentheses(pattern);
    return (
      inner.kind === "SigPat" || (inner.kind === "ConPat" && this.shapeOf(inner.name)?.at(-1)?.length === 0)
    );
  }

  private isPinnedArgument(code: Node, ancestors: readonly Node[], byDefault: boolean): boolean {
    const holdsIt = (call: Node): boolean => calleeAndArguments(call)[1].includes(code);
    const outer = ancestors.findIndex((above) => !holdsIt(above));
    if (outer === 0) return this.isPinned(ancestors[0], byDefault);
    const call = ancestors[outer - 1];
    const [fn, args] = calleeAndArguments(call);
    const name = nameOf(fn);
    if (name?.name === ".") return args[0] === code && this.isPinned(call, byDefault);
    const shape = name && this.shapeOf(name);
    const index = args.indexOf(code);
    // A variable has one type, which its other uses settle.
    if (!shape || index >= shape.length - 1) return name !== undefined && this.isParameter(name);
    const settled = args.flatMap((each, at) =>
      each && at !== index && at < shape.length - 1 && this.firmnessOf(each) === Firmness.Firm
        ? shape[at]
        : [],
    );
    const open = shape[index].filter((variable) => !settled.includes(variable));
    const remaining = shape.filter((_, at) => !args[at] || at === shape.length - 1).flat();
    const passed = open.filter((variable) => remaining.includes(variable));
    if (passed.length < open.length && !(byDefault && name && !this.types.declarationAt(this.names, name)))
      return false;
    return passed.length === 0 || this.isPinned(call, byDefault);
  }

  private judge(code: Node, more: readonly Firmness[]): Firmness {
    const { extensions } = this.assumed ?? this.names.scope;
    const branches = branchesOf(code);
    if (branches) {
      const taken = "patterns" in code ? code.patterns.length : 0;
      const passed = code.kind === "ExplicitList" ? [] : more.slice(taken);
      const found = Math.max(Firmness.Loose, ...branches.map((each) => this.firmnessOf(each, passed)));
      // Any statement may tell which monad it is.
      const isLong = code.kind === "HsDo" && !code.result && code.statements.length > 1;
      return isLong ? Math.max(found, Firmness.Unknown) : found;
    }
    switch (code.kind) {
      case "HsOverLit":
        return Firmness.Loose;
      case "HsLit":
        return code.text.startsWith('"') && extensions.has("OverloadedStrings")
          ? Firmness.Loose
          : Firmness.Firm;
      case "ExprWithTySig":
      case "RecordUpd":
        return Firmness.Firm;
      case "RecordCon":
        return this.shapeOf(code.name)?.at(-1)?.length === 0 ? Firmness.Firm : Firmness.Unknown;
      case "ExplicitTuple":
        return Math.min(...code.elements.map((each) => this.firmnessOf(each)));
      case "BindStmt":
        return this.firmnessOf(code.expr);
      default:
        return this.ofCall(code, more);
    }
  }

  private ofCall(code: Node, more: readonly Firmness[]): Firmness {
    const [fn, written] = calleeAndArguments(code);
    const name = nameOf(fn);
    const rest = [...more];
    if (name?.name === "." && written[0] && written[1]) {
      const after = [...written.slice(2).map((each) => this.firmnessOf(each as Expr)), ...rest];
      return this.firmnessOf(written[0], [this.firmnessOf(written[1], after.slice(0, 1)), ...after.slice(1)]);
    }
    const args = [
      ...written.map((each) => (each ? this.firmnessOf(each) : (rest.shift() ?? Firmness.Firm))),
      ...rest,
    ];
    if (!name) return fn === code ? Firmness.Unknown : this.firmnessOf(fn, args);
    const assumed = this.assumptionAbout(name);
    if (assumed !== undefined) return assumed;
    const shape = this.shapeOf(name);
    if (!shape) return this.ofUnsigned(name, args);
    const firmnessOfVariable = (variable: string): Firmness =>
      Math.max(
        Firmness.Loose,
        ...shape
          .slice(0, -1)
          .map((each, at) => (each.includes(variable) ? (args[at] ?? Firmness.Firm) : Firmness.Loose)),
      );
    return Math.min(Firmness.Firm, ...shape[shape.length - 1].map(firmnessOfVariable));
  }

  private ofUnsigned(name: RdrName, args: readonly Firmness[]): Firmness {
    if (this.isParameter(name)) return Firmness.Firm;
    const found = this.types.declarationAt(this.names, name);
    const [clause, binding] = found?.ancestors ?? [];
    const isValue =
      found?.names === this.names && clause.kind === "Match" && clause.patterns.length + args.length === 0;
    return isValue ? this.firmnessOf(binding) : Firmness.Unknown;
  }

  /** A variable of a pattern. */
  private isParameter(name: RdrName): boolean {
    const binder = this.names.binderOf(name);
    return binder !== undefined && ancestorsOf(this.names, binder)[0].kind !== "Match";
  }

  private assumptionAbout(name: RdrName): Firmness | undefined {
    const binder = this.assumed && this.names.binderOf(name);
    const above = binder ? ancestorsOf(this.names, binder) : [];
    const depth = above.findIndex(({ kind }) => kind === "Match");
    const clause = above[depth];
    if (depth < 1 || clause.kind !== "Match" || !this.assumed?.clauses.includes(clause)) return undefined;
    const index = clause.patterns.findIndex((each) => each === above[depth - 1]);
    return index < 0 ? undefined : (this.assumed.args[index] ?? Firmness.Firm);
  }

  private shapeOf(name: RdrName): LibraryShape | undefined {
    const { types, names } = this;
    if (this.isParameter(name)) return undefined;
    const found = types.declarationAt(names, name);
    if (!found) return libraryShape(name.name);
    const scheme = types.schemeAt(names, name);
    // A synonym such as `Lens` has more variables than it shows.
    if (!scheme || (scheme.result && types.hidesForall(scheme.names, scheme.result))) return undefined;
    const variablesOf = (type: Type | undefined): string[] =>
      typeVariablesIn(type ? [type] : []).map((each) => each.name);
    const data = found.ancestors.find((above) => above.kind === "DataDecl");
    const own = data?.parameters.map((each) => each.name.name) ?? [];
    const parameters = scheme.parameters.map(variablesOf);
    const isField = found.ancestors[0].kind === "ConDeclField";
    return [...(isField ? [own] : []), ...parameters, scheme.result ? variablesOf(scheme.result) : own];
  }
}
