import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocumentContentChangeEvent } from "vscode-languageserver/node";
import { folderOf, HASKELL_ENDING, lastNameOf, locationIn } from "../../project/locations.js";
import { requireParameter } from "../errors.js";
import { type Encoding, Lines } from "../lines.js";

/** No folder has this name, so nothing on disk is mistaken for a buffer that has no file. */
const NOWHERE = "/<buffers>";

/** Where a `file:` URI leads. Undefined for any other. */
export function fileLocationOf(uri: string): string | undefined {
  try {
    return locationIn("/", fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** A document that the editor has open. */
export class OpenBuffer {
  constructor(
    readonly uri: string,
    readonly location: string,
    public version: number,
    public lines: Lines,
    /** The editor takes it for Haskell, or its name says so. */
    readonly isHaskell: boolean,
  ) {}

  /** It has a file, or may come to have one. An old revision under `git:` is only looked at. */
  get isEditable(): boolean {
    return !this.location.startsWith(NOWHERE) || this.uri.startsWith("untitled:");
  }
}

/** The open documents. */
export class Buffers {
  private readonly byUri = new Map<string, OpenBuffer>();
  private readonly byLocation = new Map<string, OpenBuffer>();
  private withoutFile = 0;

  constructor(private readonly encoding: Encoding) {}

  get all(): OpenBuffer[] {
    return [...this.byLocation.values()];
  }

  at(location: string): OpenBuffer | undefined {
    return this.byLocation.get(location);
  }

  named(uri: string): OpenBuffer | undefined {
    return this.byUri.get(uri);
  }

  /** As the editor spells it, if the file is open. */
  uriOf(location: string): string {
    return this.at(location)?.uri ?? pathToFileURL(location).href;
  }

  namesIn(folder: string): string[] {
    return [...this.byLocation.keys()].filter((each) => folderOf(each) === folder).map(lastNameOf);
  }

  /** `file` is its location, if it has one. */
  open(uri: string, file: string | undefined, version: number, text: string, language: string): OpenBuffer {
    const isLiterate = /^l(?:iterate.?)?haskell$/i.test(language);
    const name = lastNameOf(uri.replace(/^[^:]*:|[?#].*/g, "").replaceAll("\\", "/")) || "buffer";
    const ending = HASKELL_ENDING.test(name) ? "" : isLiterate ? ".lhs" : ".hs";
    const location = file ?? `${NOWHERE}/${++this.withoutFile}/${name}${ending}`;
    const isOther = /\.(?:h|cabal|project|ya?ml)$/.test(location);
    const isHaskell = HASKELL_ENDING.test(location) || (/haskell/i.test(language) && !isOther);
    const buffer = new OpenBuffer(uri, location, version, new Lines(text, this.encoding), isHaskell);
    this.byUri.set(uri, buffer);
    this.byLocation.set(location, buffer);
    return buffer;
  }

  /** Makes all the changes or, if one is malformed, none. */
  change(buffer: OpenBuffer, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    buffer.lines = changes.reduce<Lines>((lines, change) => {
      requireParameter(typeof change?.text === "string", "a `text` in each change");
      if (!("range" in change) || !change.range) return new Lines(change.text, this.encoding);
      const { startOffset, endOffset } = lines.offsetsOf(change.range);
      const text = lines.text.slice(0, startOffset) + change.text + lines.text.slice(endOffset);
      return new Lines(text, this.encoding);
    }, buffer.lines);
    buffer.version = version;
    this.byLocation.set(buffer.location, buffer);
  }

  /** One file may be open under two names, by way of a link. */
  close({ uri, location }: OpenBuffer): void {
    this.byUri.delete(uri);
    const other = [...this.byUri.values()].find((each) => each.location === location);
    if (other) this.byLocation.set(location, other);
    else this.byLocation.delete(location);
  }
}
