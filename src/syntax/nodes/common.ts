import type { Span } from "../span.js";

/** What every node has. */
export interface NodeOf<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/**
 * `x`, `Map.insert`, `(+)`, `(,)`. The name has no parentheses or backticks of its own: the printer adds those
 * that its place needs. Built-in names are spelt `()`, `[]`, `(,)`, `(#,#)`, `(#|#)` and `->`.
 */
export interface RdrName extends NodeOf<"RdrName"> {
  readonly name: string;
  readonly qualifier?: string;
}

/** `Data.List` */
export interface ModuleName extends NodeOf<"ModuleName"> {
  readonly name: string;
}

/** `"base"` in a pragma, an import or a foreign declaration. The text includes its quotes. */
export interface StringLiteral extends NodeOf<"StringLiteral"> {
  readonly text: string;
}

/** Text that could not be parsed. It prints unchanged. */
export interface Unparsed extends NodeOf<"Unparsed"> {
  readonly text: string;
}

/** The keyword that says which namespace a name is in. */
export type NamespaceKeyword = "type" | "data" | "pattern" | "default";
