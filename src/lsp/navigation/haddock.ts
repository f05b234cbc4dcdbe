// Haddock comments as text and as Markdown.

/** What some comments say, without their marks and their common indentation. */
export function proseOf(comments: readonly string[]): string {
  const lines = comments.flatMap((comment) => {
    const inner = comment.startsWith("{-")
      ? comment.slice(2, -2).replace(/^ ?[|^] */, "")
      : comment.replace(/^--+(?: ?[|^] *| )?/, "");
    return inner.split(/\r?\n/).map((line) => line.trimEnd());
  });
  const indents = lines
    .slice(1)
    .filter(Boolean)
    .map((line) => line.search(/\S/));
  const margin = Math.min(...indents);
  return lines
    .map((line, index) => (index === 0 ? line : line.slice(margin)))
    .join("\n")
    .trim();
}

export function fenced(code: string): string {
  return `\`\`\`haskell\n${code}\n\`\`\``;
}

const INLINE =
  /\\(.)|@([^@\n]+)@|(?<![\w'])[tv]?'([^\s']+'*)'(?!\w)|<(https?:[^\s>]+) ([^>]+)>|(?<![\w/:])\/([^\s/][^/\n]*)\/(?![\w/])/g;

function inline(text: string): string {
  return text.replace(
    INLINE,
    (_, escaped?: string, code?: string, name?: string, url?: string, label?: string, stressed?: string) => {
      if (escaped) return "*_`[<".includes(escaped) ? `\\${escaped}` : escaped;
      if (url) return `[${label}](${url})`;
      return stressed ? `*${stressed}*` : `\`${unlinked(code ?? name ?? "")}\``;
    },
  );
}

function unlinked(code: string): string {
  return code.replace(/(?<![\w'])'([^\s'][^\s']+'*|[^\w\s'])'(?!\w)/g, "$1").replace(/\\([/'"@<`\\])/g, "$1");
}

/** Code blocks, examples, links to names, emphasis and headings. Lists are written alike in both. */
export function markdownOf(prose: string): string {
  return prose
    .split(/^ *@\n([^]*?)\n *@$/m)
    .flatMap((part, index) => {
      if (index % 2 === 1) return fenced(unlinked(part));
      const paragraphs = part.split(/\n{2,}/).filter((each) => each.trim());
      return paragraphs.flatMap((paragraph) => {
        const codeAt = paragraph.search(/^ *(?:>|prop>)/m);
        const [text, code] =
          codeAt < 0 ? [paragraph, ""] : [paragraph.slice(0, codeAt), paragraph.slice(codeAt)];
        const shown = inline(text.trim()).replace(/^=+(?= )/gm, (marks) => "#".repeat(marks.length));
        return [shown, code && fenced(code.replace(/^ *>(?!>>) ?/gm, "").trimEnd())].filter(Boolean);
      });
    })
    .join("\n\n");
}
