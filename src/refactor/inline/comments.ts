// The comments that want a look once a definition is gone.

import { sourceOf } from "../../annotations/parsed-source.js";
import { allComments } from "../../annotations/queries.js";
import type { FileChange } from "../../project/changed-tree.js";
import { isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { documentedNames, mayLinkTo } from "../../semantics/names/documentation.js";
import { SourceError } from "../../syntax/errors.js";
import { describedNames } from "../../traverse/declared-names.js";
import type { Inlined } from "./subject.js";

export function brokenLinks(
  model: Model,
  { name, definition, declaration, file: home }: Inlined,
): SourceError[] {
  return model.files.given
    .filter(({ text }) => mayLinkTo(text, name))
    .flatMap((file) => {
      const tree = model.read(file).configurations.at(0)?.parsed.ast;
      const links = tree ? documentedNames(model.namesIn(tree, file), (each) => each.name === name) : [];
      // Those in its own comment go with it.
      const previous =
        file === home
          ? tree?.decls.findLast(
              (decl) =>
                decl.span.startOffset < declaration.span.startOffset && !describedNames(decl).includes(name),
            )
          : undefined;
      const isOwn = (start: number): boolean =>
        file === home &&
        start > (previous?.span.endOffset ?? tree?.imports.at(-1)?.span.endOffset ?? 0) &&
        start < declaration.span.endOffset;
      return links
        .filter(({ definitions, start }) => isAmong(definition, definitions) && !isOwn(start))
        .map(
          ({ start, end }) =>
            new SourceError(`this comment names \`${name}\`, which is gone`, file.spanOf(start, end)),
        );
    });
}

/** Those within the definition that no use has taken along. */
export function commentsLost({ name, declaration }: Inlined, changes: readonly FileChange[]): SourceError[] {
  const anns = sourceOf(declaration)?.anns;
  const { startOffset, endLine } = declaration.span;
  return [...(anns ? allComments(anns) : [])]
    .filter(({ span }) => span.startOffset > startOffset && span.startLine <= endLine)
    .filter(({ text }) => !changes.some((change) => "text" in change && change.text.includes(text)))
    .map(
      ({ span }) =>
        new SourceError(`this comment goes with \`${name}\`, and is not copied to its uses`, span),
    );
}
