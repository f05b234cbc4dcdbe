import { readdirSync, readFileSync } from "node:fs";
import { marked, type Token } from "marked";

export const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)];

/** The Markdown tokens of one type in a page, at any depth. */
export function tokensIn<Type extends string>(page: string, type: Type) {
  const found: Token[] = [];
  void marked.walkTokens(marked.lexer(readFileSync(page, "utf8")), (token) => void found.push(token));
  return found.filter((token): token is Extract<Token, { type: Type }> => token.type === type);
}

/** The fenced blocks of one language, each named by its page and its number there. */
export function blocksIn(language: string, pages = PAGES) {
  return pages.flatMap((page) =>
    tokensIn(page, "code")
      .filter(({ lang }) => lang === language)
      .map(({ text }, index) => ({ name: `${page} #${index + 1}`, text })),
  );
}
