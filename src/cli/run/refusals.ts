import type { Model } from "../../semantics/model.js";
import { distinctBy } from "../../syntax/collections.js";
import type { SourceError } from "../../syntax/errors.js";
import { diagnostic, diagnosticOf } from "../report/diagnostic.js";
import type { Runner } from "./runner.js";

/** Fails the run for each of its files that cannot be read, and says whether all can. */
export function canReadAll(runner: Runner, { files }: Model): boolean {
  for (const { fault, path } of distinctBy(files.given, ({ fault }) => fault?.message))
    if (fault) runner.report(diagnosticOf(fault, path));
  return !runner.reporter.hasFailed;
}

/** Fails the run with a refusal, which may have no place of its own. */
export function reportRefusal(runner: Runner, { reason, span }: SourceError, advice = ""): void {
  runner.report(
    diagnostic("error", span.file ?? "<arguments>", reason + advice, span.file ? span : undefined),
  );
}
