// Loaded with --require into a measured process: its last line on standard error is its peak, in kilobytes.
process.on("exit", () => process.stderr.write(`\n${process.resourceUsage().maxRSS}`));
