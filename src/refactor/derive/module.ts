import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import { typesIn } from "../../types/index.js";
import type { ModuleTypes } from "../../types/infer/module.js";

/** One CPP configuration of the module whose derivings are expanded. */
export class DerivingModule {
  readonly scope: ModuleScope;
  readonly decls: readonly Decl[];
  readonly types: ModuleTypes;

  constructor(
    readonly model: Model,
    readonly names: ModuleNames,
  ) {
    this.scope = names.scope;
    this.decls = names.module.decls;
    this.types = typesIn(model, names);
  }

  isOn(extension: string): boolean {
    return this.scope.extensions.has(extension);
  }

  /** The scope of a file. For its own, that is this configuration's. */
  scopeOf(file: ProjectFile): ModuleScope {
    return file === this.scope.file ? this.scope : (this.model.scopesOf(file).at(0) ?? this.scope);
  }
}
