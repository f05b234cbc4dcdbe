// What `rewrite` and `search` share.
import { InvalidArgumentError, Option } from "commander";
import { summarizeFixities } from "../refactor/project/fixities.js";
import type { ProjectSource } from "../refactor/project/source.js";
import { type Survey, surveyProject } from "../refactor/rewrite/rule-set.js";
import type { RuleSource } from "../refactor/rewrite/sources.js";
import type { Fixity } from "../syntax/fixity.js";
import { parseArgument } from "./command.js";
import type { Runner } from "./runner.js";

export interface FixityFlag {
  readonly fixity?: Readonly<Record<string, Fixity>>;
}

function addFixities(text: string, earlier: FixityFlag["fixity"]): Record<string, Fixity> {
  const { fixities } = summarizeFixities(text);
  if (Object.keys(fixities).length === 0)
    throw new InvalidArgumentError("Expected a declaration such as 'infixl 6 <+>'.");
  return { ...earlier, ...fixities };
}

export function fixityOption(): Option {
  return new Option("--fixity <declaration>", "the fixity of operators from a library").argParser(
    addFixities,
  );
}

/** Reads the rules and the project. A fault in a rule is a wrong call. */
export function surveyFor(
  runner: Runner,
  sources: readonly RuleSource[],
  project: readonly ProjectSource[],
  { fixity }: FixityFlag,
): Survey {
  return parseArgument(() =>
    surveyProject(sources, project, { extensions: runner.flags.extension, fixities: fixity }),
  );
}
