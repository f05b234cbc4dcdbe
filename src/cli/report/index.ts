import type { ProcessEnvironment } from "../environment.js";
import type { CommonFlags } from "../arguments/flags.js";
import { JsonReporter } from "./json-reporter.js";
import type { Reporter } from "./reporter.js";
import { TextReporter } from "./text-reporter.js";

/** The reporter that the flags ask for. */
export function createReporter(
  command: string,
  flags: CommonFlags,
  environment: ProcessEnvironment,
): Reporter {
  return flags.json
    ? new JsonReporter(command, flags.write === true || command === "recover", environment.stdout)
    : new TextReporter(flags, environment);
}
