import { BUILT_IN_FIXITIES } from "../../syntax/built-in-fixities.js";
import { declaredFixity, type Fixity, sameFixity } from "../../syntax/fixity.js";
import type { FixitySig } from "../../syntax/nodes/index.js";

/** What one module says about fixities. It is plain data, and holds no part of the module's text. */
export interface FixitySummary {
  readonly module: string;
  readonly imports: readonly string[];
  readonly fixities: Readonly<Record<string, Fixity>>;
}

const SYMBOL = String.raw`(?:(?![(),;[\]\x60{}_"'])[\p{S}\p{P}])`;
const OPERATOR = String.raw`(?:${SYMBOL}+|\x60\s*[\p{L}\p{N}_'#]+\s*\x60)`;
const MODULE_NAME = String.raw`(\p{Lu}[\p{L}\p{N}_'.]*)`;

const HEADER = new RegExp(String.raw`^>?[ \t\uFEFF]*module\s+${MODULE_NAME}`, "mu");
const IMPORT = new RegExp(
  String.raw`^>?[ \t]*import\s+(?:(?:safe|qualified|"[^"]*"|\{-#.*?#-\})\s+)*${MODULE_NAME}`,
  "gmu",
);
const DECLARATION = new RegExp(
  String.raw`(?:^>?|[;{])[ \t]*(infix[lr]?)\s+(\d\s*)?(?:(?:type|data)\s+)?(${OPERATOR}(?:\s*,\s*${OPERATOR})*)`,
  "gmu",
);
const SIGNATURE = /^[> \t]*\(?([^\s()]+?)\)?\s*(?:::|∷)/gm;
/** A string, a character, the start of a block comment, or a line comment. */
const NOT_CODE = new RegExp(
  String.raw`"(?:[^"\\\n]|\\[^])*"|(?<![\w'])'(?:[^'\\\n]|\\.)'|\{-(?!#)|(?<!${SYMBOL})--+(?!${SYMBOL}).*`,
  "gu",
);

function endOfBlockComment(text: string, start: number): number {
  const brackets = /\{-|-\}/g;
  brackets.lastIndex = start;
  let depth = 0;
  for (let found = brackets.exec(text); found; found = brackets.exec(text)) {
    depth += found[0] === "{-" ? 1 : -1;
    if (depth === 0) return brackets.lastIndex;
  }
  return text.length;
}

/** A text with a space for each comment, and an empty string for each string or character. */
export function withoutCommentsAndStrings(text: string): string {
  let code = "";
  let from = 0;
  NOT_CODE.lastIndex = 0;
  for (let found = NOT_CODE.exec(text); found; found = NOT_CODE.exec(text)) {
    if (found[0] === "{-") NOT_CODE.lastIndex = endOfBlockComment(text, found.index);
    code += text.slice(from, found.index) + (/^["']/.test(found[0]) ? '""' : " ");
    from = NOT_CODE.lastIndex;
  }
  return code + text.slice(from);
}

function fixitiesIn(code: string): Record<string, Fixity> {
  const entries = [...code.matchAll(DECLARATION)].flatMap(([, keyword, digit, operators]) => {
    const precedence = digit === undefined ? undefined : Number(digit);
    const fixity = declaredFixity({ keyword: keyword as FixitySig["keyword"], precedence });
    return operators.split(",").map((name): [string, Fixity] => [name.replace(/[`\s]/g, ""), fixity]);
  });
  return Object.fromEntries(entries);
}

/** Reads a module's name, imports and fixity declarations, without parsing it. */
export function summarizeFixities(text: string): FixitySummary {
  const declares = text.includes("infix");
  const code = declares ? withoutCommentsAndStrings(text) : text;
  // A substring would keep the whole text alive; the clone does not.
  return structuredClone({
    module: HEADER.exec(code)?.[1] ?? "Main",
    imports: Array.from(code.matchAll(IMPORT), ([, name]) => name),
    fixities: declares ? fixitiesIn(code) : {},
  });
}

/** The names with a built-in fixity that a text gives a signature to, and so may define with another. */
export function redefinedOperators(text: string): string[] {
  const signed = Array.from(text.matchAll(SIGNATURE), ([, name]) => name);
  return structuredClone(signed.filter((name) => BUILT_IN_FIXITIES.has(name)));
}

/** The fixities declared across a project, as each of its modules sees them. */
export class ProjectFixities {
  private readonly modules = new Map<string, FixitySummary[]>();
  /** Fixities that no other module, and no built-in fixity, contradicts. */
  private readonly undisputed = new Map<string, Fixity>();
  /** The operators that have more than one fixity. */
  readonly disputed = new Set<string>();

  constructor(summaries: Iterable<FixitySummary>) {
    for (const summary of summaries) {
      const namesakes = this.modules.get(summary.module);
      if (namesakes) namesakes.push(summary);
      else this.modules.set(summary.module, [summary]);
      for (const [name, fixity] of Object.entries(summary.fixities)) this.declare(name, fixity);
    }
  }

  /**
   * The `fixities` option for parsing this text. Where declarations disagree, the one nearest to the text
   * through its imports holds. `coming` are names that an edit may bring into the text.
   */
  seenFrom(text: string, coming: readonly string[] = []): Record<string, Fixity> {
    const fixities = new Map(this.undisputed);
    const open = new Set([...this.disputed].filter((name) => text.includes(name) || coming.includes(name)));
    const reached = new Set(open.size > 0 ? summarizeFixities(text).imports : []);
    for (const module of reached) {
      if (open.size === 0) break;
      for (const summary of this.modules.get(module) ?? []) {
        for (const [name, fixity] of Object.entries(summary.fixities)) {
          if (open.delete(name)) fixities.set(name, fixity);
        }
        for (const imported of summary.imports) reached.add(imported);
      }
    }
    return Object.fromEntries(fixities);
  }

  private declare(name: string, fixity: Fixity): void {
    if (this.disputed.has(name)) return;
    const rival = this.undisputed.get(name) ?? BUILT_IN_FIXITIES.get(name);
    if (rival && !sameFixity(rival, fixity)) {
      this.undisputed.delete(name);
      this.disputed.add(name);
    } else {
      this.undisputed.set(name, fixity);
    }
  }
}

/** Collects the fixities declared in these texts. Use as `projectFixities(texts).seenFrom(text)`. */
export function projectFixities(texts: Iterable<string>): ProjectFixities {
  return new ProjectFixities(Array.from(texts, summarizeFixities));
}
