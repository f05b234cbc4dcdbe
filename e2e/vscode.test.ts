import { execSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { expect, it, onTestFinished } from "vitest";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

it("the extension holds its client and a server that needs nothing else", async () => {
  const folder = mkdtempSync(join(tmpdir(), "hs-exactprint-vscode-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const vsix = join(folder, "made.vsix");
  execSync(`npm run vscode:package -- --out "${vsix}"`, { stdio: "pipe" });
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(vsix)))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  const extension = join(folder, "extension");
  const { main } = JSON.parse(readFileSync(join(extension, "package.json"), "utf8"));
  expect(createRequire(join(extension, main)).resolve("vscode-languageclient/node")).toContain("extension");

  const project = join(folder, "project");
  mkdirSync(project);
  writeFileSync(join(project, "package.yaml"), "name: p\nlibrary:\n  source-dirs: .\n");
  writeFileSync(join(project, "M.hs"), "module M where\nf = not\n");
  const server = spawn(process.execPath, [join(extension, "server/dist/exactprint.js"), "lsp"]);
  onTestFinished(() => void server.kill());
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.listen();
  await connection.sendRequest("initialize", { rootUri: pathToFileURL(project).href, capabilities: {} });
  const hover = await connection.sendRequest("textDocument/hover", {
    textDocument: { uri: pathToFileURL(join(project, "M.hs")).href },
    position: { line: 1, character: 0 },
  });
  expect(JSON.stringify(hover)).toContain("f :: Bool -> Bool");
});
