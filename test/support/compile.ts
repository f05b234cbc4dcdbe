import { fileURLToPath } from "node:url";
import ts from "typescript";

const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * What the compiler says of these files under the project's settings, where the package is its sources.
 * `overlay` holds files that are not on disk.
 */
export function typeErrors(paths: readonly string[], overlay = new Map<string, string>()): string[] {
  const { config } = ts.readConfigFile(inProject("tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, inProject("."));
  const host = ts.createCompilerHost(options);
  const texts = new Map([...overlay].map(([path, text]) => [inProject(path), text]));
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram(
    paths.map(inProject),
    {
      ...options,
      rootDir: inProject("."),
      paths: {
        "hs-exactprint": [inProject("src/index.ts")],
        "hs-exactprint/*": [inProject("src/*/index.ts")],
      },
    },
    host,
  );
  return paths
    .flatMap((path) => program.getSemanticDiagnostics(program.getSourceFile(inProject(path))))
    .map(({ file, start = 0, messageText }) => {
      const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
      return `${file?.fileName}:${line}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
}
