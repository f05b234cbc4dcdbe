import { markdownTable } from "../scripts/measuring.js";

export interface Row {
  readonly name: string;
  readonly unit: string;
  readonly median: number;
  readonly samples: readonly number[];
  readonly ratios: { readonly value: number; readonly meaning: string }[];
  readonly megabytesPerSecond?: number;
  readonly cpuMedian?: number;
  readonly cpuSamples?: readonly number[];
}

/** What the results were measured on. */
export interface Circumstances {
  readonly processor: string;
  readonly node: string;
  readonly loadAtStart: number;
  readonly found: number;
  readonly files: number;
  readonly bytes: number;
}

const figure = (value: number): string =>
  value.toFixed(value < 0.1 ? 4 : value < 10 ? 2 : value < 100 ? 1 : 0);

function cellsOf({ name, unit, median, samples, ratios, megabytesPerSecond, cpuMedian }: Row): string[] {
  return [
    name,
    `${figure(median)} ${unit}`,
    samples.length > 1
      ? `${figure(Math.min(...samples))}–${figure(Math.max(...samples))} in ${samples.length}`
      : "one round",
    cpuMedian ? `${figure(cpuMedian)} ms` : "",
    megabytesPerSecond ? figure(megabytesPerSecond) : "",
    ratios.map(({ value, meaning }) => `${figure(value)} × ${meaning}`).join("; "),
  ];
}

/** The results as a Markdown table, under a line that says what they were measured on. */
export function formatTable(
  { processor, node, loadAtStart, found, files, bytes }: Circumstances,
  results: readonly Row[],
): string {
  const workload = `${files} of ${found} files, ${figure(bytes / 1e6)} MB`;
  const table = markdownTable(
    ["Measure", "Median", "Range", "CPU time", "MB/s", "Ratio"],
    results.map(cellsOf),
  );
  return `${workload}; Node ${node}; ${processor}; load ${figure(loadAtStart)} at the start.\n\n${table}`;
}
