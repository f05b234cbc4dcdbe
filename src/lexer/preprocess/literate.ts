import type { ParseOptions } from "../../syntax/options.js";
import { blankOut, type HiddenLine, isBlank, linesOf, type Masked, type Range } from "./masked.js";

/** `unlit` is what GHC reads by itself: bird tracks and `\begin{code}`. */
export type LiterateStyle = "plain" | "unlit" | "markdown";

type LineRole = "code" | "bird" | "prose";
/** Is given each line of a file in turn. */
type LineReader = (line: string) => LineRole;

/** With more words after it, it is prose. */
const BEGIN_CODE = /^[ \t]*\\begin\{code\}(?:\[[^\]]*\]|\\\w+\{[^}]*\})*\s*(?:%.*)?$/;
const END_CODE = /^[ \t]*\\end\{code\}/;
const FENCE = /^[ \t]*(`{3,}|~{3,})([^`]*)$/;
const MODULE_START = /^\s*(?:module\s+\p{Lu}|import\s+(?:qualified|\p{Lu})|main\s*(?:=|::)|\{-#)/u;

export function literateStyle(text: string, options: ParseOptions): LiterateStyle {
  const file = options.file ?? "";
  if (/\.(?:md|markdown)$/i.test(file)) return "markdown";
  if (!/\.(?:lhs|lhs-boot|lhsig|ly)$/i.test(file)) return "plain";
  if (!/```|~~~/.test(text)) return "unlit";
  // A `>` may be a Markdown quotation, and a fence may be a mere example in the prose of bird tracks.
  return evidenceOfCode(text, markdownReader()) > evidenceOfCode(text, unlitReader()) ? "markdown" : "unlit";
}

/** How much the lines that a reader takes for code look like a module. */
function evidenceOfCode(text: string, read: LineReader): number {
  let evidence = 0;
  for (const { start, end } of linesOf(text)) {
    const line = text.slice(start, end);
    const role = read(line);
    if (role === "prose") continue;
    const code = role === "bird" ? line.slice(1) : line;
    if (MODULE_START.test(code)) evidence += code.trimStart().startsWith("module") ? 1e6 : 1e3;
    else if (/\s(?:=|::)(?:\s|$)/.test(code)) evidence += 1;
    else evidence += role === "code" ? 1e-3 : 0;
  }
  return evidence;
}

function unlitReader(): LineReader {
  let inCode = false;
  return (line) => {
    if (inCode) {
      inCode = !END_CODE.test(line);
      return inCode ? "code" : "prose";
    }
    inCode = BEGIN_CODE.test(line);
    return line.startsWith(">") ? "bird" : "prose";
  };
}

function markdownReader(): LineReader {
  let open: { fence: string; role: LineRole } | undefined;
  return (line) => {
    const match = FENCE.exec(line);
    if (!open) {
      if (match) open = { fence: match[1], role: isHaskellFence(match[2]) ? "code" : "prose" };
      return "prose";
    }
    if (!match?.[1].startsWith(open.fence) || !isBlank(match[2])) return open.role;
    open = undefined;
    return "prose";
  };
}

/** markdown-unlit takes `haskell` and `{.haskell}`, unless the block also has the class `ignore`. */
function isHaskellFence(info: string): boolean {
  const classes = info.split(/[\s{}.]+/);
  return classes.includes("haskell") && !classes.includes("ignore");
}

/** Hides the prose and bird tracks of a file whose name says that it is literate. */
export function maskLiterate(text: string, options: ParseOptions): Masked {
  const style = literateStyle(text, options);
  if (style === "plain") return { code: text, hidden: [], birdTracks: false };
  const read = style === "markdown" ? markdownReader() : unlitReader();
  const hidden: HiddenLine[] = [];
  const blanked: Range[] = [];
  let birdTracks = false;
  for (const { start, end } of linesOf(text)) {
    const line = text.slice(start, end);
    const role = read(line);
    if (role === "bird") {
      birdTracks = true;
      blanked.push({ start, end: start + 1 });
    } else if (role === "prose" && !isBlank(line)) {
      hidden.push({ start, end, kind: "prose" });
      blanked.push({ start, end });
    }
  }
  return { code: blankOut(text, blanked), hidden, birdTracks };
}
