import { sourceOf } from "../annotations/index.js";
import { type Codemod } from "../change/codemod.js";
import { type ProjectCodemod, projectCodemod, type ProjectContext } from "../change/project.js";
import { projectAround } from "../change/create-project.js";
import { HASKELL_ENDING } from "../project/locations.js";
import { fileError } from "../syntax/errors.js";
import { bundleCodemod, LIBRARY_KEY } from "./bundle-codemod.js";
import { describeFailure, fileErrorAtLine } from "./file-errors.js";
import { readSource } from "./read-source.js";
import { BUNDLE_NAME, restoreStack } from "./stack-traces.js";

/**
 * Loads the default export of a TypeScript or JavaScript file, wherever it lies. Its imports of
 * `hs-exactprint` and `hs-exactprint/node` get the running copy, installed there or not. Types are not
 * checked. Rejects with `SourceError` if the file does not compile, throws, or exports no function.
 */
export async function loadCodemod(path: string): Promise<Codemod> {
  const codemod = await loadEitherCodemod(path);
  if (typeof codemod !== "function")
    throw fileError(path, "this is a projectCodemod: import it, and give its run to project.change");
  // A caller that has no project still gives the codemod that of its one file.
  return (module, context) => {
    const lacksProject = context?.text !== undefined && !("project" in context);
    const project =
      lacksProject && projectAround(context.text, { ...sourceOf(module)?.options, file: context.file });
    return codemod(module, project ? { ...context, project } : (context as ProjectContext));
  };
}

/** The same for a codemod of either kind. */
export async function loadEitherCodemod(path: string): Promise<Codemod<ProjectContext> | ProjectCodemod> {
  if (HASKELL_ENDING.test(path)) throw fileError(path, "a codemod is a .ts or .js file, and this is Haskell");
  // Refuses a missing or binary file in the words used for any other.
  readSource(path);
  const entries = {
    "hs-exactprint": await import("../index.js"),
    "hs-exactprint/node": { ...(await import("./reading-and-writing.js")), loadCodemod },
  };
  Object.assign(globalThis, { [Symbol.for(LIBRARY_KEY)]: entries });
  const { code, sourceMap } = await bundleCodemod(path, entries);
  // Nothing is written to disk: the codemod's folder may be read-only.
  const url = `data:text/javascript;base64,${Buffer.from(`${code}\n//# sourceURL=${BUNDLE_NAME}`).toString("base64")}`;
  const exported = await importDefault(url).catch((error: unknown) => {
    const reason = `cannot load the codemod: ${describeFailure(error)}`;
    const place = restoreStack(error, url, sourceMap);
    throw place ? fileErrorAtLine(place.file, place.line, place.column, reason) : fileError(path, reason);
  });
  if (typeof exported !== "function" && (exported as ProjectCodemod | undefined)?.kind !== "ProjectCodemod") {
    throw fileError(path, "a codemod's default export must be a function: export default (module) => ...");
  }
  return guarded(exported as Codemod<ProjectContext> | ProjectCodemod, (error) => {
    restoreStack(error, url, sourceMap);
    return error;
  });
}

/** A codemod that throws what `explain` makes of each error from the user's code. */
export function guarded(
  codemod: Codemod<ProjectContext> | ProjectCodemod,
  explain: (error: unknown, file?: string) => unknown,
): Codemod<ProjectContext> | ProjectCodemod {
  const guard = <Result>(work: () => Result, file?: string): Result => {
    try {
      return work();
    } catch (error) {
      throw explain(error, file);
    }
  };
  const guardOne =
    (one: Codemod<ProjectContext>): Codemod<ProjectContext> =>
    (module, context) =>
      guard(() => one(module, context), context?.file);
  if (typeof codemod === "function") return guardOne(codemod);
  return projectCodemod((project, changes) =>
    guard(() => codemod.run(project, { ...changes, edit: (path, one) => changes.edit(path, guardOne(one)) })),
  );
}

async function importDefault(url: string): Promise<unknown> {
  const { default: exported } = await import(/* @vite-ignore */ url);
  // CommonJS that was compiled from a module holds its default export one level down.
  return exported?.default ?? exported;
}
