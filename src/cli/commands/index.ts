// The table of commands. Each is loaded only when it is called. A refactoring of the catalogue needs no file here.
import { CATALOGUE } from "../../refactor/catalogue.js";
import type { CommandDefinition } from "../command.js";

interface CommandEntry {
  readonly summary: string;
  readonly load: () => Promise<{ readonly command: CommandDefinition<never> }>;
}

const REFACTORINGS = Object.entries(CATALOGUE).map(([name, { summary, load }]): [string, CommandEntry] => [
  name,
  {
    summary,
    load: async () => ({
      command: (await import("./refactoring.js")).commandFor(name, (await load()).refactoring),
    }),
  },
]);

/** Every command, in the order that `--help` lists them. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  check: { summary: "parse and print files, and compare the bytes", load: () => import("./check.js") },
  ast: { summary: "show the syntax tree of a file", load: () => import("./ast.js") },
  anns: { summary: "show the keywords and comments of a file", load: () => import("./anns.js") },
  search: { summary: "find code that matches a pattern", load: () => import("./search.js") },
  references: { summary: "list a definition and every use of it", load: () => import("./references.js") },
  types: { summary: "show the type of each variable and constructor", load: () => import("./types.js") },
  rewrite: { summary: "rewrite code by equations", load: () => import("./rewrite.js") },
  ...Object.fromEntries(REFACTORINGS),
  // These two read files of their own, and so have more to their commands than a description gives.
  migrate: { summary: CATALOGUE.migrate.summary, load: () => import("./migrate.js") },
  lint: { summary: CATALOGUE.lint.summary, load: () => import("./lint.js") },
  hlint: { summary: "apply the hints of hlint", load: () => import("./hlint.js") },
  run: { summary: "run a TypeScript or JavaScript codemod", load: () => import("./run.js") },
  golden: { summary: "test a codemod against expected files", load: () => import("./golden.js") },
  recover: { summary: "undo a write that was cut off", load: () => import("./recover.js") },
  lsp: { summary: "serve an editor over standard input and output", load: () => import("./lsp.js") },
};
