// YAML as hpack and stack read it, which is through libyaml.

import type { Document } from "yaml";
import { fileError, SourceError } from "../../syntax/errors.js";
import type { FileTree } from "../file-tree.js";
import { folderOf, locationIn } from "../locations.js";

export type Mapping = Readonly<Record<string, unknown>>;

const OPENS_VALUE = /^\s*(?:-\s+)*(?:(?:"[^"]*"|[^\s#"'[{][^#]*?):\s+)?(?:[&!]\S+\s+)*(?=[[{"'])/;
const FLOW_PIECE = /"(?:[^"\\]|\\[^])*"|(?<![\w'])'[^']*'|(?<=\s)#.*|[[\]{}]/g;

/** libyaml lets the later lines of `[ ... ]`, `{ ... }` and a quoted text start anywhere. The standard does not. */
function withFlowsIndented(text: string): string {
  let result = "";
  for (let at = 0; at < text.length;) {
    let end = text.indexOf("\n", at) + 1 || text.length;
    const opening = OPENS_VALUE.exec(text.slice(at, end))?.[0];
    if (opening !== undefined) {
      FLOW_PIECE.lastIndex = at + opening.length;
      for (let depth = 0, piece; (piece = FLOW_PIECE.exec(text)?.[0]);) {
        depth += "[{".includes(piece) ? 1 : "]}".includes(piece) ? -1 : 0;
        if (depth > 0) continue;
        end = text.indexOf("\n", FLOW_PIECE.lastIndex) + 1 || text.length;
        break;
      }
    }
    result += text.slice(at, end).replace(/\n(?!$)/g, `\n ${" ".repeat(opening?.length ?? 0)}`);
    at = end;
  }
  return result;
}

/** With the nodes of each `!include` in its place, so that an anchor is known in all that follows it. */
function documentOf(tree: FileTree, location: string, includers: readonly string[]): Document {
  if (includers.includes(location)) throw fileError(location, "this file includes itself");
  const { parseDocument, visit } = tree.yaml();
  const text = tree.read(location).replace(/\r(?!\n)/g, "\n");
  const parse = (source: string): Document =>
    parseDocument(source, {
      merge: true,
      uniqueKeys: false,
      prettyErrors: false,
      customTags: [{ tag: "!include", resolve: (name: string) => name }],
    });
  let document = parse(text);
  const [error] = document.errors;
  if (error) document = parse(withFlowsIndented(text));
  if (document.errors.length > 0) throw fileError(location, error.message, text, error.pos[0]);
  visit(document, {
    Scalar(_, { tag, value, anchor }) {
      if (tag !== "!include") return undefined;
      const { contents } = documentOf(tree, locationIn(folderOf(location), String(value)), [
        ...includers,
        location,
      ]);
      return contents ? Object.assign(contents, anchor && { anchor }) : visit.REMOVE;
    },
  });
  return document;
}

/** Reads a file, with the files that `!include` and `defaults: { local }` name put in their places. */
export function readYaml(tree: FileTree, location: string, includers: readonly string[] = []): unknown {
  const document = documentOf(tree, location, includers);
  const include = (name: string): unknown =>
    readYaml(tree, locationIn(folderOf(location), name), [...includers, location]);
  const reviver = (key: unknown, value: unknown): unknown =>
    key === "defaults"
      ? list(value).flatMap((each) =>
          isRead(each) ? each : list(mapping(each).local).map(String).map(include),
        )
      : value;
  try {
    return document.toJS({ reviver, maxAliasCount: 10_000 });
  } catch (fault) {
    throw fault instanceof SourceError
      ? fault
      : fileError(location, `cannot read: ${(fault as Error).message}`);
  }
}

/** An alias makes the reviver meet one mapping twice. */
function isRead(defaults: unknown): boolean {
  return typeof defaults === "object" && !("local" in mapping(defaults)) && !("github" in mapping(defaults));
}

export function mapping(value: unknown): Mapping {
  return typeof value === "object" && value !== null ? (value as Mapping) : {};
}

/** hpack lets one item stand for a list of it. */
export function list(value: unknown): unknown[] {
  return value === undefined || value === null ? [] : [value].flat();
}

export function isTrue(value: unknown): boolean {
  return /^(?:y|yes|on|true)$/i.test(String(value));
}
