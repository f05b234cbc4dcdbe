import { Option } from "commander";
import type { FilePlace } from "../../semantics/search/target.js";
import { UsageError } from "./usage-error.js";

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
