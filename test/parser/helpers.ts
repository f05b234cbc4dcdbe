import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { children, ParseError, parseModule } from "../../src/index.js";

const folder = fileURLToPath(new URL("../../corpus", import.meta.url));

/** Every golden file, with its path within the corpus. */
export const corpus = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((file) => /\.(hs|lhs|hs-boot|hsig)$/.test(file))
  .sort()
  .map((file) => ({ file, text: readFileSync(join(folder, file), "utf8") }));

const NAME_WRAPPERS = new Set(["HsVar", "VarPat", "HsTyVar", "UserTyVar"]);

/** A tree as nested parentheses, with names and literals as they are spelt. */
export function shape(node) {
  if (node.kind === "RdrName") return node.qualifier ? `${node.qualifier}.${node.name}` : node.name;
  if (NAME_WRAPPERS.has(node.kind)) return shape(node.name);
  const parts = children(node).map(shape);
  if (parts.length > 0) return `(${[node.kind, ...parts].join(" ")})`;
  return node.text ?? node.name ?? node.kind;
}

export const place = (span) => `${span.startLine}:${span.startCol}-${span.endLine}:${span.endCol}`;

export const textAt = (text, span) => text.slice(span.startOffset, span.endOffset);

/** The error that refuses a module. */
export function refusal(text, options = {}) {
  try {
    parseModule(text, { file: "M.hs", ...options });
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
  throw new Error(`accepted: ${text}`);
}
