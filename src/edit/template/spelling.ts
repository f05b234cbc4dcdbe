const IDENTIFIER = String.raw`[\p{L}_][\p{L}\p{N}\p{Mn}_']*#*`;
const OPERATOR = String.raw`(?!--+$)(?:(?![(),;[\]${"`"}{}_"'])[\p{S}\p{P}])+`;
const QUALIFIER = String.raw`(?:[\p{Lu}\p{Lt}][\p{L}\p{N}\p{Mn}_']*\.)*`;
const BUILT_IN = String.raw`\(,*\)|\[\]`;
const NUMBER = String.raw`(?:0[xXoObB][\da-fA-F_]+|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][-+]?\d+)?)#*`;
const CHARACTER = String.raw`'(?:[^'\\\n]|\\.[^'\s]*)'#?`;
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"#?`;

let token: RegExp | undefined;
let operator: RegExp | undefined;

/** Whether a text is one name, qualified or not, or one literal as Haskell spells it. */
export function isNameOrLiteral(text: string): boolean {
  token ??= new RegExp(
    String.raw`^(?:${QUALIFIER}(?:${IDENTIFIER}|${OPERATOR})|\(${QUALIFIER}${OPERATOR}\)|${BUILT_IN}|${NUMBER}|${CHARACTER}|${STRING})$`,
    "u",
  );
  return token.test(text);
}

/** Whether a text is an operator, qualified or not, without parentheses. */
export function isOperator(text: string): boolean {
  operator ??= new RegExp(`^${QUALIFIER}${OPERATOR}$`, "u");
  return operator.test(text);
}

const ESCAPES = new Map([
  ['"', '\\"'],
  ["\\", "\\\\"],
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** A text as it is written between the quotes of a Haskell string. */
export function escapeString(text: string): string {
  return text.replace(/["\\\p{C}\p{Zl}\p{Zp}]/gu, (character, offset: number) => {
    const next = text.charAt(offset + character.length);
    // The template may go on with a digit, too.
    return ESCAPES.get(character) ?? `\\${character.codePointAt(0)}${/^\d?$/.test(next) ? "\\&" : ""}`;
  });
}
