/**
 * The table of commands. A command is one line here and one file beside this one, which is loaded only when
 * the command is called. That file exports `command`, a `CommandDefinition`; remove-import.ts is a short one.
 *
 * Work on a file is a task (../task.ts), defined at the top level of the command's file. Calling a task with
 * its settings gives a job: plain data, from which each worker thread prepares the task once.
 *
 * The command's `run` gets a `Runner` (../runner.ts), which owns the common flags, the workers, the reports
 * and the exit code:
 *
 *     const paths = await runner.findFiles(args);
 *     const facts = await runner.collect(paths, firstPass());   // optional: a value from every file
 *     await runner.edit(paths, editTask(runner.project(paths), { facts }));   // a diff or a write for each file
 *
 * `runner.editTogether` changes all files or none, `applyProjectChange` does so for a finished change,
 * and `runner.inspect` only reports. Throw `UsageError` for a wrong call (exit 2), and `SourceError` for a
 * fault at a place (exit 1): in a task it fails that file alone.
 *
 * Tests call commands through test/cli/harness.ts.
 */
import type { CommandDefinition } from "../command.js";

interface CommandEntry {
  readonly summary: string;
  readonly load: () => Promise<{ readonly command: CommandDefinition<never> }>;
}

/** Every command, in the order that `--help` lists them. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  check: { summary: "parse and print files, and compare the bytes", load: () => import("./check.js") },
  ast: { summary: "show the syntax tree of a file", load: () => import("./ast.js") },
  anns: { summary: "show the keywords and comments of a file", load: () => import("./anns.js") },
  search: { summary: "find code that matches a pattern", load: () => import("./search.js") },
  references: { summary: "list a definition and every use of it", load: () => import("./references.js") },
  rewrite: { summary: "rewrite code by equations", load: () => import("./rewrite.js") },
  rename: { summary: "rename something across modules", load: () => import("./rename.js") },
  extract: {
    summary: "give a name to an expression, statements or a type",
    load: () => import("./extract.js"),
  },
  inline: { summary: "unfold every use of a definition, and remove it", load: () => import("./inline.js") },
  "add-import": { summary: "add an import to modules", load: () => import("./add-import.js") },
  "remove-import": { summary: "remove an import from modules", load: () => import("./remove-import.js") },
  "tidy-imports": {
    summary: "remove unused imports, and merge repeats",
    load: () => import("./tidy-imports.js"),
  },
  unused: { summary: "remove the definitions that no root reaches", load: () => import("./unused.js") },
  move: { summary: "move a definition to another module", load: () => import("./move.js") },
  "rename-module": { summary: "rename a module and its file", load: () => import("./rename-module.js") },
  hlint: { summary: "apply the hints of hlint", load: () => import("./hlint.js") },
  derive: { summary: "expand deriving clauses into instances", load: () => import("./derive.js") },
  run: { summary: "run a TypeScript or JavaScript codemod", load: () => import("./run.js") },
  golden: { summary: "test a codemod against expected files", load: () => import("./golden.js") },
  lsp: { summary: "serve an editor over standard input and output", load: () => import("./lsp.js") },
};
