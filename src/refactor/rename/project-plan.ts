import { definitionsOf } from "../scope/definitions.js";
import { checkDefinitions, checkExports, findChangedMeaning } from "./conflicts.js";
import { applyPlan, type Renaming } from "./edit.js";
import { RenameError } from "./errors.js";
import { extensionFault } from "./new-name.js";
import { type Plan, planFile } from "./plan.js";
import type { ProjectFile } from "./project-file.js";
import { Project } from "./project.js";
import { findSites, type Site, siteKey } from "./sites.js";
import type { Target } from "./target.js";

const WILDCARD = /\.\.[\s>]*(?:\}|--|\{-|#)/;

/** The files that spell either name, and for a field those where a wildcard may stand for it. */
function filesConcerned(project: Project, target: Target, { from, to }: Renaming): ProjectFile[] {
  if (target.isLocal) return [target.file];
  const constructors = target.file.versions
    .flatMap(({ ast }) => ast.decls.flatMap(definitionsOf))
    .filter(({ fields }) => fields?.some(({ name }) => name === from))
    .map(({ binder }) => binder.name);
  return project.files.filter(
    (file) =>
      file.mentions(from) ||
      file.mentions(to) ||
      (constructors.some((name) => file.mentions(name)) && WILDCARD.test(file.text)),
  );
}

/** A file's sites of both names, and what is planned for it. */
interface Draft {
  readonly sites: readonly Site[];
  plan: Plan;
}

class ProjectPlanner {
  readonly drafts = new Map<ProjectFile, Draft>();

  constructor(
    private readonly project: Project,
    private readonly target: Target,
    private readonly names: Renaming,
  ) {
    for (const file of filesConcerned(project, target, names)) {
      const sites = this.sitesIn(project, file);
      this.drafts.set(file, { sites, plan: this.plan(sites, true) });
    }
  }

  /** Renames the trees, works out every name's meaning afresh, and refuses if any has changed. */
  verify(): void {
    const revised = new Map(this.project.files.map((file) => [file, this.revise(file)]));
    const after = new Project([...revised.values()]);
    for (const [file, draft] of this.drafts) {
      let fault = this.faultIn(draft, after, revised.get(file) ?? file);
      // Where a wildcard's variable cannot safely take the field's new name, it keeps its own.
      if ((fault || draft.plan.doubts.size > 0) && draft.sites.some(({ binds }) => binds)) {
        draft.plan = this.plan(draft.sites, false);
        fault = this.faultIn(draft, after, this.revise(file));
      }
      if (fault) throw fault;
      this.checkExtensions(file, draft);
    }
    checkExports(this.project, after, this.target, this.names.to);
  }

  private sitesIn(project: Project, file: ProjectFile): Site[] {
    return findSites(project, file, [this.names.from, this.names.to]);
  }

  private plan(sites: readonly Site[], followWildcards: boolean): Plan {
    return planFile(
      this.target,
      sites.filter(({ name }) => name === this.names.from),
      followWildcards,
    );
  }

  private revise(file: ProjectFile): ProjectFile {
    const plan = this.drafts.get(file)?.plan;
    if (!plan?.actions.size) return file;
    return file.revise((module) => applyPlan(module, plan, this.names, (origin) => origin), this.names.to);
  }

  private faultIn({ sites, plan }: Draft, after: Project, file: ProjectFile): RenameError | undefined {
    if (sites.length === 0) return undefined;
    return findChangedMeaning(sites, this.sitesIn(after, file), plan, this.target, this.names);
  }

  private checkExtensions(file: ProjectFile, { sites, plan }: Draft): void {
    const first = sites.find((site) => plan.actions.has(siteKey(site)));
    const fault = first && extensionFault(file, this.target, this.names.to);
    if (fault) throw new RenameError(fault, first.node.span);
  }
}

/** What to do in each file that a rename concerns. Throws if any name would clash or be captured. */
export function planProject(project: Project, target: Target, names: Renaming): Map<ProjectFile, Plan> {
  checkDefinitions(project, target, names.to);
  const planner = new ProjectPlanner(project, target, names);
  planner.verify();
  return new Map([...planner.drafts].map(([file, { plan }]) => [file, plan]));
}
