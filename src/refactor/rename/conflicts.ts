import type { Renaming } from "./edit.js";
import { describe, type Entity } from "./entity.js";
import { RenameError } from "./errors.js";
import { anyLibraryExports } from "./libraries.js";
import type { Plan } from "./plan.js";
import type { ProjectFile } from "./project-file.js";
import type { Project } from "./project.js";
import { type Site, siteKey } from "./sites.js";
import type { Target } from "./target.js";

/** Whether one module may define, or export, both of these under one name. */
function canShareName(a: Entity, b: Entity, file: ProjectFile): boolean {
  if (a.namespace !== b.namespace) return true;
  if (a.sort !== "field" || b.sort !== "field") return a.lacksSelector === true || b.lacksSelector === true;
  const sameType = a.file?.unit === b.file?.unit && a.parent === b.parent;
  return !sameType && file.versions.every((version) => version.has("DuplicateRecordFields"));
}

/** Refuses a new name that the target's module defines already. */
export function checkDefinitions(project: Project, target: Target, newName: string): void {
  if (target.isLocal) return;
  for (const rival of project.definedIn(target.file, newName)) {
    const entity = target.entities.find((each) => !canShareName(each, rival, target.file));
    if (entity)
      throw new RenameError(
        `\`${newName}\` is already defined here, so ${describe(entity)} would clash with it`,
        rival.span,
      );
  }
}

/** Refuses a rename after which a module would export two things under one name. */
export function checkExports(before: Project, after: Project, target: Target, newName: string): void {
  if (target.isLocal || (before.mentioning(newName).length === 0 && anyLibraryExports(newName).length === 0))
    return;
  for (const file of after.files) {
    const exported = after.exportsOf(file, newName);
    for (const renamed of exported.filter((entity) => target.includes(entity))) {
      const rival = exported.find((other) => !target.includes(other) && !canShareName(renamed, other, file));
      if (!rival) continue;
      const { exportList, span } = file.versions[0].ast;
      throw new RenameError(
        `the new name would clash with ${describe(rival)}: this module exports both`,
        exportList?.span ?? span,
      );
    }
  }
}

/** Something that one site means and the other does not. */
function gainedBy(site: Site | undefined, other: Site | undefined): Entity | undefined {
  return site?.meaning.find(({ id }) => !other?.meaning.some((entity) => entity.id === id));
}

function explain(was: Site | undefined, now: Site | undefined, target: Target, newName: string): string {
  const gained = gainedBy(now, was);
  if (!was) return `this \`..\` would come to stand for \`${newName}\``;
  if (!gained) return `\`${newName}\` would not be in scope here; an import may hide that name`;
  const renamed = target.entities.find(({ id }) => id === gained.id);
  const other = describe(renamed ?? gained);
  if (was.occurrence?.role === "binder")
    return `\`${newName}\` would be bound twice: it would clash with ${other}`;
  if (gained.sort !== "local")
    return `\`${newName}\` would be ambiguous here: the name would clash with ${other}`;
  if (was.name === newName) return `this \`${newName}\` would be captured by ${other}`;
  return `once renamed to \`${newName}\`, this \`${was.name}\` would be captured by ${other}`;
}

/** A `hiding` list may name anything or nothing, and a wildcard of unknown fields may stand for nothing. */
function isComparable({ occurrence, node, unknown }: Site): boolean {
  if (occurrence?.within?.kind === "ImportDecl" && occurrence.within.importList?.hiding) return false;
  return !unknown.some((wildcard) => wildcard.node === node);
}

/** Sites by their configuration, their place and the name that they have after the rename. */
function indexed(sites: readonly Site[], finalName: (site: Site) => string): Map<string, Site> {
  const keyOf = (site: Site): string =>
    `${site.version.file.versions.indexOf(site.version)} ${siteKey(site)} ${finalName(site)}`;
  return new Map(sites.filter(isComparable).map((site) => [keyOf(site), site]));
}

/**
 * The first place in a file whose meaning a rename would change. `before` and `after` are the sites of both
 * names; those that the rename adds have the spans of the puns and wildcards that they spell out.
 */
export function findChangedMeaning(
  before: readonly Site[],
  after: readonly Site[],
  plan: Plan,
  target: Target,
  { from, to }: Renaming,
): RenameError | undefined {
  const was = indexed(before, (site) =>
    site.name === from && plan.actions.has(siteKey(site)) ? to : site.name,
  );
  const now = indexed(after, ({ name }) => name);
  const changed = [...new Map([...now, ...was])].filter(([key, site]) => {
    const [old, current] = [was.get(key), now.get(key)];
    const mayNarrow = plan.doubts.has(siteKey(site)) || plan.actions.get(siteKey(site)) === "keep both";
    if (!old || !current) return !mayNarrow;
    return gainedBy(current, old) !== undefined || (!mayNarrow && gainedBy(old, current) !== undefined);
  });
  const first = changed.sort(([, a], [, b]) => a.node.span.startOffset - b.node.span.startOffset).at(0);
  return (
    first && new RenameError(explain(was.get(first[0]), now.get(first[0]), target, to), first[1].node.span)
  );
}
