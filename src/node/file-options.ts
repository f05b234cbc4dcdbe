import type { ParseOptions } from "../syntax/options.js";
import { projectOptions } from "./packages/project-options.js";

/** How to parse a file: the options of its package, and after them those given. */
export function optionsFor(file: string, given: ParseOptions = {}): ParseOptions & { readonly file: string } {
  const project = projectOptions(file);
  return {
    ...project,
    ...given,
    file,
    extensions: [...(project.extensions ?? []), ...(given.extensions ?? [])],
    defines: { ...project.defines, ...given.defines },
  };
}
