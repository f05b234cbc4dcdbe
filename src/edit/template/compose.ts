import { SourceError } from "../../syntax/errors.js";
import { isConstructorName, isOperatorName, qualifiedName } from "../../syntax/names.js";
import type { Node, RdrName } from "../../syntax/nodes/index.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan } from "../../syntax/span.js";
import { isList } from "../../traverse/children.js";
import { describeNode, isNode, sortOf } from "../../traverse/sorts.js";
import type { Skeleton, Surrounding } from "./skeleton.js";
import { escapeString, isNameOrLiteral, isOperator } from "./spelling.js";

/** What a template takes in a hole. */
export type HoleValue =
  Node | readonly Node[] | string | number | bigint | readonly (string | number | bigint)[];

function isNameOrNumber(value: unknown): value is string | number | bigint {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint";
}

/** Where a hole's text went. It stands in for nodes of a sort, or with no sort is a token in its own right. */
export interface Hole {
  readonly position: number;
  readonly start: number;
  readonly end: number;
  readonly sort: string | undefined;
}

/** The name in a variable or constructor, which can also fill a hole where only a name fits. */
export function nameIn(value: unknown): RdrName | undefined {
  if (!isNode(value)) return undefined;
  return value.kind === "HsVar" || value.kind === "VarPat" || value.kind === "HsTyVar"
    ? value.name
    : undefined;
}

const PLACEHOLDERS = new Map([
  ["expression", "hole"],
  ["pattern", "_"],
  ["type", "hole"],
  ["statement", "hole"],
  ["type binder", "hole"],
  ["import or export item", "hole"],
  ["item member", "hole"],
  ["record field", "hole"],
  ["RdrName", "hole"],
  ["ConDeclH98", "Hole"],
  ["ConDeclGADT", "Hole :: Hole"],
  ["ConDeclField", "hole :: Hole"],
  ["FamEqn", "Hole = Hole"],
  ["HsDerivingClause", "deriving Hole"],
  ["ImportList", "(hole)"],
]);

/** Text that parses to a node of the same sort. */
function placeholderFor(node: Node, position: number): string | undefined {
  if (sortOf(node) === "declaration") return `hole${position} = hole`;
  const name = node.kind === "RdrName" ? node : nameIn(node);
  if (name && isConstructorName(name.name)) return "Hole";
  if (node.kind === "VarPat") return "hole";
  if (node.kind !== "Match") return PLACEHOLDERS.get(node.kind) ?? PLACEHOLDERS.get(sortOf(node));
  const patterns = node.patterns.map(() => "_ ").join("");
  return node.name ? `${prefixForm(node.name)} ${patterns}= hole` : `${patterns}-> hole`;
}

function prefixForm(name: RdrName): string {
  return isOperatorName(name.name) ? `(${qualifiedName(name)})` : qualifiedName(name);
}

/** Joins a template's pieces and the text of its holes into one text to parse. */
export class Composition {
  text: string;
  readonly holes: Hole[] = [];
  /** The piece after the current hole. */
  private following = "";

  constructor(
    { pieces, surroundings }: Skeleton,
    values: readonly unknown[],
    private readonly generatedBy: string,
    /** Writes variables by name, where otherwise a placeholder would stand in for them. */
    private readonly spellsVariables: boolean,
  ) {
    this.text = pieces[0];
    values.forEach((value, position) => {
      this.following = pieces[position + 1];
      this.fill(value, position, surroundings[position]);
      this.text += this.following;
    });
  }

  /** A fault of the hole that begins at an offset. */
  error(reason: string, offset = this.text.length): SourceError {
    return new SourceError(
      reason,
      new OffsetSpan(new Source(this.text, undefined, this.generatedBy), offset, offset),
    );
  }

  private fill(value: unknown, position: number, surrounding: Surrounding): void {
    const name = isNode(value) && value.kind === "RdrName" ? value : nameIn(value);
    if (surrounding !== "code") this.fillProse(name ? qualifiedName(name) : value, surrounding);
    else if (typeof value === "number" || typeof value === "bigint") this.fillNumber(value);
    else if (typeof value === "string") this.fillToken(value, position);
    else if (name && (name === value || this.spellsVariables || this.isBetween("`", "`")))
      this.fillName(name, position);
    else if (isNode(value) && value.kind === "ModuleName") this.fillToken(value.name, position);
    else if (isNode(value) && value.kind === "StringLiteral") this.fillToken(value.text, position);
    else if (isList(value) && value.length > 0 && value.every(isNameOrNumber))
      this.fillTokens(value, position);
    else this.fillNodes(isList(value) ? value : [value], position);
  }

  private fillProse(value: unknown, surrounding: Surrounding): void {
    if (!isNameOrNumber(value)) {
      throw this.error(`a hole inside a ${surrounding} takes a string, a number or a name`);
    }
    const text = String(value);
    if (surrounding === "comment" && /[\r\n]|\{-|-\}|^[-#}]|[-{]$/.test(text)) {
      throw this.error(`${JSON.stringify(text)} could end the comment that it stands in`);
    }
    this.text += surrounding === "string" ? escapeString(text) : text;
  }

  private fillNumber(value: number | bigint): void {
    if (typeof value === "number" && !Number.isFinite(value))
      throw this.error(`Haskell has no literal for ${value}`);
    this.text += value < 0 && !this.isBetween("(", ")") ? `(${value})` : String(value);
  }

  private fillToken(text: string, position: number): void {
    if (!isNameOrLiteral(text)) {
      throw this.error(
        `${JSON.stringify(text)} is not a name or a literal. For a string, put the hole in quotes; for code, pass a node`,
      );
    }
    if (this.isBetween("`", "`") && !/[\p{L}\p{N}_']#*$/u.test(text)) {
      this.text = this.text.slice(0, -1);
      this.following = this.following.slice(1);
    }
    this.write(text, position, undefined);
  }

  /** Names and literals take commas where the hole is an item of a list or of a signature, and else spaces. */
  private fillTokens(values: readonly (string | number | bigint)[], position: number): void {
    const isItem =
      /(?:^|[[({,;\n]|\b(?:let|where))\s*$/.test(this.text) && /^\s*(?:[,)\]}]|::|∷)/.test(this.following);
    values.forEach((value, index) => {
      if (index > 0) this.text += isItem ? ", " : " ";
      if (typeof value !== "string") this.fillNumber(value);
      else this.fillToken(isOperator(value) ? `(${value})` : value, position);
    });
  }

  private fillName(name: RdrName, position: number): void {
    const isBare = this.isBetween("`", "`") || this.isBetween("(", ")");
    this.fillToken(isBare ? qualifiedName(name) : prefixForm(name), position);
  }

  private fillNodes(nodes: readonly unknown[], position: number): void {
    if (!nodes.every(isNode))
      throw this.error("a hole takes a node, a string or a number, or a list of nodes or of the others");
    if (nodes.length === 0) return this.closeGap();
    const [first] = nodes;
    const otherSort = nodes.find((node) => sortOf(node) !== sortOf(first));
    if (otherSort)
      throw this.error(`a list holds both ${describeNode(first)} and ${describeNode(otherSort)}`);
    const placeholder = placeholderFor(first, position);
    if (!placeholder) throw this.error(`${describeNode(first)} cannot fill a hole; pass its parts`);
    this.write(placeholder, position, sortOf(first));
  }

  /** An empty list takes its separator, its line or its `where` with it. */
  private closeGap(): void {
    const beginsItem = /(?:^|[[({=,;|]|\b(?:do|of|let|where))\s*$/.test(this.text);
    const separator = /^\s*[,;|](?![|\]])\s*/.exec(this.following);
    if (beginsItem && separator) this.following = this.following.slice(separator[0].length);
    else if (this.following === "") this.text = this.text.replace(/(?:[,;|]|\bwhere)\s*$/, "").trimEnd();
    else if (/^[ \t]*[\n)\]}]/.test(this.following)) this.text = this.text.replace(/\s*[,;|]?\s*$/, "");
    else this.text = this.text.replace(/(?<=\S) +$/, "");
  }

  private isBetween(open: string, close: string): boolean {
    return this.text.endsWith(open) && this.following.startsWith(close);
  }

  private write(text: string, position: number, sort: string | undefined): void {
    const start = this.text.length;
    this.text += text;
    this.holes.push({ position, start, end: this.text.length, sort });
  }
}
