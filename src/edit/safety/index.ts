import { sourceOf } from "../../annotations/parsed-source.js";
import type { Printed } from "../../exactprint/edited.js";
import { exactPrint, printWithComments } from "../../exactprint/index.js";
import type { OperatorListener } from "../../exactprint/unedited.js";
import { parseModule } from "../../parser/index.js";
import { ParseError, SourceError } from "../../syntax/errors.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { LayoutOptions, ParseOptions } from "../../syntax/options.js";
import { checkComments } from "./comments.js";
import { excerptVersions, type Operators } from "./excerpt.js";
import { checkHaddocks } from "./haddocks.js";
import { checkTree } from "./trees.js";
import { UnsafeEditError } from "./unsafe-edit-error.js";
import { checkHiddenLines, checkSpellings } from "./untouched.js";
import type { Versions } from "./versions.js";

export { UnsafeEditError };

export interface PrintCheckedOptions extends LayoutOptions {
  /** The module as the file has it, if the edited one does not come from that parse. It is held to its comments. */
  readonly original?: HsModule;
}

function reread(text: string, options: ParseOptions | undefined): HsModule {
  try {
    return parseModule(text, { ...options, bodiesOnDemand: false }).ast;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new UnsafeEditError(`the edited text would not parse here: ${error.reason}`, error.span, text);
  }
}

function check(versions: Versions, { comments }: Printed): void {
  checkTree(versions);
  checkComments(versions, comments);
  checkHiddenLines(versions);
  checkSpellings(versions);
  checkHaddocks(versions);
}

/** Whether the edit passes with its quiet runs left out. If not, the whole text has the last word, and the places. */
function passesInPart(original: HsModule, edited: HsModule, printed: Printed, operators: Operators): boolean {
  try {
    const versions = excerptVersions(original, edited, printed, operators);
    if (versions) check(versions, printed);
    return versions !== undefined;
  } catch (error) {
    if (error instanceof SourceError) return false;
    throw error;
  }
}

/**
 * Prints an edited module, parses the text with the module's own options and compares the two trees.
 * Throws `UnsafeEditError` if they differ, if a comment was lost or repeated, or if a Haddock comment
 * documents something else.
 */
export function printChecked(module: HsModule, options: PrintCheckedOptions): string;
export function printChecked(module: HsModule): string;
export function printChecked(module: HsModule, given?: PrintCheckedOptions): string {
  if (module?.kind !== "HsModule") throw new TypeError("printChecked takes an HsModule");
  // `modules.map(printChecked)` passes an index.
  const { original: base = module, ...layout } = typeof given === "object" ? given : {};
  const source = sourceOf(base);
  const original = source?.root?.kind === "HsModule" ? source.root : undefined;
  if (module === original && exactPrint(module) === source?.text) return source.text;

  const options = { ...source?.options.layout, ...layout };
  const operators: Operators = { value: [], type: [] };
  const onOperator: OperatorListener = (name, namespace) => operators[namespace].push(name);
  let printed = printWithComments(module, { options, onOperator });
  if (original && passesInPart(original, module, printed, operators)) return printed.text;
  if (printed.quiet.length > 0) printed = printWithComments(module, { options, quiet: "none" });
  const { text } = printed;
  check({ original, edited: module, reread: reread(text, source?.options), quiet: [], text }, printed);
  return text;
}
