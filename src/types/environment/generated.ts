// The types of what known generators make: optics with their classes, and instances.

import { filledTemplate, type TemplateValues } from "../../project/config/name-templates.js";
import type { GeneratedShape } from "../../semantics/generators/generation.js";
import { type GeneratorCall, readSplice } from "../../semantics/generators/splices.js";
import type { CodeGenerator } from "../../semantics/generators/table.js";
import { libraryDefinition } from "../../semantics/library/index.js";
import { remembered } from "../../syntax/collections.js";
import type { DataDecl } from "../../syntax/nodes/type-declarations.js";
import { generatedSpan } from "../../syntax/span.js";
import { tupleType } from "../terms/built-in.js";
import { withoutSynonymAtHead, withoutSynonyms } from "../terms/declarations.js";
import type {
  ClassDeclaration,
  Constant,
  ConstructorType,
  Declarations,
  Instance,
  ClassMethod,
  Term,
  TypeDeclaration,
  TypeName,
} from "../terms/model.js";
import { quantifyOver, renamingApart, substitute } from "../terms/substitute.js";
import {
  apply,
  argumentsOf,
  constant,
  freeVariablesOf,
  NO_TERMS,
  unknownType,
  variable,
} from "../terms/term.js";
import { bindingsAt } from "./deriving.js";
import { parameterKind } from "./kinds.js";
import type { ModuleOutline } from "./outline.js";
import { constructorNames, moreVariables } from "./read-declarations.js";
import { tableName } from "./table.js";

export interface GeneratedTypes {
  readonly types: Map<string, TypeDeclaration>;
  readonly values: Map<string, Term>;
  readonly instances: Instance[];
  /** Some splice may make instances besides these. */
  hidesInstances: boolean;
}

type OpticSort = "Lens" | "Traversal" | "Iso" | "Prism" | "Getter" | "Fold" | "Review";

/** For the generators of each library, the module that exports its optics and their names where those differ. */
const LIBRARIES: readonly {
  readonly prefix: string;
  readonly module: string;
  readonly names?: Partial<Record<OpticSort, string>>;
}[] = [
  { prefix: "Control.Lens", module: "Control.Lens" },
  {
    prefix: "Lens.Micro",
    module: "Lens.Micro",
    names: { Iso: "Lens", Getter: "SimpleGetter", Fold: "SimpleFold" },
  },
  { prefix: "Optics", module: "Optics.Core", names: { Traversal: "AffineTraversal", Fold: "AffineFold" } },
];

const UNKNOWN_OPTIC = unknownType("splice", "the optics of its generator's library are not known");

class Generator {
  private readonly library?: (typeof LIBRARIES)[number];

  constructor(
    private readonly outline: ModuleOutline,
    private readonly home: Declarations,
    private readonly call: GeneratorCall,
    private readonly made: GeneratedTypes,
  ) {
    const { scope } = outline;
    const modules = scope
      .visible(call.name)
      .flatMap(({ definition, via }) => [definition.module, via?.module ?? ""]);
    this.library = LIBRARIES.find(({ prefix }) => modules.some((module) => module.startsWith(prefix)));
  }

  run(): void {
    const { generator, inputs } = this.call;
    for (const described of generator.defines ?? []) {
      // Several types may each get an instance of one shared class.
      for (const { values } of described.shape ? inputs : []) {
        const name = filledTemplate(described.template, values);
        const data = this.outline.types.get(values.type ?? "");
        const parent = described.parent && filledTemplate(described.parent, values);
        if (name && data?.kind === "DataDecl")
          this.define(described.shape as GeneratedShape, name, parent, data, values);
      }
    }
    for (const type of new Set(inputs.map(({ values }) => this.outline.types.get(values.type ?? ""))))
      if (type?.kind === "DataDecl")
        for (const each of generator.instances ?? [])
          this.addLibraryInstance(each, this.outline.headOf(type));
  }

  private addLibraryInstance(described: string, type: Term): void {
    const [module, name] = described.split(" ");
    const owner = libraryType(module, name);
    const parameters = argumentsOf(type).filter(
      (_, at) => type.form === "constant" && parameterKind(type.entity, at)?.isType,
    );
    if (owner)
      this.addInstance(
        constant(owner, [type]),
        parameters.map((each) => constant(owner, [each])),
      );
  }

  private addInstance(head: Term, context: readonly Term[] = NO_TERMS): void {
    const { file } = this.outline.scope;
    if (head.form === "constant")
      this.made.instances.push({
        head: withoutSynonyms(head) as Constant,
        context,
        module: file.moduleName,
        file,
      });
  }

  /** With two types, the optic changes none. */
  private optic(sort: OpticSort, ...args: Term[]): Term {
    const name = this.library?.names?.[sort] ?? sort;
    const isPrimed = args.length === 2 && !["Getter", "Fold", "Review"].includes(sort);
    const entity = this.library && libraryType(this.library.module, isPrimed ? `${name}'` : name);
    return entity ? constant(entity, args) : UNKNOWN_OPTIC;
  }

  /** An optic that may change each variable of its focus that the rest of the type lacks. */
  private changing(sort: OpticSort, whole: Term, focus: Term, rest: readonly Term[]): Term {
    const kept = freeVariablesOf(...rest);
    const renaming = renamingApart(freeVariablesOf(focus).filter((name) => !kept.includes(name)));
    const type =
      renaming.size === 0
        ? this.optic(sort, whole, focus)
        : this.optic(sort, whole, substitute(whole, renaming), focus, substitute(focus, renaming));
    return quantifyOver(freeVariablesOf(type), NO_TERMS, type);
  }

  private define(
    shape: GeneratedShape,
    name: string,
    parent: string | undefined,
    data: DataDecl,
    values: TemplateValues,
  ): void {
    const whole = this.outline.headOf(data);
    const parameters = freeVariablesOf(whole);
    const [outer] = moreVariables(parameters, 1);
    const constructors = constructorNames(data).flatMap((each) => this.home.constructorNamed(each) ?? []);
    const fieldsOf = (constructor: ConstructorType): Term[] =>
      constructor.fields.map((each) => substitute(each, bindingsAt(constructor, whole)));
    const method = (type: Term): void => {
      const constraint = this.outline.ownType(
        parent as string,
        [outer, ...parameters].map((each) => variable(each)),
      );
      this.addMethod(parent as string, name, type, constraint);
    };
    if (shape === "class of records" || shape === "class of sums") {
      this.addClass(name, [outer, ...parameters]);
      if (Object.keys(values).length === 1)
        this.addInstance(this.outline.ownType(name, [whole, ...argumentsOf(whole)]));
    } else if (shape === "class of fields") this.addClass(name, ["s", "a"]);
    else if (shape === "record" || shape === "sum")
      method(this.optic(shape === "sum" ? "Prism" : "Lens", variable(outer), whole));
    else if (shape === "prism") {
      const own = constructors.find((each) => each.name === filledTemplate("{constructor}", values));
      if (!own) return;
      const fields = fieldsOf(own);
      const focus = fields.length === 1 ? fields[0] : tupleType(fields);
      const others = constructors.filter((each) => each !== own).flatMap(fieldsOf);
      const review = this.optic("Review", parent ? variable(outer) : whole, focus);
      if (own.existentials.length + own.provided.length > 0)
        this.made.values.set(
          name,
          parent ? UNKNOWN_OPTIC : quantifyOver(freeVariablesOf(review), own.provided, review),
        );
      else if (parent) method(this.optic("Prism", variable(outer), focus));
      else
        this.made.values.set(
          name,
          this.changing(constructors.length === 1 ? "Iso" : "Prism", whole, focus, others),
        );
    } else {
      const having = constructors.filter(({ labels }) => labels.includes(values.field ?? ""));
      if (having.length === 0) return;
      const focus = fieldsOf(having[0])[having[0].labels.indexOf(values.field as string)];
      const others = constructors.flatMap((each) =>
        fieldsOf(each).filter((_, at) => each.labels[at] !== values.field),
      );
      const isTotal = having.length === constructors.length;
      if (withoutSynonymAtHead(focus).form === "forall") this.made.values.set(name, UNKNOWN_OPTIC);
      else if (shape === "shared lens") this.addSharedLens(name, parent as string, whole, focus, isTotal);
      else if (parent) method(this.optic(isTotal ? "Lens" : "Traversal", variable(outer), focus));
      else
        this.made.values.set(
          name,
          this.changing(
            !isTotal ? "Traversal" : constructors.length === 1 && others.length === 0 ? "Iso" : "Lens",
            whole,
            focus,
            others,
          ),
        );
    }
  }

  private addSharedLens(name: string, parent: string, whole: Term, focus: Term, isTotal: boolean): void {
    const { reader } = this.outline;
    const span = generatedSpan("types");
    const owner = reader.read({ kind: "HsTyVar", span, name: { kind: "RdrName", span, name: parent } });
    const [outer, inner] = [variable("s"), variable("a")];
    if (!this.made.values.has(name))
      this.addMethod(
        parent,
        name,
        this.optic(isTotal ? "Lens" : "Traversal", outer, inner),
        apply(owner, [outer, inner]),
      );
    this.addInstance(apply(owner, [whole, focus]));
  }

  private readonly methods = new Map<string, ClassMethod[]>();

  /** Its first parameter determines the others. */
  private addClass(name: string, parameters: readonly string[]): void {
    if (!this.made.types.has(name))
      this.made.types.set(
        name,
        generatedClass(
          parameters,
          remembered(this.methods, name, () => []),
        ),
      );
  }

  private addMethod(parent: string, name: string, type: Term, constraint: Term): void {
    const known = remembered(this.methods, parent, () => []);
    if (!known.some((each) => each.name === name)) known.push({ name, type });
    this.made.values.set(name, quantifyOver(freeVariablesOf(constraint), [constraint], type));
  }
}

function generatedClass(parameters: readonly string[], methods: readonly ClassMethod[]): ClassDeclaration {
  const others = parameters.slice(1).map((_, at) => at + 1);
  return {
    sort: "class",
    parameters,
    kinds: [],
    kindVariables: [],
    superclasses: [],
    dependencies: [[[0], others]],
    methods: () => methods,
    families: [],
    defaults: () => [],
  };
}

function libraryType(module: string, name: string): TypeName | undefined {
  const found = libraryDefinition(module, name, "type");
  return found && tableName(`${found.package}:${found.module}`, name);
}

/** Whether the table says all that a generator makes. */
function isFullyDescribed({ defines, instances, collects, reads, language, isOpen }: CodeGenerator): boolean {
  return (
    !isOpen &&
    !language &&
    (defines?.every(({ shape }) => shape) ?? (instances ?? collects ?? reads) !== undefined)
  );
}

/** Adds what the splices of a module make. */
export function addGeneratedTypes(outline: ModuleOutline, home: Declarations, made: GeneratedTypes): void {
  const { scope, decls } = outline;
  for (const decl of decls.filter((each) => each.kind === "SpliceDecl")) {
    const { calls, unknown, lacksInput } = readSplice(scope, decls, decl.splice);
    made.hidesInstances ||=
      unknown.length > 0 || lacksInput || !calls.every(({ generator }) => isFullyDescribed(generator));
    for (const call of calls) new Generator(outline, home, call, made).run();
  }
}
