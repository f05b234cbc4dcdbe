// The flags and tables that the programs which measure this package have in common.
import { InvalidArgumentError, Option } from "commander";

export function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a whole number from 1 up.");
  return Number(text);
}

export function percentage(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= 100) return Number(text);
  throw new InvalidArgumentError("Expected a number from 0 to 100.");
}

/** A flag that takes some of the names, with commas between them. */
export function listOption(flags: string, description: string, names: readonly string[]): Option {
  const parse = (text: string): string[] => {
    const chosen = text.split(",");
    if (chosen.every((name) => names.includes(name))) return chosen;
    throw new InvalidArgumentError(`Choose among ${names.join(", ")}.`);
  };
  return new Option(flags, `${description}, with commas: ${names.join(", ")}`).argParser(parse);
}

export function markdownTable(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = headings.map((_, column) =>
    Math.max(...[headings, ...rows].map((row) => row[column].length)),
  );
  return [headings, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`)
    .join("\n");
}
