import { closeSync, openSync, readSync } from "node:fs";
import { inOrderOfApplication } from "../../refactor/hlint/hints.js";
import type { AppliedHints, Hint } from "../../refactor/hlint/index.js";
import { attempt } from "../../node/file-errors.js";
import type { Output } from "../environment.js";
import { printable } from "../report/code-frame.js";

/** Shows a text and waits for a line. Undefined means that the input has ended. */
export type Prompt = (text: string) => string | undefined;

const QUESTION = "Apply hint [y, n, q, d, v, ?] ";

const HELP = `y  apply this hint
n  skip this hint
q  stop, and keep the hints applied so far
d  stop, and discard them all
v  view the file as it now stands
?  show this help
`;

/**
 * Asks about each hint in turn, and gives those not declined. There is no question for a hint that would have
 * no effect after the earlier answers.
 */
export function stepThrough(
  hints: readonly Hint[],
  apply: (hints: readonly Hint[]) => AppliedHints,
  prompt: Prompt,
): Hint[] {
  const chosen: Hint[] = [];
  for (const hint of inOrderOfApplication(hints)) {
    const isApplicable = apply([...chosen, hint]).applied.includes(hint);
    const answer = isApplicable ? ask(hint, () => apply(chosen).text, prompt) : "y";
    if (answer === "d") return [];
    if (answer === "q") break;
    if (answer === "y") chosen.push(hint);
  }
  return chosen;
}

function ask(hint: Hint, currentText: () => string, prompt: Prompt): "y" | "n" | "q" | "d" {
  for (let shown = hint.description; ;) {
    const answer = prompt(`${shown.trimEnd()}\n${QUESTION}`)?.trim().toLowerCase() ?? "q";
    if (answer === "y" || answer === "n" || answer === "q" || answer === "d") return answer;
    shown = answer === "v" ? currentText() : HELP;
  }
}

/** Reads answers from the terminal, as standard input may hold the hints; without one, from standard input. */
export function terminalPrompt(output: Output): Prompt {
  return (text) => {
    output.write(printable(text.replaceAll("\r\n", "\n")));
    const terminal = openTerminal();
    try {
      return attempt("read an answer", "<terminal>", () => readLine(terminal ?? 0));
    } finally {
      if (terminal !== undefined) closeSync(terminal);
    }
  };
}

function openTerminal(): number | undefined {
  try {
    return openSync(process.platform === "win32" ? "\\\\.\\CONIN$" : "/dev/tty", "r");
  } catch {
    return undefined;
  }
}

/** A byte at a time, so that the next answer stays unread. */
function readLine(descriptor: number): string | undefined {
  const byte = Buffer.alloc(1);
  let line = "";
  while (readSync(descriptor, byte) === 1) {
    if (byte[0] === 10) return line;
    line += byte.toString("latin1");
  }
  return line || undefined;
}
