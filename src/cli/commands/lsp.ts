import { Option } from "commander";
import type { Group } from "../../lsp/server.js";
import { limitHeapGrowth } from "../../node/engine.js";
import { standardChannel } from "../../lsp/transport/stdio.js";
import { type CommandDefinition } from "../command.js";
import { UsageError } from "../arguments/usage-error.js";
import type { CommonFlags } from "../arguments/flags.js";
import { flagOptions } from "../run/input-file.js";
import { packageVersion } from "../version.js";
import { statIfPresent } from "../../node/paths.js";

export const command: CommandDefinition<CommonFlags & Record<Group, boolean>> = {
  flags: ["parse", "project"],
  configure: (command) =>
    command
      .option("--no-navigation", "leave definitions, references, symbols and hover to another server")
      .option("--no-diagnostics", "report no parse errors and no unused imports")
      .option("--no-refactoring", "offer no renaming and no code actions")
      .option("--stdio", "use standard input and output, as it always does")
      .addOption(new Option("--clientProcessId <id>").hideHelp()),
  examples: ["lsp", "lsp --no-navigation --no-diagnostics"],
  async run(_, __, flags) {
    const { navigation, diagnostics, refactoring, library: libraries = [] } = flags;
    const missing = libraries.find((path) => !statIfPresent(path));
    if (missing !== undefined) throw new UsageError(`--library ${missing}: there is no such file or folder`);
    // The thread starts while the server loads.
    const channel = standardChannel(new URL("lsp-input.js", import.meta.url));
    limitHeapGrowth();
    const { serve } = await import("../../lsp/server.js");
    const settings = { libraries, parseOptions: flagOptions(flags), version: packageVersion() };
    const code = await serve(channel, { navigation, diagnostics, refactoring, ...settings });
    // The input may stay open, and would keep the process alive.
    await new Promise((flushed) => process.stdout.write("", flushed));
    process.exit(code);
  },
};
