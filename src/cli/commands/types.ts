import { hasDirective } from "../../annotations/parsed-source.js";
import { nameOrPlace } from "../../change/refactoring/parameters.js";
import { limitHeapGrowth } from "../../node/engine.js";
import { distinctBy } from "../../syntax/collections.js";
import { SourceError } from "../../syntax/errors.js";
import { prefixForm } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { typesIn, typeWholeModule } from "../../types/index.js";
import { type FilePlace, spanAt } from "../../types/search/target.js";
import type { TypeFault } from "../../types/solve/constraints.js";
import { type TypedName, typedNamesIn } from "../../types/typed-names.js";
import { READ_FLAGS } from "../arguments/flags.js";
import type { CommandDefinition } from "../command.js";
import { printable } from "../report/code-frame.js";
import { paletteFor } from "../report/colour.js";
import { countOf } from "../report/reporter.js";
import { defineProjectTask } from "../run/project-task.js";

interface Settings {
  readonly place?: FilePlace;
}

type PlainSpan = Pick<Span, "startLine" | "startCol" | "endLine" | "endCol" | "startOffset" | "endOffset">;

interface FileTypes {
  readonly types: readonly (Omit<TypedName, "span"> & { readonly span: PlainSpan })[];
  readonly faults: readonly (Pick<TypeFault, "kind" | "message"> & { readonly span: PlainSpan })[];
  /** How many top-level declarations have terms. */
  readonly declarations: number;
}

function plainSpan({ startLine, startCol, endLine, endCol, startOffset, endOffset }: Span): PlainSpan {
  return { startLine, startCol, endLine, endCol, startOffset, endOffset };
}

function isAt({ span }: Pick<Node, "span">, { line, column }: FilePlace): boolean {
  return (
    (span.startLine < line || (span.startLine === line && span.startCol <= column)) &&
    (line < span.endLine || (line === span.endLine && column <= span.endCol))
  );
}

const typesTask = defineProjectTask("types/infer", ({ place }: Settings, { model }) => ({
  process: (file, input): FileTypes =>
    model.onDemand(file, (options) => {
      // Inference makes much that dies young, over much that stays.
      limitHeapGrowth(25);
      const reading = model.read(file, place ? options : undefined);
      if (reading.configurations.length === 0) throw reading.errors[0];
      const [found, faults, seen] = [new Map<number, TypedName>(), [] as TypeFault[], new Set<number>()];
      for (const { parsed } of reading.configurations) {
        const names = model.namesIn(parsed.ast, file);
        const types = place || seen.size > 0 ? typesIn(model, names) : typeWholeModule(model, names);
        for (const decl of parsed.ast.decls.filter((each) => !place || isAt(each, place))) {
          // The likeliest configuration that has a name gives its type.
          const isNew = !seen.has(decl.span.startOffset);
          if (!isNew && !hasDirective(decl, decl.span.startOffset, decl.span.endOffset)) continue;
          const typed = typedNamesIn(types, decl).filter(({ span }) => !found.has(span.startOffset));
          for (const each of typed)
            if (!found.has(each.span.startOffset)) found.set(each.span.startOffset, each);
          if (typed.length > 0) seen.add(decl.span.startOffset);
          // The other configurations are for other releases of the libraries.
          if (parsed === reading.configurations[0].parsed)
            faults.push(...types.typingOf(decl).faults.filter(({ isSure }) => isSure));
        }
      }
      for (const error of reading.errors) input.reportError(error, "warning");
      const all = [...found.values()].sort((a, b) => a.span.startOffset - b.span.startOffset);
      const chosen = place ? all.filter((each) => isAt(each, place)).slice(-1) : all;
      if (place && chosen.length === 0)
        throw new SourceError("there is no variable or constructor of a term here", spanAt(file, place));
      return {
        types: chosen.map((each) => ({ ...each, span: plainSpan(each.span) })),
        faults: distinctBy(faults, ({ node, message }) => `${node.span.startOffset} ${message}`).map(
          ({ kind, message, node }) => ({ kind, message, span: plainSpan(node.span) }),
        ),
        declarations: seen.size,
      };
    }),
}));

export const command: CommandDefinition = {
  flags: [...READ_FLAGS, "project"],
  configure: (command) =>
    command.argument("<paths...>", "files, folders or globs; or one position, as path:line:col"),
  examples: ["types src/Main.hs", "types src/Main.hs:12:7", "types src --json"],
  async run(runner, args) {
    const wanted = args.length === 1 && /:\d+:?$/.test(args[0]) ? nameOrPlace(args[0]) : undefined;
    const place = typeof wanted === "object" ? wanted : undefined;
    const paths = await runner.findFiles(place ? [place.path] : args);
    if (paths.length === 0) return;
    const palette = paletteFor("stdout", runner.flags, runner.environment);
    const total = { names: 0, unknown: 0, faults: 0 };
    await runner.inspect(paths, typesTask(runner.project(paths), { place }), (found, path) => {
      const at = ({ startLine, startCol }: PlainSpan): string =>
        palette.bold(printable(`${path}:${startLine}:${startCol}:`));
      const { types, faults } = found;
      total.names += types.length;
      total.unknown += types.filter(({ reason }) => reason).length;
      total.faults += faults.length;
      const lines = runner.flags.json
        ? []
        : [
            ...types.map(
              ({ span, name, type, reason }) =>
                `${at(span)} ${printable(`${prefixForm(name)} :: ${type}${reason && type.includes("_") ? ` -- ${reason}` : ""}`)}\n`,
            ),
            ...faults.map(({ span, kind, message }) => `${at(span)} ${printable(`${kind}: ${message}`)}\n`),
          ];
      return { output: lines.join(""), fields: { ...found } };
    });
    if (!place)
      runner.reporter.closingLine(
        "stderr",
        `${countOf(total.names, "name")}, ${total.unknown} with an unknown part; ${countOf(total.faults, "fault")}.`,
      );
  },
};
