import { declaredExtensions } from "../../syntax/extensions.js";
import type { HsModule, ImportDecl } from "../../syntax/nodes/index.js";
import { generatedSpan } from "../../syntax/span.js";
import { type Definition, definitionsByName } from "../scope/definitions.js";
import type { ProjectFile } from "./project-file.js";

/** The extensions that turn on each of those that bear on scope. */
const IMPLIED_BY: Readonly<Record<string, readonly string[] | undefined>> = {
  DataKinds: ["GHC2024"],
  DisambiguateRecordFields: ["RecordWildCards", "DuplicateRecordFields", "GHC2024"],
  NoImplicitPrelude: ["RebindableSyntax"],
  TypeOperators: ["GHC2021", "GHC2024"],
};

function importOfPrelude(): ImportDecl {
  const span = generatedSpan("rename");
  return { kind: "ImportDecl", span, moduleName: { kind: "ModuleName", span, name: "Prelude" } };
}

/** A module as one CPP configuration reads it. */
export class ModuleVersion {
  /** Its imports, with that of the Prelude if it is implicit. */
  readonly imports: readonly ImportDecl[];
  /** The extensions that its package and its pragmas name, in order. */
  readonly extensions: readonly string[];
  private byName?: Map<string, Definition[]>;

  constructor(
    readonly file: ProjectFile,
    readonly ast: HsModule,
  ) {
    this.extensions = [...(file.options.extensions ?? []), ...declaredExtensions(ast)];
    const explicit =
      this.has("NoImplicitPrelude") || ast.imports.some(({ moduleName }) => moduleName.name === "Prelude");
    this.imports = explicit ? ast.imports : [...ast.imports, importOfPrelude()];
  }

  /** Whether an extension that is off by default, such as `DataKinds` or `NoFieldSelectors`, is on. */
  has(extension: string): boolean {
    const off = extension.startsWith("No") ? extension.slice(2) : `No${extension}`;
    const on = [extension, ...(IMPLIED_BY[extension] ?? [])];
    return (this.extensions.findLast((name) => name === off || on.includes(name)) ?? off) !== off;
  }

  definitions(name: string): readonly Definition[] {
    return (this.byName ??= definitionsByName(this.ast.decls)).get(name) ?? [];
  }
}
