// The instances that one module can use.

import type { ProjectFile } from "../../project/file.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { remembered } from "../../syntax/collections.js";
import type { Constant, Declarations, Instance, Term, TypeName } from "../terms/model.js";
import { argumentsOf } from "../terms/term.js";
import type { ImportClosure, TypeEnvironment } from "./index.js";
import type { SourceDeclarations } from "./source.js";
import { tableOrphansOf } from "./table.js";

export class VisibleInstances {
  private reached?: ImportClosure;
  private readonly orphans = new Map<string, readonly Instance[]>();

  constructor(
    readonly environment: TypeEnvironment,
    readonly own: SourceDeclarations,
    readonly scope: ModuleScope,
  ) {}

  /** Those of another module of the project. */
  inFile(file: ProjectFile): VisibleInstances {
    const { environment } = this;
    const scope = file === this.own.file ? undefined : environment.model.scopesOf(file).at(0);
    return scope ? new VisibleInstances(environment, environment.declarationsOf(file), scope) : this;
  }

  /** An instance that is no orphan lies with its class or with one of its types. `reduce` shows the head of a term. */
  homesOf(goal: Constant, reduce: (term: Term) => Term): Set<Declarations> {
    const homes = new Set<Declarations>([this.own]);
    const visit = (term: Term): void => {
      if (term.form === "constant" && term.entity.home && term.entity.definition?.file !== this.own.file)
        homes.add(term.entity.home);
      for (const argument of argumentsOf(term)) visit(reduce(argument));
    };
    visit(goal);
    return homes;
  }

  private get closure(): ImportClosure {
    return (this.reached ??= this.environment.closureOf(this.scope.file, this.scope.imports));
  }

  /** Those of a class or a family in any module that this one imports, directly or not. They take longer to find. */
  importedInstances(owner: TypeName): readonly Instance[] {
    return remembered(this.orphans, owner.id, () => {
      const { files, orphanModules } = this.closure;
      const mayHaveOne = (file: ProjectFile): boolean =>
        file !== this.own.file && this.environment.declarationsOf(file).mayHaveInstancesOf(owner.name);
      return [
        ...(orphanModules.size > 0
          ? tableOrphansOf(owner).filter(({ module }) => orphanModules.has(module))
          : []),
        ...[...files]
          .filter(mayHaveOne)
          .flatMap((file) => this.environment.declarationsOf(file).instancesOf(owner.id)),
      ];
    });
  }

  /** Whether every module that could declare an instance for this one is known. */
  get areAllKnown(): boolean {
    const { files, hasUnknownModules } = this.closure;
    const hides = (file: ProjectFile): boolean =>
      this.environment.model
        .summariesOf(file)
        .some(({ hasSplices, hidesDefinitions }) => hasSplices || hidesDefinitions) &&
      this.environment.declarationsOf(file).mayHideInstances;
    return !hasUnknownModules && !this.own.mayHideInstances && ![...files].some(hides);
  }
}
