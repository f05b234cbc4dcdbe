import { type ApiAnns, type ParsedSource, sourceOf } from "../annotations/parsed-source.js";
import { exactPrint } from "../exactprint/index.js";
import { SourceError } from "../syntax/errors.js";
import type { HsModule, Node } from "../syntax/nodes/index.js";

/** What a codemod knows of the file besides its tree. */
export interface CodemodContext {
  /** The path of the file. */
  readonly file: string;
  /** The whole text of the file, before the edit. */
  readonly text: string;
  readonly anns: ApiAnns;
}

/**
 * The default export of a codemod file. It returns the edited module, or `undefined` to leave the file alone.
 * For a file with CPP conditionals it is called once for each configuration.
 */
export type Codemod<Context extends CodemodContext = CodemodContext> = (
  module: HsModule,
  context: Context,
) => HsModule | undefined;

/** Ask for it as `Codemod<ProjectContext & Reporting>`. */
export interface Reporting {
  /** Tells the user of a node of the file. `lint` shows that as a finding of the rule, and `run` as a warning. */
  readonly report: (node: Node, message?: string) => void;
}

/** What a codemod makes of one configuration of a file. */
export function runCodemod<Project>(
  codemod: Codemod<CodemodContext & Reporting & { readonly project: Project }>,
  module: HsModule,
  project: Project,
  file: string,
  onReport: (report: SourceError) => void = () => undefined,
): HsModule {
  const { text, anns, root } = sourceOf(module) as ParsedSource;
  const report = (node: Node, message = ""): void => {
    if (typeof message !== "string" || typeof kindOf(node ?? {}) !== "string")
      throw new TypeError("report takes a node and a message");
    onReport(new SourceError(message, sourceOf(node) === sourceOf(module) ? node.span : module.span));
  };
  const edited: unknown = codemod(module, { file, text, anns, project, report }) ?? module;
  if (edited === root && exactPrint(module) !== text) {
    const reason = "the codemod changed a node in place; return a changed copy, such as { ...node, name }";
    throw new SourceError(reason, module.span);
  }
  if (kindOf(edited) === "HsModule") return edited as HsModule;
  // An async codemod may yet reject, and that must not end the process.
  if (edited instanceof Promise) edited.catch(() => undefined);
  const reason = `a codemod must return an HsModule or undefined, but this one returned ${describe(edited)}`;
  throw new SourceError(reason, module.span);
}

function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  const kind = kindOf(value);
  return typeof kind === "string" ? `a node of kind ${kind}` : `a value of type ${typeof value}`;
}

function kindOf(value: unknown): unknown {
  return (value as { kind?: unknown }).kind;
}
