// What becomes of one module's code and comments when another, or itself, is renamed.

import { plainImport } from "../../change/speller.js";
import { withOrderRestored } from "../../edit/header/import-style.js";
import { mapComments } from "../../edit/tree/comments.js";
import type { ProjectFile } from "../../project/file.js";
import { importedModuleNames, namePattern } from "../../project/text-search.js";
import { type Import, importOf } from "../../scope/imports.js";
import type { Model } from "../../semantics/model.js";
import { documentedModules, documentedNames, withCommentEdits } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { Refusal, refusalIn } from "../../syntax/errors.js";
import type { HsModule, ImportDecl, ModuleName } from "../../syntax/nodes/index.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { generatedSpan } from "../../syntax/span.js";
import { findFirst, transform } from "../../traverse/index.js";

export class ModuleRenaming {
  private readonly from: string;
  private readonly units: readonly string[];
  /** Finds the name, also as a qualifier, but not as a part of a longer module's. */
  private readonly pattern: RegExp;

  constructor(
    private readonly model: Model,
    file: ProjectFile,
    private readonly to: string,
  ) {
    this.from = file.moduleName;
    this.units = [file, ...model.finder.variantsOf(file)].map(({ unit }) => unit);
    this.pattern = new RegExp(String.raw`(?<![\p{L}\p{N}_])${namePattern(this.from)}|"${this.from}`, "u");
  }

  /** Whether a file is the module's: its source in some build, or a boot file. */
  isOwn({ unit }: ProjectFile): boolean {
    return this.units.includes(unit);
  }

  isImportedBy(file: ProjectFile): boolean {
    return (
      importedModuleNames(file.text).includes(this.from) &&
      this.model.summariesOf(file).some(({ imports }) => imports.some((each) => this.isMeant(file, each)))
    );
  }

  mayConcern(file: ProjectFile): boolean {
    return this.pattern.test(file.text) || file.text.includes(`'${this.from}.`);
  }

  /** `configurations` are all of the file's, which have to agree on what becomes of the qualifier. */
  applyTo(names: ModuleNames, configurations: readonly ModuleNames[]): HsModule {
    const { from, to } = this;
    const { module, scope } = names;
    const isSelf = this.isOwn(scope.file);
    if (isSelf && !module.name)
      throw new Refusal(
        "this module's header does not parse, so its name cannot change",
        (module.decls[0] ?? module).span,
        "unknown",
      );
    const stray = findFirst(module, "Unparsed", ({ text }) => importedModuleNames(text).includes(from));
    if (stray)
      throw new Refusal(`this import of ${from} does not parse, so it cannot follow`, stray.span, "unknown");
    const obstacle = configurations.map((each) => this.obstacleToQualifier(each)).find(Boolean);
    if (isSelf && obstacle && this.usesQualifier(configurations))
      throw refusalIn(scope.file.path, `the qualifier ${from} cannot become ${to}, since ${obstacle}`);
    const isUnaliased = (each: Import): boolean => each.qualifier === from && this.isMeant(scope.file, each);
    const follows =
      !obstacle && (isSelf || configurations.some((each) => each.scope.imports.some(isUnaliased)));
    const keepsAlias = obstacle !== undefined && this.usesQualifier(configurations);
    const renamed = (name: ModuleName): ModuleName => ({ ...name, name: to });
    const inImport = (decl: ImportDecl): ImportDecl => {
      const alias = follows && decl.alias?.name === from ? renamed(decl.alias) : decl.alias;
      if (!this.isMeant(scope.file, importOf(decl))) return alias === decl.alias ? decl : { ...decl, alias };
      const old: ModuleName = { kind: "ModuleName", span: generatedSpan("rename-module"), name: from };
      return {
        ...decl,
        moduleName: renamed(decl.moduleName),
        alias: alias ?? (keepsAlias ? old : undefined),
      };
    };
    const code = transform(module, {
      up: {
        ImportDecl: inImport,
        IEModuleContents: (item) =>
          follows && item.moduleName.name === from
            ? { ...item, moduleName: renamed(item.moduleName) }
            : undefined,
        RdrName: (name) => (follows && name.qualifier === from ? { ...name, qualifier: to } : undefined),
        HsDo: (block) => (follows && block.qualifier === from ? { ...block, qualifier: to } : undefined),
        OptionsPragma: (pragma) => {
          const options = pragma.options.replace(
            new RegExp(String.raw`(?<=-main-is\s+)${namePattern(from)}`, "u"),
            to,
          );
          const plugin = new RegExp(String.raw`(?<=-fplugin(?:-opt)?[\s=]+)${namePattern(from)}(?!\.)`, "gu");
          const own = isSelf ? options : pragma.options;
          const all = this.isMeant(scope.file, plainImport(from)) ? own.replace(plugin, to) : own;
          return all === pragma.options ? undefined : { ...pragma, options: all };
        },
      },
    });
    const imports = withOrderRestored(
      code.imports,
      ({ moduleName }) => moduleName.name === to,
      module.imports,
    );
    const documented = withCommentEdits(
      imports.every((decl, at) => decl === code.imports[at]) ? code : { ...code, imports },
      this.linksIn(names, follows),
    );
    return isSelf && module.name
      ? this.withHeading({ ...documented, name: renamed(module.name) })
      : documented;
  }

  private isMeant(importer: ProjectFile, imported: Import): boolean {
    return (
      imported.module === this.from &&
      this.model.finder.find(importer, imported).files.some((each) => this.isOwn(each))
    );
  }

  private usesQualifier(configurations: readonly ModuleNames[]): boolean {
    return configurations.some(
      (names) =>
        names.scope.summary.exports?.some((item) => "module" in item && item.module === this.from) ||
        names.parts.some((part) => names.usesIn(part).some(({ qualifier }) => qualifier === this.from)),
    );
  }

  /** Why the old name has to stay on as an alias. */
  private obstacleToQualifier(names: ModuleNames): string | undefined {
    const { scope } = names;
    const { from, to } = this;
    const others = scope.imports.filter((each) => !this.isMeant(scope.file, each));
    if (scope.name === to || others.some(({ qualifier }) => qualifier === to))
      return `${to} qualifies other names here`;
    const isShared =
      others.some(({ module, qualifier }) => module === from && qualifier === from) ||
      (scope.name === from && !this.isOwn(scope.file));
    if (isShared) return `another module ${from} shares it`;
    const hidden = scope.file.text.includes(`${from}.`)
      ? names.parts.flatMap((part) => names.usesIn(part))
      : [];
    const use = hidden.find(
      ({ qualifier, unspelt }) => qualifier === from && unspelt && unspelt !== "rebindable syntax",
    );
    return (
      use &&
      `it is used in ${use.unspelt === "unparsed code" ? "" : "a "}${use.unspelt}, on line ${use.node.span.startLine}`
    );
  }

  private linksIn(names: ModuleNames, qualifierFollows: boolean): TextReplacement[] {
    const { from, to } = this;
    const { file, imports } = names.scope;
    const { files, outside } = this.model.finder.find(file, { module: from });
    const isOurs = this.isOwn(file) || (files.length > 0 ? files.some((each) => this.isOwn(each)) : !outside);
    const isAlias = imports.some(({ module, qualifier }) => qualifier === from && module !== from);
    const qualified =
      qualifierFollows || (isOurs && !isAlias)
        ? documentedNames(names, ({ qualifier }) => qualifier === from)
        : [];
    const modules = isOurs ? documentedModules(names.module).filter(({ text }) => text === from) : [];
    return [...qualified, ...modules].map(({ start }) => ({ start, end: start + from.length, text: to }));
  }

  /** The `Module :` line of a Haddock header. */
  private withHeading(module: HsModule): HsModule {
    const line = new RegExp(String.raw`(?<=^\W*Module\s*:\s*)${namePattern(this.from)}(?!\.\S)`, "mu");
    return mapComments(module, ({ text, span }) =>
      span.startOffset < (module.name?.span.startOffset ?? 0) ? text.replace(line, this.to) : undefined,
    );
  }
}
