import { Option } from "commander";
import type { Model } from "../semantics/model.js";
import type { FilePlace } from "../semantics/search/target.js";
import { distinctBy } from "../syntax/collections.js";
import type { SourceError } from "../syntax/errors.js";
import { UsageError } from "./command.js";
import { diagnostic, diagnosticOf } from "./diagnostic.js";
import type { Runner } from "./runner.js";

export const NAME_HELP = "name, Module.name, Type.field, or path:line:col of any use";

export function namespaceOption(verb: string): Option {
  return new Option(
    "--namespace <which>",
    `of a type and a constructor with one name, ${verb} only this`,
  ).choices(["type", "value"]);
}

/** A name as it is, or a position such as `src/Main.hs:12:7`. */
export function nameOrPlace(argument: string): string | FilePlace {
  if (/\.l?hs(-boot)?(:\d+:?)?$/.test(argument) && /[/:]/.test(argument))
    throw new UsageError(`a position needs a line and a column, as in src/Main.hs:12:7, not ${argument}`);
  const [, path, line, column] = /^(.+):(\d+):(\d+):?$/.exec(argument) ?? [];
  return path ? { path, line: Number(line), column: Number(column) } : argument;
}

/** Fails the run for each of its files that cannot be read, and says whether all can. */
export function canReadAll(runner: Runner, { files }: Model): boolean {
  for (const { fault, path } of distinctBy(files.given, ({ fault }) => fault?.message))
    if (fault) runner.report(diagnosticOf(fault, path));
  return !runner.reporter.hasFailed;
}

/** Fails the run with a refusal, which may have no place of its own. */
export function reportRefusal(
  runner: Runner,
  { files }: Model,
  { reason, span }: SourceError,
  advice = "",
): void {
  runner.report(
    diagnostic("error", span.file ?? files.given[0].path, reason + advice, span.file ? span : undefined),
  );
}
