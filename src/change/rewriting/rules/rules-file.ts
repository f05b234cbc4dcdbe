/**
 * The rules in a file. Each begins in the first column and goes on over indented lines; `--` begins a comment.
 * A rule's text is padded so that its lines keep their numbers.
 */
export function splitRules(text: string): string[] {
  const rules: string[] = [];
  text
    .replace(/^\uFEFF/, "")
    .split(/\r\n?|\n/)
    .forEach((written, index) => {
      const line = written.replace(/^\s*--+(?![!#$%&*+./<=>?@\\^|~:]).*/, "");
      if (/^\S/.test(line) || (rules.length === 0 && line.trim() !== ""))
        rules.push("\n".repeat(index) + line);
      else if (rules.length > 0) rules[rules.length - 1] += `\n${line}`;
    });
  return rules;
}
