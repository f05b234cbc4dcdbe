import type { ProjectSource } from "../project/source.js";
import { mentions } from "../project/text-search.js";
import type { Namespace } from "../scope/binders.js";
import { RenameError } from "./errors.js";
import { ProjectFile } from "./project-file.js";
import { Project } from "./project.js";
import { findSites } from "./sites.js";
import { findTarget, type RenamePlace, unqualified } from "./target.js";

/** The first use of the thing in each of the `others`, which a rename of `sources` alone would leave behind. */
export function usesElsewhere(
  sources: readonly ProjectSource[],
  others: readonly ProjectSource[],
  old: string | RenamePlace,
  namespace: Namespace | undefined,
): RenameError[] {
  const mayUse = ({ text }: ProjectSource): boolean =>
    typeof old !== "string" || mentions(text, unqualified(old));
  if (!others.some(mayUse)) return [];
  const given = sources.map((source) => new ProjectFile(source));
  const target = findTarget(new Project(given), old, namespace);
  if (target.isLocal) return [];
  const outside = others.map((source) => new ProjectFile(source));
  const project = new Project([...given, ...outside]);
  const reason = `\`${target.name}\` is used here too, but this file is not among those to change`;
  return outside
    .filter((file) => file.mentions(target.name))
    .flatMap((file) => {
      const sites = findSites(project, file, [target.name]);
      const use = sites.find(({ meaning }) => meaning.some((entity) => target.includes(entity)));
      return use ? new RenameError(reason, use.node.span) : [];
    });
}
