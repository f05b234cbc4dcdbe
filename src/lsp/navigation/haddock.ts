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

/** More backticks than any run of them in some code. */
function backticksFor(code: string, least: number): string {
  return "`".repeat(Math.max(least, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length + 1)));
}

export function fenced(code: string): string {
  const fence = backticksFor(code, 3);
  return `${fence}haskell\n${code}\n${fence}`;
}

function codeSpan(code: string): string {
  const [mark, space] = [backticksFor(code, 1), code.includes("`") ? " " : ""];
  return mark + space + code + space + mark;
}

/** Text that Markdown shows as it is. A `*` that begins a line stays, since it marks a list in Haddock too. */
export function escapedForMarkdown(text: string): string {
  return text.replace(/^ *\* |[\\`*_[\]<>&#|~$]/gm, (mark) => (mark.length > 1 ? mark : `\\${mark}`));
}

const INLINE =
  /\\(.)|@([^@\n]+)@|(?<![\w'])[tv]?'([^\s']+'*)'(?!\w)|<(https?:[^\s<>()]+)(?: ([^>]+))?>|\[([^\]\n]+)\]\((https?:[^\s<>()]+)\)|(?<![\w/:<])\/([^\s/][^/\n]*)\/(?![\w/])|__([^_\n]+)__/g;

/** Haddock's own markup becomes Markdown's, and all else is text. */
function inline(text: string): string {
  let [result, copied] = ["", 0];
  for (const match of text.matchAll(INLINE)) {
    const [whole, escaped, code, name, address, label, bracketed, target, stressed, bold] = match as (
      string | undefined
    )[];
    const url = address ?? target;
    result += escapedForMarkdown(text.slice(copied, match.index));
    copied = match.index + (whole as string).length;
    if (url) result += `[${escapedForMarkdown(label ?? bracketed ?? url)}](${url})`;
    else if (stressed) result += `*${inline(stressed)}*`;
    else if (bold) result += `**${inline(bold)}**`;
    else result += escaped ? escapedForMarkdown(escaped) : codeSpan(unlinked(code ?? name ?? ""));
  }
  return result + escapedForMarkdown(text.slice(copied));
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
