import type * as Yaml from "yaml";
import { library } from "../../node/libraries.js";
import { LocalMachine } from "../../node/machine.js";
import type { FileTree } from "../../project/file-tree.js";
import { locationIn, wayDown } from "../../project/locations.js";
import { Packages } from "../../project/packages/index.js";
import { remembered } from "../../syntax/collections.js";
import type { Buffers } from "./buffers.js";
import type { Disk } from "./disk.js";

/** The files as the editor sees them: open buffers win over the disk. A changed package file needs a new one. */
export class EditorTree implements FileTree {
  readonly machine = new LocalMachine();
  private readonly made = new Map<string, unknown>();
  private readonly packages = new Packages(this);

  constructor(
    /** Paths in messages start from this folder. */
    private readonly base: string,
    private readonly buffers: Buffers,
    private readonly disk: Disk,
  ) {}

  locate(path: string): string {
    return locationIn(this.base, path);
  }

  pathOf(location: string): string {
    return wayDown(this.base, location) ?? location;
  }

  read(location: string): string {
    return (
      this.buffers.at(location)?.lines.text ??
      this.machine.archives.textOf(location) ??
      this.disk.read(location)
    );
  }

  namesIn(folder: string): readonly string[] {
    return [
      ...(this.machine.archives.namesIn(folder) ??
        new Set([...this.disk.namesIn(folder), ...this.buffers.namesIn(folder)])),
    ];
  }

  isFile(location: string): boolean {
    return (
      this.buffers.at(location) !== undefined ||
      this.machine.archives.has(location) ||
      this.disk.isFile(location)
    );
  }

  modulesUnder(folder: string): readonly string[] {
    return this.disk.modulesUnder(folder, this.packages);
  }

  remember<Value>(location: string, compute: () => Value): Value {
    return remembered(this.made, location, compute) as Value;
  }

  yaml(): typeof Yaml {
    return library("yaml");
  }
}
