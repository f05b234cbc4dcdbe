import {
  createProtocolConnection,
  type InitializeParams,
  type InitializeResult,
  MessageType,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { createConnection } from "vscode-languageserver";
import { locationIn } from "../project/locations.js";
import type { ParseOptions } from "../syntax/options.js";
import { abilitiesOf } from "./abilities.js";
import { Chores } from "./chores.js";
import { diagnosing } from "./diagnostics.js";
import { foldersOf, followDocuments } from "./documents.js";
import { indexing } from "./indexing.js";
import { Lifecycle } from "./lifecycle.js";
import { serveNavigation } from "./navigation/index.js";
import { serveRefactoring } from "./refactoring/index.js";
import { Session } from "./session.js";
import type { Channel } from "./transport/channel.js";
import { ChannelReader, ChannelWriter, fieldOf } from "./transport/messages.js";

/** The groups of features. Each is on unless a flag or `initializationOptions` turns it off. */
export const GROUPS = ["navigation", "diagnostics", "refactoring"] as const;

export type Group = (typeof GROUPS)[number];

export interface ServerSettings extends Partial<Readonly<Record<Group, boolean>>> {
  readonly version?: string;
  /** For every module, after those of its package. */
  readonly parseOptions?: ParseOptions;
  /** Folders or files with the source of dependencies. */
  readonly libraries?: readonly string[];
}

/** A misspelt setting would otherwise look like one that has no effect. */
function complaintsAbout(options: unknown): string[] {
  return Object.entries(typeof options === "object" ? (options ?? {}) : {}).flatMap(([name, value]) => {
    if (!GROUPS.includes(name as Group))
      return `there is no setting \`${name}\`; there are ${GROUPS.join(", ")}`;
    return typeof value === "boolean" ? [] : `the setting \`${name}\` is true or false`;
  });
}

/** Serves one client until it exits or goes away, and gives the exit code. */
export function serve(channel: Channel, settings: ServerSettings = {}): Promise<number> {
  let running: { readonly session: Session; readonly chores: Chores } | undefined;
  let finish: (code: number) => void;
  const stop = (): void => {
    running?.chores.stop();
    running?.session.workspace.dispose();
  };
  const scheduleChores = (): void => running?.chores.schedule();
  const writer = new ChannelWriter(channel);
  const reader = new ChannelReader(channel, writer);
  const lifecycle = new Lifecycle(writer, {
    afterMessage: scheduleChores,
    onExit(code) {
      stop();
      finish(code);
    },
  });
  const connection = createConnection(
    (logger) => createProtocolConnection(reader, writer, logger, { messageStrategy: lifecycle }),
    lifecycle,
  );

  connection.onInitialize((params: InitializeParams): InitializeResult => {
    const asked: unknown = params.initializationOptions;
    const isOn = (group: Group): boolean => settings[group] !== false && fieldOf(asked, group) !== false;
    const session = new Session(connection, channel, abilitiesOf(params), foldersOf(params), {
      options: { inferExtensions: true, ...settings.parseOptions, tolerant: true },
      libraries: (settings.libraries ?? []).map((path) => locationIn(locationIn("/", process.cwd()), path)),
      onSuspicion: scheduleChores,
    });
    const parts: ServerCapabilities[] = [
      followDocuments(session),
      isOn("navigation") ? serveNavigation(session) : {},
      isOn("refactoring") ? serveRefactoring(session) : {},
    ];
    const chores = [...(isOn("diagnostics") ? [diagnosing(session)] : []), indexing(session)];
    running = { session, chores: new Chores(session, chores, () => reader.arrivals) };
    lifecycle.isInitialized = true;
    for (const complaint of complaintsAbout(asked)) session.show(MessageType.Warning, complaint);
    const merged = <Part extends object>(all: readonly (Part | undefined)[]): Part =>
      Object.assign({}, ...all);
    return {
      capabilities: { ...merged(parts), workspace: merged(parts.map(({ workspace }) => workspace)) },
      serverInfo: { name: "exactprint", version: settings.version },
    };
  });
  connection.onShutdown(stop);
  return new Promise((resolve) => {
    finish = resolve;
    connection.listen();
  });
}
