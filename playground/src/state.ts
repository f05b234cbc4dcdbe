import type { ParseOptions } from "hs-exactprint";
import lzString from "lz-string";

const ACTIONS = ["rewrite", "derive", "relayout", "rename", "extract", "inline"] as const;

export type Action = (typeof ACTIONS)[number];

/** All that a link holds. */
export interface State {
  readonly source: string;
  /** An offset in the source. */
  readonly cursor: number;
  /** Where the selection ends, if there is one. */
  readonly end?: number;
  readonly literate: boolean;
  readonly action: Action;
  readonly rules: string;
  /** For a rename or an extraction. */
  readonly name?: string;
}

export function isAction(value: unknown): value is Action {
  return ACTIONS.some((action) => action === value);
}

export function parseOptionsOf({ literate }: State): ParseOptions {
  return { file: literate ? "Main.lhs" : "Main.hs", tolerant: true };
}

export function toFragment(state: State): string {
  return `#${lzString.compressToEncodedURIComponent(JSON.stringify(state))}`;
}

/** The state in a URL's fragment, or undefined if it is damaged. */
export function fromFragment(fragment: string): State | undefined {
  try {
    // Chat programs and mail clients may percent-encode a link on its way.
    const json = lzString.decompressFromEncodedURIComponent(decodeURIComponent(fragment.slice(1)));
    const { source, cursor, literate, action, rules, end, name }: Record<string, unknown> = JSON.parse(json);
    if (typeof source !== "string" || typeof rules !== "string" || !isAction(action)) return undefined;
    const offset = typeof cursor === "number" ? Math.max(Math.floor(cursor), 0) : 0;
    return {
      source,
      cursor: offset,
      literate: literate === true,
      action,
      rules,
      ...(typeof end === "number" && end > offset && { end: Math.floor(end) }),
      ...(typeof name === "string" && { name }),
    };
  } catch {
    return undefined;
  }
}
