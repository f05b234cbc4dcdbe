// `--format`: a changed module passes through the user's formatter before it is shown or written.
import { parseEveryBranch } from "../../edit/branches/index.js";
import { decode, encode } from "../../node/encoding.js";
import { optionsFor } from "../../node/project-options.js";
import { runShell, type ShellOptions } from "../../node/shell.js";
import { HASKELL_ENDING } from "../../project/locations.js";
import { fileError, ParseError } from "../../syntax/errors.js";
import type { ParseOptions } from "../../syntax/options.js";
import { BYTE_ORDER_MARK } from "../../syntax/source.js";
import { definedNames } from "../../traverse/declared-names.js";
import type { CommonFlags } from "../arguments/flags.js";
import type { ProcessEnvironment } from "../environment.js";
import { diagnostic, diagnosticOf } from "../report/diagnostic.js";
import { flagOptions } from "./input-file.js";
import type { ChangeOutcome } from "./outcome.js";

/** Literate files, grammars and the input of hsc2hs are not what a formatter reads. */
const PLAIN_MODULE = /(?:\.(?:hs|hs-boot|hsig)|^<stdin>)$/;

/** What no formatter changes, and what a program that prints something else would. */
function contentsOf(text: string, options: ParseOptions): string {
  const names = parseEveryBranch(text, options).flatMap(({ ast }) => [
    `module ${ast.name?.name ?? "Main"}`,
    ...ast.imports.map(({ moduleName }) => `import ${moduleName.name}`),
    ...ast.decls.flatMap(definedNames),
  ]);
  return String([...new Set(names)].sort());
}

/** Throws `SourceError` if the formatter fails, or prints anything but the module. */
async function formatText(
  text: string,
  path: string,
  command: string,
  options: ParseOptions,
  variables: ShellOptions["variables"],
): Promise<string> {
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const { failure, stdout, stderr } = await runShell(command, {
    variables,
    path,
    input: encode(text.slice(mark.length)),
  });
  const said = Buffer.from(stderr).toString().trim();
  if (failure) throw fileError(path, `the formatter failed (${failure})${said && `:\n${said}`}`);
  const formatted = mark + decode(Buffer.from(stdout), "utf-8");
  if (stdout.length === 0 && text !== mark)
    throw fileError(
      path,
      "the formatter printed nothing; it has to read standard input, and print the module",
    );
  try {
    if (contentsOf(formatted, options) === contentsOf(text, options)) return formatted;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const { startLine, startCol } = error.span;
    throw fileError(
      path,
      `what the formatter printed does not parse (${startLine}:${startCol}: ${error.reason})`,
    );
  }
  throw fileError(path, "what the formatter printed has other imports or definitions than the module");
}

/** An outcome with its new text formatted, or with the reason why that failed. */
export async function formatted(
  outcome: ChangeOutcome,
  flags: CommonFlags,
  { variables }: ProcessEnvironment,
): Promise<ChangeOutcome> {
  const { path, value, diagnostics } = outcome;
  if (flags.format === undefined || !value || value.kind === "delete") return outcome;
  const target = value.destination ?? path;
  if (!PLAIN_MODULE.test(target)) {
    const note = diagnostic("note", path, "not formatted, since it is not plain Haskell");
    return HASKELL_ENDING.test(target) ? { ...outcome, diagnostics: [...diagnostics, note] } : outcome;
  }
  try {
    const options = optionsFor(path, flagOptions(flags), undefined, value.text);
    const text = await formatText(value.text, target, flags.format, options, variables);
    return { ...outcome, value: text === value.source.text && !value.kind ? undefined : { ...value, text } };
  } catch (error) {
    return { path, diagnostics: [...diagnostics, diagnosticOf(error, path)] };
  }
}
