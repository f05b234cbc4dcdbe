import { dirname } from "node:path";
import { distinctBy } from "../../syntax/collections.js";
import { type Diagnostic, diagnosticOf } from "../report/diagnostic.js";
import { DiskTree } from "../../node/disk-tree.js";
import { findHaskellFiles } from "../../node/find-files.js";
import { readSource, type SourceFile, STANDARD_INPUT } from "../../node/read-source.js";
import type { CommonFlags } from "../arguments/flags.js";
import { InputFile } from "./input-file.js";

/** Finds and reads the files of a run. Standard input goes by a path like any other, and is read once. */
export class Inputs {
  private standardInputPath: string | undefined;
  private standardInput: SourceFile | undefined;

  private readonly tree = new DiskTree();

  constructor(private readonly flags: CommonFlags) {}

  /** The files that the arguments name. An argument that names nothing goes to `onFailure`. */
  async find(args: readonly string[], onFailure: (arg: string, error: unknown) => void): Promise<string[]> {
    const paths = await findHaskellFiles(args).catch(async () => {
      const usable: string[] = [];
      for (const arg of args) {
        await findHaskellFiles([arg]).then(
          () => usable.push(arg),
          (error: unknown) => onFailure(arg, error),
        );
      }
      return findHaskellFiles(usable);
    });
    return [...new Set(paths.map((path) => this.pathOf(path)))];
  }

  /** One warning for each package file above these that cannot be read. */
  packageWarnings(paths: readonly string[]): Diagnostic[] {
    const { tree } = this;
    const samples = distinctBy(paths, (path) => dirname(path));
    const faults = new Set(samples.flatMap((path) => tree.packages.faultsAbove(tree.locate(path))));
    return Array.from(faults, (fault) => {
      const { path, message, ...rest } = diagnosticOf(fault, "<arguments>", "warning");
      return {
        ...rest,
        path: tree.pathOf(tree.locate(path)),
        message: `${message}; so the package's modules are read without its settings`,
      };
    });
  }

  /** The path by which the run knows the file that one argument names. */
  pathOf(arg: string): string {
    return arg === STANDARD_INPUT ? (this.standardInputPath = this.flags.stdinPath ?? "<stdin>") : arg;
  }

  isStandardInput(path: string): boolean {
    return path === this.standardInputPath;
  }

  read(path: string): InputFile {
    if (!this.isStandardInput(path)) return new InputFile(readSource(path), this.flags, this.tree);
    this.standardInput ??= { ...readSource(STANDARD_INPUT), path };
    return new InputFile(this.standardInput, this.flags, this.tree);
  }
}
