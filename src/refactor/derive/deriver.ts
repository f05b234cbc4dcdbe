import { withoutQualifier } from "../../syntax/names.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import type { ProjectSource } from "../project/source.js";
import { ProjectFile } from "../rename/project-file.js";
import { Project } from "../rename/project.js";
import { applyExpansions } from "./apply.js";
import type { Expansion } from "./instance.js";
import { Module } from "./module.js";
import { planFile } from "./plan.js";
import { Refusal } from "./refusal.js";
import { nameOf, type Request } from "./requests.js";

/** Which derivings to expand. A list that is absent or empty chooses all. */
export interface DeriveSelection {
  /** Class names. A qualifier is ignored. */
  readonly classes?: readonly string[];
  /** Type names, bare or as `Module.Type`. */
  readonly types?: readonly string[];
}

/** One class that a module derives for one type. */
export interface Deriving {
  readonly className: string;
  readonly typeName: string;
  /** The class in its clause, or the standalone declaration, in the text before the change. */
  readonly span: Span;
}

/** A deriving that stays as it is. */
export interface SkippedDeriving extends Deriving {
  readonly reason: string;
}

export interface FilePlan {
  /** To be called on each CPP configuration of the file. */
  readonly edit: (module: HsModule) => HsModule;
  readonly expanded: readonly Deriving[];
  readonly skipped: readonly SkippedDeriving[];
}

function isChosen(
  { partialClass, type, module }: Request,
  { classes = [], types = [] }: DeriveSelection,
): boolean {
  const typeName = nameOf(type);
  const home = type.form === "constant" && type.entity.origin === "project" ? type.entity.home : module;
  const allows = (chosen: readonly string[], ...names: string[]): boolean =>
    chosen.length === 0 || names.some((name) => chosen.includes(name));
  const bareClasses = classes.map(withoutQualifier);
  return allows(bareClasses, nameOf(partialClass)) && allows(types, typeName, `${home.name}.${typeName}`);
}

/** Expands derivings in the files of one project, and remembers what it learns of them from file to file. */
export class Deriver {
  private readonly project: Project;

  constructor(sources: readonly ProjectSource[]) {
    this.project = new Project(sources.map((source) => new ProjectFile(source)));
  }

  plan(path: string, selection: DeriveSelection): FilePlan {
    const versions = this.project.files.find((file) => file.path === path)?.versions ?? [];
    const configurations = versions.map((version) => Module.of(this.project, version));
    const expansions = new Map<number, Expansion>();
    const expanded: Deriving[] = [];
    const skipped: SkippedDeriving[] = [];
    for (const [offset, { request, outcome }] of planFile(configurations, (each) =>
      isChosen(each, selection),
    )) {
      const deriving = {
        className: nameOf(request.partialClass),
        typeName: nameOf(request.type),
        span: request.node.span,
      };
      if (outcome instanceof Refusal) {
        skipped.push({ ...deriving, reason: outcome.message });
      } else {
        expanded.push(deriving);
        expansions.set(offset, outcome);
      }
    }
    return { edit: (module) => applyExpansions(module, expansions), expanded, skipped };
  }
}
