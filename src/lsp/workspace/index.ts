import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver/node";
import type { FileTree } from "../../project/file-tree.js";
import type { ProjectFile } from "../../project/file.js";
import type { ProjectFiles } from "../../project/files.js";
import { HASKELL_ENDING, locationIn } from "../../project/locations.js";
import { type FileReading, Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { SourceError } from "../../syntax/errors.js";
import { type Encoding, Lines } from "../lines.js";
import { Buffers, fileLocationOf } from "./buffers.js";
import { Disk } from "./disk.js";
import { EditorTree } from "./editor-tree.js";
import { allowsQuickParse, ProvisionalFaults } from "./provisional-faults.js";
import { type Extent, filesOf } from "./project-files.js";

export interface WorkspaceSettings extends Omit<Extent, "folders" | "opened"> {
  readonly encoding: Encoding;
  /** The model may be out of date, though no message has come. */
  readonly onSuspicion: () => void;
}

/** The trees of this many files are kept: the one being typed in, and those that it was last asked about. */
const READINGS_KEPT = 4;

/** Past this many changed files, as after a checkout, each is parsed only when it is needed. */
const MOST_REREAD = 20;

/** Keeps the model in step with the buffers and the disk. Changes are noted at once, and read at the next question. */
export class Workspace {
  readonly buffers: Buffers;
  /** Goes up whenever a change may bear on other modules than its own. */
  generation = 0;
  private readonly disk: Disk;
  private current?: Model;
  private needsOpening = true;
  private isSuspect = false;
  private isCatchingUp = false;
  private needsFullParse = false;
  private readonly edited = new Set<string>();
  private readonly provisionalFaults = new ProvisionalFaults(() => {
    this.requireFullParse();
    this.settings.onSuspicion();
  });
  private readonly readings = new Map<ProjectFile, FileReading>();

  constructor(
    private folders: readonly string[],
    private readonly settings: WorkspaceSettings,
  ) {
    this.buffers = new Buffers(settings.encoding);
    this.disk = new Disk(() => this.suspectDisk());
  }

  /** The model of the files as they are now. */
  get model(): Model {
    if (this.current && !this.needsOpening && !this.isSuspect && this.edited.size === 0) return this.current;
    this.isCatchingUp = true;
    try {
      return this.catchUp();
    } finally {
      this.isCatchingUp = this.needsFullParse = false;
    }
  }

  /** For a refactoring, whose edits must not depend on a watcher's having noticed a change. */
  checkedModel(): Model {
    this.isSuspect = true;
    this.requireFullParse();
    return (this.current = this.model.renewed());
  }

  /** A question that ended in an error may have left the model with half an answer. */
  recover(): void {
    this.current = this.current?.renewed();
  }

  /** The project in another tree of files, with more modules. It shares the summaries that still hold. */
  modelOf(tree: FileTree, more: readonly string[]): Model {
    return this.model.reopened(this.filesIn(tree, more));
  }

  /** Undefined unless it is Haskell, and open or on disk. */
  fileNamed(uri: string): ProjectFile | undefined {
    const { files } = this.model;
    const location = this.locationOf(uri);
    const isHaskell = this.buffers.named(uri)?.isHaskell ?? HASKELL_ENDING.test(location ?? "");
    return location !== undefined && isHaskell && files.tree.isFile(location)
      ? files.at(location)
      : undefined;
  }

  locationOf(uri: string): string | undefined {
    const file = fileLocationOf(uri);
    return this.buffers.named(uri)?.location ?? (file && this.disk.knownAs(file));
  }

  linesOf({ location, text }: Pick<ProjectFile, "location" | "text">): Lines {
    const lines = this.buffers.at(location)?.lines;
    return lines?.text === text ? lines : new Lines(text, this.settings.encoding);
  }

  readingOf(file: ProjectFile): FileReading {
    const { model } = this;
    return this.keep(file, this.readings.get(file) ?? model.read(file));
  }

  /** One for each CPP configuration. */
  namesOf(file: ProjectFile): ModuleNames[] {
    return this.readingOf(file).configurations.map(({ parsed }) => this.model.namesIn(parsed.ast, file));
  }

  open({ uri, version, text, languageId }: TextDocumentItem): void {
    this.close(uri);
    const { files } = this.model;
    const file = this.locationOf(uri);
    const isKnown = [...files.given, ...files.libraries].some(({ location }) => location === file);
    const buffer = this.buffers.open(uri, file, version, text, String(languageId));
    if (isKnown) this.edited.add(buffer.location);
    else if (buffer.isEditable) this.needsOpening = true;
  }

  change(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    const buffer = this.buffers.named(uri);
    if (!buffer) return;
    this.buffers.change(buffer, version, changes);
    this.noteText(buffer.location);
  }

  close(uri: string): void {
    const buffer = this.buffers.named(uri);
    if (!buffer) return;
    this.buffers.close(buffer);
    this.isSuspect = true;
    if (this.disk.hasWalkedTo(buffer.location)) this.edited.add(buffer.location);
    else this.needsOpening = true;
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    this.folders = [...new Set([...this.folders.filter((each) => !removed.includes(each)), ...added])];
    this.disk.forgetFolders();
    this.needsOpening = true;
  }

  suspectDisk(): void {
    this.isSuspect = true;
    this.settings.onSuspicion();
  }

  dispose(): void {
    this.provisionalFaults.stopWaiting();
    this.disk.forgetFolders();
  }

  /** Has the next question parse again what was parsed with no retries. */
  private requireFullParse(): void {
    for (const location of this.provisionalFaults.locations) this.edited.add(location);
    this.needsFullParse = this.edited.size > 0;
  }

  private noteText(location: string): void {
    if (this.buffers.at(location)?.isHaskell ?? HASKELL_ENDING.test(location)) this.edited.add(location);
    else this.needsOpening = true;
  }

  private lookAtDisk(): void {
    this.isSuspect = false;
    const { texts, filesCameOrWent } = this.disk.changes();
    for (const location of texts) this.noteText(location);
    // Package files and ignore rules decide what a walk finds.
    if (filesCameOrWent || texts.some((location) => !HASKELL_ENDING.test(location))) {
      this.disk.forgetFolders();
      this.needsOpening = true;
    }
  }

  private catchUp(): Model {
    if (this.isSuspect) this.lookAtDisk();
    const edited = [...this.edited];
    this.edited.clear();
    const isSlight = !this.needsOpening && edited.length <= MOST_REREAD;
    // If this fails half way, the next question starts afresh.
    this.needsOpening = true;
    let model = this.current;
    if (model && isSlight) for (const location of edited) model = this.reread(model, location);
    else {
      const files = this.filesIn(new EditorTree(this.base, this.buffers, this.disk));
      model = model?.reopened(files) ?? new Model(files);
      this.readings.clear();
      this.generation++;
    }
    this.needsOpening = false;
    return (this.current = model);
  }

  private reread(before: Model, location: string): Model {
    const file = before.files.at(location);
    const isDue = this.needsFullParse && this.provisionalFaults.locations.delete(location);
    if (!file || (!isDue && !file.fault && file.text === orUnreadable(() => file.origin.text))) return before;
    const old = this.readings.get(file);
    const isQuick = !this.needsFullParse && old !== undefined && allowsQuickParse(file, old);
    const { model, reading } = before.reread(file, isQuick);
    if (isQuick && reading.errors.length > 0) this.provisionalFaults.add(location);
    else this.provisionalFaults.locations.delete(location);
    if (isDue && String(old?.errors) !== String(reading.errors)) this.generation++;
    if (model !== before) {
      // Their operators were nested by fixities that may have changed.
      this.readings.clear();
      this.generation++;
    }
    this.keep(file, reading);
    return model;
  }

  private keep(file: ProjectFile, reading: FileReading): FileReading {
    this.readings.delete(file);
    this.readings.set(file, reading);
    for (const old of [...this.readings.keys()].slice(0, -READINGS_KEPT)) this.readings.delete(old);
    return reading;
  }

  private get base(): string {
    return this.folders.at(0) ?? locationIn("/", process.cwd());
  }

  private filesIn(tree: FileTree, more: readonly string[] = []): ProjectFiles {
    const { options, libraries, checkpoint } = this.settings;
    const open = this.buffers.all.filter(({ isHaskell, isEditable }) => isHaskell && isEditable);
    return filesOf(tree, {
      folders: this.folders,
      opened: [...open.map(({ location }) => location), ...more].filter((each) => tree.isFile(each)),
      libraries,
      options,
      checkpoint: () => (this.isCatchingUp ? undefined : checkpoint?.()),
    });
  }
}

function orUnreadable(read: () => string): string | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
