const figure = (value) => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);

function cellsOf({ name, unit, median, samples, ratios, megabytesPerSecond }) {
  return [
    name,
    `${figure(median)} ${unit}`,
    samples.length > 1
      ? `${figure(Math.min(...samples))}–${figure(Math.max(...samples))} in ${samples.length}`
      : "one round",
    megabytesPerSecond ? figure(megabytesPerSecond) : "",
    ratios.map(({ value, meaning }) => `${figure(value)} × ${meaning}`).join("; "),
  ];
}

/** The results as a Markdown table, under a line that says what they were measured on. */
export function formatTable({ processor, node, loadAtStart, found, files, bytes }, results) {
  const rows = [["Measure", "Median", "Range", "MB/s", "Ratio"], ...results.map(cellsOf)];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows
    .toSpliced(
      1,
      0,
      widths.map((width) => "-".repeat(width)),
    )
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
  const workload = `${files} of ${found} files, ${figure(bytes / 1e6)} MB`;
  return [
    `${workload}; Node ${node}; ${processor}; load ${figure(loadAtStart)} at the start.`,
    "",
    ...lines,
  ].join("\n");
}
