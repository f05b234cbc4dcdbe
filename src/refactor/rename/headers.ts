// A header serves many modules, so a name in it changes only if all of them agree.

import { codeInHeader } from "../../lexer/preprocess/headers.js";
import type { ProjectFile } from "../../project/file.js";
import { namesInCode } from "../../semantics/names/macros.js";
import { distinctBy, groupBy } from "../../syntax/collections.js";
import type { Refusal } from "../../syntax/errors.js";
import type { Header } from "../../syntax/options.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";
import { mentions } from "../../project/text-search.js";
import type { Renaming } from "./edit.js";
import { doubtful } from "./errors.js";
import { renamedHeader } from "./site-edits.js";
import { disagreement, isRenamed, type WrittenPlace } from "./written-places.js";

/** The sites in headers that one file has, with its own meanings. */
type Verdicts = (file: ProjectFile) => readonly WrittenPlace[];

function spanIn({ path, text }: Header, offset: number, name: string): Span {
  return new OffsetSpan(new Source(text, path, undefined), offset, offset + name.length);
}

/** A header's own code is in no tree, so the rename cannot follow a use there. */
export function hazardsInHeaders(file: ProjectFile, name: string): Refusal[] {
  return file.headers
    .filter(({ text }) => mentions(text, name))
    .flatMap((header) =>
      namesInCode(codeInHeader(header).replace(/--\s.*/g, (comment) => " ".repeat(comment.length)))
        .filter((word) => word.name === name)
        .slice(0, 1)
        .map(({ offset }) =>
          doubtful(
            `cannot tell whether this code, which ${file.path} includes, uses \`${name}\``,
            spanIn(header, offset, name),
          ),
        ),
    );
}

/** The headers that change for the sake of some files, once every file that includes them has had its say. */
export function renameInHeaders(
  renamed: readonly ProjectFile[],
  all: readonly ProjectFile[],
  verdictsOf: Verdicts,
  names: Renaming,
): { readonly changes: Header[]; readonly doubts: Refusal[] } {
  const paths = new Set(
    renamed
      .flatMap(verdictsOf)
      .filter(isRenamed)
      .map(({ header }) => header),
  );
  const isChanged = ({ path }: Header): boolean => paths.has(path);
  const includers = paths.size > 0 ? all.filter((file) => file.headers.some(isChanged)) : [];
  const sites = includers.flatMap(verdictsOf);
  const headers = distinctBy(includers.flatMap((file) => file.headers).filter(isChanged), ({ path }) => path);
  const doubts = headers.flatMap((header) =>
    [
      ...groupBy(
        sites.filter((site) => site.header === header.path),
        ({ offset }) => offset,
      ),
    ].flatMap(
      ([offset, same]) =>
        disagreement(
          same.flatMap(({ meanings }) => meanings),
          names.from,
          spanIn(header, offset, names.from),
        ) ?? [],
    ),
  );
  return { changes: headers.map((header) => renamedHeader(header, sites.filter(isRenamed), names)), doubts };
}
