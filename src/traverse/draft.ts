import { SourceError } from "../syntax/errors.js";
import type { Kind, Node, NodeField, NodeOfKind } from "../syntax/nodes/index.js";
import { fieldOf, isList } from "./children.js";
import { describeNode, isNode, sortOf } from "./sorts.js";

type OptionalField<N> = { [F in NodeField<N>]: undefined extends N[F] ? F : never }[NodeField<N>];
type OptionalSlot = { [K in Kind]: `${K}.${OptionalField<NodeOfKind<K>> & string}` }[Kind];

// prettier-ignore
const OPTIONAL_SLOTS = [
  "HsModule.name", "HsModule.warning", "HsModule.exportList", "WarningTxt.category", "ImportDecl.packageName",
  "ImportDecl.alias", "ImportDecl.importList", "IEVar.warning", "IEThingAbs.warning", "IEThingAll.warning",
  "IEThingWith.warning", "IEModuleContents.warning", "Match.name", "PatBind.multiplicity",
  "DefaultDecl.className", "ForeignImport.entity", "ForeignExport.entity", "DataDecl.cType", "DataDecl.context",
  "DataDecl.kindSignature", "CType.header", "ConDeclH98.context", "ConDeclH98.record", "HsDerivingClause.via",
  "ClassDecl.context", "FamDecl.kindSignature", "FamDecl.resultBinder", "FamDecl.injectivity",
  "DataFamInstDecl.cType", "DataFamInstDecl.context", "DataFamInstDecl.kindSignature", "ClsInstDecl.warning",
  "DerivDecl.via", "DerivDecl.warning", "InlineSig.activation", "SpecSig.activation", "SpecSigE.activation",
  "MinimalSig.formula", "SCCFunSig.label", "CompleteMatchSig.typeName", "Warning.category", "HsAnnotation.name",
  "HsRule.activation", "RuleBndr.type", "HsDo.result", "HsRecField.value", "ArithSeq.next", "ArithSeq.to",
  "HsFunArr.multiplicity", "TransStmt.fn", "TransStmt.by", "TransStmt.using", "HsRecPatField.pattern",
  "HsFunTy.multiplicity", "ConDeclField.multiplicity",
] as const satisfies readonly OptionalSlot[];

/** Stops compiling when a node type has an optional child that the table leaves out. */
type ListedSlot = OptionalSlot extends (typeof OPTIONAL_SLOTS)[number] ? string : never;

const REMOVABLE = new Set<ListedSlot>(OPTIONAL_SLOTS);

/** A copy of a node in the making, whose children are being replaced one place at a time. */
export class Draft {
  private readonly copy: Record<string, unknown>;
  /** The list fields in which some item gave way to none or several. */
  private spliced: Set<string> | undefined;

  constructor(private readonly original: Node) {
    this.copy = { ...original };
  }

  /** Puts nodes in the place of one child. The index counts in the original list. */
  set(field: string, index: number | undefined, replacement: Node | readonly Node[]): void {
    if (index === undefined) {
      this.copy[field] = isList(replacement) ? this.atMostOne(field, replacement) : replacement;
      return;
    }
    const items = fieldOf(this.original, field) as readonly Node[];
    if (this.copy[field] === items) this.copy[field] = items.slice();
    (this.copy[field] as unknown[])[index] = replacement;
    if (isList(replacement)) (this.spliced ??= new Set()).add(field);
  }

  /** The new node, or undefined if it lost the last of what it consists of, such as a function's clauses. */
  finish(): Node | undefined {
    const node = this.copy as unknown as Node;
    if (!this.spliced) return node;
    for (const field of this.spliced) this.copy[field] = (this.copy[field] as unknown[]).flat();
    return isHollow(node) ? undefined : node;
  }

  private atMostOne(field: string, nodes: readonly Node[]): Node | undefined {
    const slot = `${this.original.kind}.${field}`;
    if (nodes.length === 1 || (nodes.length === 0 && REMOVABLE.has(slot))) return nodes[0];
    const { span } = fieldOf(this.original, field) as Node;
    throw new SourceError(
      nodes.length === 0
        ? `cannot remove ${slot}: it is required`
        : `cannot splice into ${slot}: it is not a list`,
      span,
    );
  }
}

/** Whether a node lacks the list that is all there is to it. */
export function isHollow(node: Node): boolean {
  if (node.kind === "LetStmt") return node.decls.length === 0;
  if (node.kind === "FunBind") return node.matches.length === 0;
  if (node.kind === "LanguagePragma") return node.extensions.length === 0;
  if (node.kind === "Warnings") return node.warnings.length === 0;
  return "names" in node && node.names.length === 0;
}

/** Refuses what the compiler would have refused: a pattern in the place of an expression, or no node at all. */
export function checkReplacement(old: Node, replacement: unknown, field: string | undefined): void {
  if (!isNode(replacement)) {
    const shown = replacement === null ? "null" : `a value of type ${typeof replacement}`;
    throw new SourceError(`cannot replace ${describeNode(old)} with ${shown}: it is not a node`, old.span);
  }
  if (field === undefined || replacement.kind === old.kind || field === "formula" || field === "operands")
    return;
  if (sortOf(replacement) !== sortOf(old)) {
    throw new SourceError(`cannot replace ${describeNode(old)} with ${describeNode(replacement)}`, old.span);
  }
  if (field === "operator" && !["HsVar", "HsUnboundVar"].includes(replacement.kind)) {
    throw new SourceError(`cannot replace an operator with ${describeNode(replacement)}`, old.span);
  }
}
