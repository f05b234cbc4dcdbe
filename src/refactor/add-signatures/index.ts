// -- | How often each occurs.          -- | How often each occurs.
// tally xs = length (nub xs)       →   tally :: Eq a => [a] -> Int
//                                      tally xs = length (nub xs)

import { printWithSameMeaning } from "../../change/meaning.js";
import type { Project, ProjectChange } from "../../change/project.js";
import type { ActionPlace, OfferedAction } from "../../change/refactoring/actions.js";
import {
  changeOfFiles,
  type FileEdit,
  type FileRefactoring,
  type ParseListener,
  parseToEdit,
} from "../../change/refactoring/index.js";
import { withSoundSteps } from "../../change/sound-steps.js";
import type { Reading } from "../../edit/branches/index.js";
import { exactPrint } from "../../exactprint/index.js";
import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { groupBy } from "../../syntax/collections.js";
import { SourceError } from "../../syntax/errors.js";
import { lazy } from "../../syntax/lazy.js";
import { Signer, type Unsigned, unsignedAtTopLevel, unsignedLocals, withSignings } from "./missing.js";

/** Settings of `addSignatures`. */
export interface AddSignaturesOptions {
  /** Also gives the functions and variables of `let` and `where` their signatures. */
  readonly local?: boolean;
}

interface Request extends AddSignaturesOptions {
  /** The offset of the one name to sign. */
  readonly only?: number;
}

/** A name that has got no signature. */
interface Left {
  readonly note: SourceError;
  /** Its type has a variable of a binding around it, which has to get its signature first. */
  readonly mayFollow: boolean;
}

const offsetOf = ({ binder }: Unsigned): number => binder.span.startOffset;

function round(
  model: Model,
  file: ProjectFile,
  readings: readonly Reading[],
  find: (names: ModuleNames) => Unsigned[],
): { readonly text: string; readonly left: readonly Left[] } {
  const all = readings.map(({ parsed }) => {
    const names = model.namesIn(parsed.ast, file);
    const [unsigned, signer] = [find(names), lazy(() => new Signer(model, names))];
    return { names, outcomes: unsigned.map((each) => [each, signer().sign(each)] as const) };
  });
  const places = groupBy(
    all.flatMap(({ outcomes }) => outcomes),
    ([unsigned]) => offsetOf(unsigned),
  );
  const obstacles = new Map<number, string>();
  for (const [offset, outcomes] of places) {
    const obstacle = outcomes.map(([, each]) => each).find((each) => "refused" in each);
    const texts = new Set(outcomes.map(([, each]) => "signature" in each && exactPrint(each.signature)));
    if (obstacle || texts.size > 1)
      obstacles.set(offset, obstacle?.refused ?? "its type depends on the CPP branch");
  }
  const { result, faults } = withSoundSteps(
    [...places.keys()].filter((offset) => !obstacles.has(offset)),
    (some) => {
      const trees = all.map(({ names, outcomes }) =>
        withSignings(
          names,
          outcomes.flatMap(([, each]) => ("signature" in each && some.includes(offsetOf(each)) ? each : [])),
        ),
      );
      return printWithSameMeaning(model, file, readings, trees, { keepsTypes: true });
    },
    (offset) => offset,
  );
  const left = [...places]
    .sort(([a], [b]) => a - b)
    .flatMap(([offset, [[{ binder }, outcome]]]): Left | [] => {
      const reason = obstacles.get(offset) ?? faults.get(offset)?.reason;
      return reason
        ? {
            note: new SourceError(`\`${binder.name}\` gets no signature, since ${reason}`, binder.span),
            mayFollow: "mayFollow" in outcome && outcome.mayFollow === true,
          }
        : [];
    });
  return { text: result, left };
}

function signFile(
  model: Model,
  file: ProjectFile,
  { local, only }: Request,
  onParse?: ParseListener,
): FileEdit {
  const readings = parseToEdit(model, file, onParse);
  const everywhere = (names: ModuleNames): Unsigned[] => [
    ...unsignedAtTopLevel(names),
    ...unsignedLocals(names),
  ];
  if (only !== undefined) {
    const { text, left } = round(model, file, readings, (names) =>
      everywhere(names).filter((each) => offsetOf(each) === only),
    );
    return { text, warnings: left.map(({ note }) => note) };
  }
  let { text, left } = round(model, file, readings, local ? everywhere : unsignedAtTopLevel);
  for (let before = file.text; text !== before && left.some(({ mayFollow }) => mayFollow);) {
    // Signatures only come, so the names that still lack one are in the order that they were.
    const again = model.parse(file, (before = text));
    const offsets = [
      ...new Set(again.flatMap(({ parsed }) => everywhere(model.namesIn(parsed.ast, file)).map(offsetOf))),
    ].sort((a, b) => a - b);
    const earlier = new Map(offsets.map((offset, at) => [offset, left[at]]));
    const next = round(model, file, again, (names) =>
      everywhere(names).filter((each) => earlier.get(offsetOf(each))?.mayFollow),
    );
    const still = new Set(next.left.map(({ note }) => note.span.startOffset));
    [text, left] = [
      next.text,
      [...earlier].flatMap(([offset, each]) => (each && (!each.mayFollow || still.has(offset)) ? each : [])),
    ];
  }
  return { text, notes: left.map(({ note }) => note) };
}

function unsignedAt({ cursor }: ActionPlace): Unsigned | undefined {
  const name = cursor.nameInCode();
  if (!name?.uses.some(({ occurrence }) => occurrence.role === "binder")) return undefined;
  const among = name.definitions[0]?.sort === "local" ? unsignedLocals : unsignedAtTopLevel;
  return cursor.configurations
    .flatMap(among)
    .find((each) => offsetOf(each) === name.definitions[0]?.span?.startOffset);
}

export const refactoring: FileRefactoring<Request> = {
  eachFile: ({ model }, request) => ({ edit: (file, onParse) => signFile(model, file, request, onParse) }),
  command: {
    options: { local: { flag: "--local", help: "also sign the definitions of let and where" } },
    examples: ["add-signatures src --write", "add-signatures --local src/Report.hs"],
  },
  actions: [
    {
      name: "add-signature",
      kind: "refactor.rewrite",
      mustChange: true,
      offers(place: ActionPlace): OfferedAction[] {
        const unsigned = unsignedAt(place);
        return unsigned ? [{ title: `Add a signature for \`${unsigned.binder.name}\`` }] : [];
      },
      request: (place: ActionPlace): Request => ({ only: unsignedAt(place)?.binder.span.startOffset ?? -1 }),
    },
  ],
};

/** Writes the missing signatures in the project's files, or in those at `paths`. It warns of each that it cannot write. */
export function addSignatures(
  project: Project,
  options: AddSignaturesOptions & { readonly paths?: readonly string[] } = {},
): ProjectChange {
  return changeOfFiles(refactoring, project, { local: options.local }, options.paths);
}
