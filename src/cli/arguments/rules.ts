// What `rewrite` and `search` share.
import { InvalidArgumentError, Option } from "commander";
import { parseIfPossible } from "../../edit/branches/verify.js";
import { RuleSet } from "../../change/rewriting/rule-set.js";
import type { RuleSource } from "../../change/rewriting/sources.js";
import { declaredFixities } from "../../scope/fixities.js";
import type { Fixity } from "../../syntax/fixity.js";
import { parseArgument } from "./usage-error.js";
import type { CommonFlags } from "./flags.js";
import { flagOptions } from "../run/input-file.js";
import type { RunProject } from "../run/project-task.js";

function addFixities(text: string, earlier: CommonFlags["fixity"]): Record<string, Fixity> {
  const fixities = declaredFixities(parseIfPossible(text.trim(), {})?.ast.decls ?? []);
  if (fixities.size === 0) throw new InvalidArgumentError("Expected a declaration such as 'infixl 6 <+>'.");
  return { ...earlier, ...Object.fromEntries(fixities) };
}

export function fixityOption(): Option {
  return new Option("--fixity <declaration>", "the fixity of operators from a library").argParser(
    addFixities,
  );
}

/** A fault in a rule is a wrong call. */
export function ruleSetFor({ model, request }: RunProject, sources: readonly RuleSource[]): RuleSet {
  return parseArgument(() => new RuleSet(model, sources, flagOptions(request.flags)));
}
