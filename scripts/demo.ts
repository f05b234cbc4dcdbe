// `npm start`: runs three commands on examples/shop, and shows their diffs. Nothing is written.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import chalk from "chalk";

const PACKAGE = dirname(createRequire(import.meta.url).resolve("hs-exactprint/package.json"));

const STEPS = {
  "Each module of examples/shop parses, and prints back byte for byte.": "check .",
  "Rename a function. Its qualified and infix uses follow, and so does the export list.": "rename plus add .",
  "Move one to a literate module. Its signature, its comment and the import that it needs go with it.":
    "move label Shop.Report .",
};

for (const [title, command] of Object.entries(STEPS)) {
  console.log(`\n${chalk.bold(title)}\n$ exactprint ${command}`);
  const args = [join(PACKAGE, "dist", "exactprint.js"), ...command.split(" ")];
  execFileSync(process.execPath, args, { cwd: "examples/shop", stdio: "inherit" });
}

console.log(`\n${chalk.bold("Next, on your own code")}`);
console.log("node dist/exactprint.js check PATH\nnode dist/exactprint.js --help");
