// A variable around a use may have the name of something that the inlined code means. It gets another.

import { printWithSameMeaning } from "../../change/meaning.js";
import { orUnsound } from "../../change/sound-steps.js";
import type { ProjectFile } from "../../project/file.js";
import { freshName } from "../../scope/fresh-names.js";
import { type Definition, localDefinition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { isOperatorName } from "../../syntax/names.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Span } from "../../syntax/span.js";
import { findAll } from "../../traverse/find.js";
import { transform } from "../../traverse/transform.js";
import { usesIn } from "./leftovers.js";
import type { Inlined } from "./subject.js";

function capturingBinders(names: ModuleNames, subject: Inlined): Set<RdrName> {
  const { declaration, names: home } = subject;
  const { startOffset, endOffset } = declaration.span;
  const isInside = (span?: Span): boolean =>
    span !== undefined &&
    span.file === declaration.span.file &&
    startOffset <= span.startOffset &&
    span.endOffset <= endOffset;
  const free = findAll(declaration, "HsVar")
    .flatMap(({ name }) => home.useOf(name) ?? [])
    .filter((use) => !use.qualifier && !isInside(use.definitions.at(0)?.span));
  return new Set(
    usesIn(names, subject).flatMap(({ node }) =>
      free.flatMap(({ name, definitions }) => {
        const binder = names.localAt(node, name);
        const isSame =
          definitions[0]?.sort === "local" && definitions[0].span?.startOffset === binder?.span.startOffset;
        return binder?.kind === "RdrName" && !isSame ? binder : [];
      }),
    ),
  );
}

/** The text of a file with each such variable renamed. Undefined if there is none, or one is also used unspelt. */
export function withoutCaptures(model: Model, file: ProjectFile, subject: Inlined): string | undefined {
  const readings = model.parse(file);
  const fresh = new Map<number, string>();
  const trees = readings.map(({ parsed: { ast } }) => {
    const names = model.namesIn(ast, file);
    for (const binder of capturingBinders(names, subject)) {
      const uses = names
        .usesOf([binder.name])
        .filter(
          (use) =>
            use.definitions[0]?.sort === "local" &&
            use.definitions[0].span?.startOffset === binder.span.startOffset,
        );
      const to = freshName(
        binder.name,
        (each) => file.mentions(each) || subject.file.mentions(each) || names.scope.visible(each).length > 0,
        "primes",
      );
      if (
        !isOperatorName(binder.name) &&
        uses.every(({ unspelt, occurrence }) => !unspelt && !occurrence.punned)
      )
        for (const { node } of uses) fresh.set(node.span.startOffset, to);
    }
    return transform(ast, {
      up: {
        RdrName: (name) =>
          fresh.has(name.span.startOffset)
            ? { ...name, name: fresh.get(name.span.startOffset) as string }
            : undefined,
      },
    });
  });
  const nameAfter = ({ name, node }: Use): string => fresh.get(node.span.startOffset) ?? name;
  const idAfter = (definition: Definition): string => {
    const to = definition.sort === "local" ? fresh.get(definition.span?.startOffset ?? -1) : undefined;
    return to
      ? localDefinition(
          file,
          { name: to, namespace: "value" },
          { kind: "RdrName", name: to, span: definition.span as Span },
        ).id
      : definition.id;
  };
  const text =
    fresh.size > 0
      ? orUnsound(() => printWithSameMeaning(model, file, readings, trees, { nameAfter, idAfter }))
      : undefined;
  return typeof text === "string" ? text : undefined;
}
