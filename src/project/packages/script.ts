// A cabal or stack script is its own package: a comment holds its settings.

import { readScriptFields } from "./cabal.js";
import type { Setting } from "./description.js";

const CABAL_BLOCK = /^\uFEFF?>? ?\{- cabal:[ \t]*\r?\n([^]*?)^>? ?-\}/m;
const STACK_COMMENT =
  /^\uFEFF?(?:#!.*\r?\n|\s)*(?:>\s*)?(?:--[ \t]*stack[ \t]+(.*)|\{-[\s>]*stack\s([^]*?)-\})/;
const STACK_WORD = /(?:^|\s)(?:script|runghc|runhaskell|exec|ghci|--[a-z-]+)(?:[\s=]|$)/;

/** The settings in a script's header, under their cabal names. Undefined if the text is no script. */
export function scriptSettings(text: string): readonly Setting[] | undefined {
  const block = text.includes("{- cabal:") ? CABAL_BLOCK.exec(text)?.[1] : undefined;
  if (block !== undefined) return readScriptFields(block.replace(/^>/gm, " "));
  const [, line, comment] = STACK_COMMENT.exec(text) ?? [];
  const command = line ?? comment;
  if (command === undefined || !STACK_WORD.test(command)) return undefined;
  // Stack's own options begin with two dashes, so any `-X`, `-D` or `-cpp` is meant for GHC.
  const values = command.replace(/--ghc-(?:options|arg)=|["']/g, " ").match(/\S+/g) ?? [];
  return [{ name: "ghc-options", values, text: command, branches: [] }];
}
