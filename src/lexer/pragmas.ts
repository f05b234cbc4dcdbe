import { usualPragmaName } from "../syntax/pragma-names.js";
import * as T from "./tokens.js";

const PRAGMA_TOKENS = new Map<string, T.Token>(
  (
    [
      [T.AnnPragma, "ANN"],
      [T.CompletePragma, "COMPLETE"],
      [T.CTypePragma, "CTYPE"],
      [T.InlinePragma, "INLINE,NOINLINE,INLINABLE,OPAQUE,INLINE CONLIKE,NOINLINE CONLIKE"],
      [T.LanguagePragma, "LANGUAGE"],
      [T.MinimalPragma, "MINIMAL"],
      [T.OptionsPragma, "OPTIONS,OPTIONS_GHC,OPTIONS_HADDOCK,INCLUDE"],
      [T.OverlapPragma, "OVERLAPPING,OVERLAPPABLE,OVERLAPS,INCOHERENT"],
      [T.RulesPragma, "RULES"],
      [T.SccPragma, "SCC"],
      [T.SourcePragma, "SOURCE"],
      [T.SpecializePragma, "SPECIALIZE,SPECIALIZE INLINE,SPECIALIZE NOINLINE"],
      [T.UnpackPragma, "UNPACK,NOUNPACK"],
      [T.WarningPragma, "WARNING,DEPRECATED"],
    ] as const
  ).flatMap(([token, names]) => names.split(",").map((name) => [name, token] as const)),
);

const OPENING =
  /\{-#\s*(speciali[sz]e\s+(?:not?)?inline(?![\w'])|(?:not?)?inline\s+con(?:structor)?like\b|\w+)/iy;

export interface PragmaOpening {
  readonly token: T.Token;
  /** In capitals and in its usual spelling. */
  readonly name: string;
  readonly end: number;
}

/** The pragma that opens at `start`. One that GHC's parser does not read is a comment. */
export function pragmaAt(code: string, start: number, inHeader: boolean): PragmaOpening | undefined {
  if (!code.startsWith("{-#", start)) return undefined;
  OPENING.lastIndex = start;
  const name = usualPragmaName(OPENING.exec(code)?.[1] ?? "");
  const token = PRAGMA_TOKENS.get(name);
  if (!token || (!inHeader && isHeaderPragma(token))) return undefined;
  return { token, name, end: OPENING.lastIndex };
}

export function isHeaderPragma(token: T.Token): boolean {
  return token === T.LanguagePragma || token === T.OptionsPragma;
}
