// The ways of a file, which new code in it follows. Each is worked out when first asked for.
import type { ParsedSource } from "../annotations/parsed-source.js";
import { Mark } from "../annotations/token-table.js";
import { type ExtensionFlags, Extensions } from "../syntax/extensions/index.js";
import type { AnnKeywordId } from "../syntax/keywords.js";
import type { Node } from "../syntax/nodes/index.js";
import { lineEndOf } from "./whitespace.js";

const BLOCK_OPENERS: ReadonlySet<AnnKeywordId | undefined> = new Set(["AnnDo", "AnnOf", "AnnWhere"]);

/** The extensions under which the printed text will be read. An edit may have changed a module's pragmas. */
function extensionsOf(root: Node, host: ParsedSource | undefined): ExtensionFlags | undefined {
  if (root.kind !== "HsModule") return host?.extensions;
  return Extensions.ofModule(root, host?.options.extensions).flags;
}

export class Habits {
  readonly lineEnd: string;
  readonly extensions: ExtensionFlags | undefined;
  private keywordCounts: Map<string | undefined, number> | undefined;
  private step: number | undefined;

  constructor(
    readonly host: ParsedSource | undefined,
    root: Node,
  ) {
    this.extensions = extensionsOf(root, host);
    this.lineEnd = host ? lineEndOf(host.text) : "\n";
  }

  /** Whether the file mostly writes this keyword in Unicode; if it never uses it, whether it writes `∷`. */
  prefersUnicode(keyword: AnnKeywordId): boolean {
    const counts = (this.keywordCounts ??= this.countKeywords());
    const name = counts.has(keyword) || counts.has(`${keyword}U`) ? keyword : "AnnDcolon";
    return (counts.get(`${name}U`) ?? 0) > (counts.get(name) ?? 0);
  }

  /** How far a hanging block is indented: by four if most of the file's are, else by two. */
  blockStep(): number {
    return (this.step ??= this.votesForFour() > 0 ? 4 : 2);
  }

  private countKeywords(): Map<string | undefined, number> {
    const counts = new Map<string | undefined, number>();
    const tokens = this.host?.tokens;
    for (let token = 0; tokens && token < tokens.count; token++) {
      counts.set(tokens.keyword(token), (counts.get(tokens.keyword(token)) ?? 0) + 1);
    }
    return counts;
  }

  private votesForFour(): number {
    const tokens = this.host?.tokens;
    let votes = 0;
    for (let token = 1, indent = 1; tokens && token < tokens.count - 1; token++) {
      if (!tokens.hasMark(token, Mark.LineStart)) continue;
      const step = tokens.column(token) - indent;
      if (BLOCK_OPENERS.has(tokens.keyword(token - 1))) votes += step === 4 ? 1 : step === 2 ? -1 : 0;
      indent = tokens.column(token);
    }
    return votes;
  }
}
