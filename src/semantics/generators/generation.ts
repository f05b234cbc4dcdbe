import type { TemplateValues } from "../../project/config/name-templates.js";

/** What a generated definition is, for the type layer. */
export type GeneratedShape =
  | "lens"
  | "prism"
  | "class of records"
  | "record"
  | "class of sums"
  | "sum"
  | "class of fields"
  | "shared lens";

/** Where a definition that no declaration spells comes from. */
export interface Generation {
  /** The generator, as its splice spells it. */
  readonly by: string;
  readonly template: string;
  readonly values: TemplateValues;
  readonly shape?: GeneratedShape;
  readonly isShared?: boolean;
}
