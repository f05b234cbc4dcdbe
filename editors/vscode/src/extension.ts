// Starts the language server that is packed beside this file.
import { commands, type ExtensionContext, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { askingForName, extractWithName, NAMED_EXTRACT } from "./extract.js";

const GROUPS = ["navigation", "diagnostics", "refactoring"];

/** Package files are among them, since refactorings edit those. */
const FILES = "**/{*.hs,*.lhs,*.hs-boot,*.hsig,*.hsc,*.cabal,package.yaml,exactprint.yaml}";

let client: LanguageClient | undefined;
/** Settings may change again while a server starts, so each start waits for the last. */
let started: Promise<void> = Promise.resolve();

function newClient(context: ExtensionContext): LanguageClient {
  const settings = workspace.getConfiguration("exactprint");
  const libraries = settings.get<string[]>("libraries", []).map((path) => `--library=${path}`);
  return new LanguageClient(
    "exactprint",
    {
      module: context.asAbsolutePath("server/dist/exactprint.js"),
      args: ["lsp", ...libraries],
      transport: TransportKind.stdio,
    },
    {
      documentSelector: [
        { scheme: "file", pattern: FILES },
        { scheme: "untitled", language: "haskell" },
      ],
      initializationOptions: Object.fromEntries(GROUPS.map((group) => [group, settings.get(group, true)])),
      middleware: {
        provideCodeActions: async (document, range, asked, token, next) =>
          (await next(document, range, asked, token))?.map(askingForName),
      },
    },
  );
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
}

export function activate(context: ExtensionContext): Promise<void> {
  const start = async (): Promise<void> => {
    await deactivate();
    client = newClient(context);
    await client.start();
  };
  const restart = (): Promise<void> => (started = started.then(start, start));
  context.subscriptions.push(
    commands.registerCommand("exactprint.restart", restart),
    commands.registerCommand(NAMED_EXTRACT, extractWithName),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("exactprint") && restart()),
  );
  return restart();
}
