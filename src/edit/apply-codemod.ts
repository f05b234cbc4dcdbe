import { exactPrint } from "../exactprint/index.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { SourceError } from "../syntax/errors.js";
import { editEveryBranch } from "./branches.js";
import type { Codemod } from "./codemod.js";

/** The text after a codemod has run on each of its CPP configurations, checked by the safety net. */
export function applyCodemod(
  codemod: Codemod,
  text: string,
  options: ParseOptions & { file: string },
): string {
  return editEveryBranch(
    text,
    (module, { anns }) => {
      const edited: unknown = codemod(module, { file: options.file, text, anns }) ?? module;
      if (edited === module && exactPrint(module) !== text) {
        const reason =
          "the codemod changed a node in place; return a changed copy, such as { ...node, name }";
        throw new SourceError(reason, module.span);
      }
      if (kindOf(edited) === "HsModule") return edited as HsModule;
      // An async codemod may yet reject, and that must not end the process.
      if (edited instanceof Promise) edited.catch(() => undefined);
      const reason = `a codemod must return an HsModule or undefined, but this one returned ${describe(edited)}`;
      throw new SourceError(reason, module.span);
    },
    options,
  );
}

function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  const kind = kindOf(value);
  return typeof kind === "string" ? `a node of kind ${kind}` : `a value of type ${typeof value}`;
}

function kindOf(value: unknown): unknown {
  return (value as { kind?: unknown }).kind;
}
