import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { readSource } from "../../node/read-source.js";
import { refactoring } from "../../refactor/migrate/index.js";
import { EDIT_FLAGS } from "../arguments/flags.js";
import { parseArgument, UsageError } from "../arguments/usage-error.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { performerOf } from "../run/perform.js";

const SHIPPED = join(
  dirname(createRequire(import.meta.url).resolve("hs-exactprint/package.json")),
  "migrations",
);

const perform = performerOf("migrate", refactoring);

function shippedNames(): string[] {
  return readdirSync(SHIPPED).flatMap((name) =>
    name.endsWith(".yaml") ? name.slice(0, -".yaml".length) : [],
  );
}

export const command: CommandDefinition = {
  flags: EDIT_FLAGS.filter((group) => group !== "shard"),
  configure: (command) =>
    command
      .argument("<migration>", `a YAML file, or one of ${shippedNames().join(", ")}`)
      .argument(...PATHS_ARGUMENT),
  examples: [
    "migrate aeson-2 . --write",
    "migrate deprecated src",
    "migrate ../widgets/migrations/widgets-3.yaml .",
  ],
  async run(runner, [name, ...args]) {
    const path = shippedNames().includes(name) ? join(SHIPPED, `${name}.yaml`) : name;
    if (!existsSync(path))
      throw new UsageError(
        `there is no file ${name}, and the shipped migrations are ${shippedNames().join(", ")}`,
      );
    const { text } = parseArgument(() => readSource(path));
    await perform(runner, runner.project(await runner.findFiles(args)), { text, path });
  },
};
