// How the fields of a request are written on a command line.
import type { FilePlace } from "../../types/search/target.js";
import { wrongRequest } from "../../syntax/errors.js";

/** An argument, or the value of an option. */
export interface Parameter<Value> {
  readonly help: string;
  /** Its name in the usage line, if that is not the field's. */
  readonly label?: string;
  /** Throws a `Refusal` if the text is no such value. */
  readonly read: (text: string) => Value;
}

/** An option. A field that is a list takes one item each time that its option is given. */
export interface CommandOption {
  /** Such as `--keep`, `--no-comments` or `--to <where>`. */
  readonly flag: string;
  readonly help: string;
  readonly choices?: readonly string[];
  readonly read?: (text: string) => unknown;
  readonly repeats?: boolean;
}

/** A command's arguments, in order, and its options. The paths to work on follow the arguments. */
export interface CommandLine<Request> {
  readonly arguments?: { readonly [Field in keyof Request]?: Parameter<Request[Field]> };
  readonly options?: { readonly [Field in keyof Request]?: CommandOption };
  /** For a command that takes no paths: the one file that its request is about. */
  readonly fileOf?: (request: Request) => string;
  /** Without the leading `exactprint`. */
  readonly examples: readonly string[];
}

export function textParameter(help: string, label?: string): Parameter<string> {
  return { help, label, read: (text) => text };
}

/** A name as it is, or a position such as `src/Main.hs:12:7`. */
export function nameOrPlace(argument: string): string | FilePlace {
  if (/\.l?hs(-boot)?(:\d+:?)?$/.test(argument) && /[/:]/.test(argument))
    throw wrongRequest(`a position needs a line and a column, as in src/Main.hs:12:7, not ${argument}`);
  const [, path, line, column] = /^(.+):(\d+):(\d+):?$/.exec(argument) ?? [];
  return path ? { path, line: Number(line), column: Number(column) } : argument;
}

export const NAME_PARAMETER: Parameter<string | FilePlace> = {
  help: "name, Module.name, Type.field, or path:line:col of any use",
  read: nameOrPlace,
};

export function namespaceOption(verb: string): CommandOption {
  return {
    flag: "--namespace <which>",
    help: `of a type and a constructor with one name, ${verb} only this`,
    choices: ["type", "value"],
  };
}
