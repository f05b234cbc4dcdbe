// The protocol has no way to ask for a name, so an extraction becomes a command of this extension, which asks.
import { CodeAction, CodeActionKind, type Command, commands, window } from "vscode";

export const NAMED_EXTRACT = "exactprint.extractWithName";

export function askingForName(action: CodeAction | Command): CodeAction | Command {
  if (
    !("data" in action) ||
    !("kind" in action) ||
    !action.kind ||
    !CodeActionKind.RefactorExtract.contains(action.kind)
  )
    return action;
  const { title, kind, data } = action;
  return Object.assign(new CodeAction(title, kind), {
    command: { title, command: NAMED_EXTRACT, arguments: [title, data] },
  });
}

export async function extractWithName(title: string, order: object): Promise<void> {
  const name = (await window.showInputBox({ title, prompt: "The name of the new definition" }))?.trim();
  // The server shows a refusal itself.
  if (name)
    await commands.executeCommand("exactprint.apply", { ...order, name }).then(undefined, () => undefined);
}
