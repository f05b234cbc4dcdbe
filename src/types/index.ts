// The way into the type layer.

import { sourceOf } from "../annotations/parsed-source.js";
import type { ProjectFile } from "../project/file.js";
import type { Model } from "../semantics/model.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import { remembered } from "../syntax/collections.js";
import type { HsModule } from "../syntax/nodes/module.js";
import { SourceMemo } from "../syntax/source-memo.js";
import { TypeEnvironment } from "./environment/index.js";
import { type InferredElsewhere, ModuleTypes } from "./infer/module.js";
import type { ConstructorType, Term } from "./terms/model.js";

/** So many modules stay typed for the sake of the modules that import their unsigned definitions. */
const MODULES_KEPT = 4;

/** The types of the definitions with no signature, across a project. */
class InferredTypes implements InferredElsewhere {
  private readonly values = new Map<ProjectFile, Map<string, Term | undefined>>();
  private readonly synonyms = new Map<ProjectFile, Map<string, ConstructorType | undefined>>();
  private readonly modules = new Map<ProjectFile, readonly ModuleTypes[]>();
  private readonly busy = new Set<ProjectFile>();

  constructor(private readonly environment: TypeEnvironment) {}

  typesOf(names: ModuleNames, mayShare: boolean): ModuleTypes {
    const { environment } = this;
    const { file } = names.scope;
    const source = sourceOf(names.module);
    const isShared =
      mayShare &&
      source?.root === names.module &&
      source.text === file.text &&
      environment.model.summariesOf(file).length === 1;
    return new ModuleTypes(names, environment, ...environment.declarationsIn(names, isShared), this);
  }

  /** Spares the importers of a module that has been typed from typing it again. */
  publish(types: ModuleTypes): void {
    const { file } = types.own;
    if (types.own !== this.environment.declarationsOf(file)) return;
    const known = remembered(this.values, file, () => new Map());
    for (const name of types.unsignedNames) known.set(name, types.inferredValue(name));
  }

  valueIn(file: ProjectFile, name: string): Term | undefined {
    const boot = this.environment.model.files.at(`${file.location}-boot`);
    const declared = boot && this.environment.declarationsOf(boot).signatureOf(name);
    return declared ?? this.ask(this.values, file, name, (types) => types.inferredValue(name));
  }

  synonymIn(file: ProjectFile, name: string): ConstructorType | undefined {
    return this.ask(this.synonyms, file, name, (types) => types.inferredSynonym(name));
  }

  private ask<Answer>(
    answers: Map<ProjectFile, Map<string, Answer | undefined>>,
    file: ProjectFile,
    name: string,
    question: (types: ModuleTypes) => Answer | undefined,
  ): Answer | undefined {
    const known = remembered(answers, file, () => new Map());
    if (known.has(name) || this.busy.has(file)) return known.get(name);
    const { model } = this.environment;
    // To look at its declarations ties these answers to the file's text.
    const isWritten = this.environment
      .declarationsOf(file)
      .outlines()
      .some(({ scope }) => scope.own(name).some(({ declared }) => !declared?.generation));
    if (!isWritten) return undefined;
    const modules =
      this.modules.get(file) ??
      model.treesOf(file).map((tree) => this.typesOf(model.namesIn(tree, file), true));
    this.modules.delete(file);
    this.busy.add(file);
    try {
      for (const types of modules) if (!known.get(name)) known.set(name, question(types));
    } finally {
      this.busy.delete(file);
    }
    this.modules.set(file, modules);
    for (const oldest of this.modules.keys())
      if (this.modules.size > MODULES_KEPT) this.modules.delete(oldest);
    return known.get(name);
  }
}

const projects = new WeakMap<TypeEnvironment, InferredTypes>();
const modules = new SourceMemo<HsModule, WeakMap<ModuleNames, ModuleTypes>>();

function inferredTypesOf(model: Model): InferredTypes {
  const environment = TypeEnvironment.of(model);
  return remembered(projects, environment, () => new InferredTypes(environment));
}

/** The types in a tree of a file, as parsed or edited. */
export function typesIn(model: Model, names: ModuleNames, mayShare = false): ModuleTypes {
  const known = remembered(modules, names.module, () => new WeakMap());
  const kept = known.get(names);
  if (kept?.visible.environment === TypeEnvironment.of(model)) return kept;
  const types = inferredTypesOf(model).typesOf(names, mayShare);
  known.set(names, types);
  return types;
}

/** The same, in the model that resolves the tree's names. */
export function typesOf(names: ModuleNames): ModuleTypes {
  return typesIn(names.scope.graph as Model, names);
}

/** Types every declaration of a tree, for a run that goes on to the modules that import it. */
export function typeWholeModule(model: Model, names: ModuleNames): ModuleTypes {
  const types = typesIn(model, names, true);
  for (const decl of names.module.decls) types.typingOf(decl);
  inferredTypesOf(model).publish(types);
  return types;
}
