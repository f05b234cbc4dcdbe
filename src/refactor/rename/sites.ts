import type { RdrName, RecordWildcard } from "../../syntax/nodes/index.js";
import { lookupLocal, walkNames } from "../scope/analysis.js";
import type { Wildcard } from "../scope/binders.js";
import { type Environment, type FieldsOf, omittedFields } from "../scope/environment.js";
import type { Occurrence } from "../scope/walk.js";
import { type Entity, localEntity } from "./entity.js";
import type { ModuleVersion } from "./module-version.js";
import type { ProjectFile } from "./project-file.js";
import type { Project } from "./project.js";
import { Resolver } from "./resolver.js";

/** A pun or a wildcard is a field and a variable at one place, and a rename may concern either or both. */
export type Side = "field" | "name";

/** A place where a name stands, or where a wildcard stands for it, in one configuration of a module. */
export interface Site {
  readonly name: string;
  readonly node: RdrName | RecordWildcard;
  readonly side: Side;
  readonly version: ModuleVersion;
  readonly resolver: Resolver;
  /** Absent for a wildcard. */
  readonly occurrence?: Occurrence;
  readonly meaning: readonly Entity[];
  /** Wildcards with unknown fields, which may make the meaning another. */
  readonly unknown: readonly Wildcard[];
  /** For the field of a wildcard pattern, the variable that it binds. */
  readonly binds?: Entity;
}

/** Tells apart the sites of one name in a file, and is the same in every configuration. */
export function siteKey({ node, side }: Pick<Site, "node" | "side">): string {
  return `${node.span.startOffset} ${side}`;
}

/** The sites of one name by `siteKey`: at each place, one for every configuration that reads it. */
export function groupByPlace(sites: readonly Site[]): Map<string, Site[]> {
  const places = new Map<string, Site[]>();
  for (const site of sites) places.set(siteKey(site), [...(places.get(siteKey(site)) ?? []), site]);
  return places;
}

/** Every site of these names in a file, with what the name means there. */
export function findSites(project: Project, file: ProjectFile, names: readonly string[]): Site[] {
  return file.versions.flatMap((version) => new SiteFinder(project, version, names).find());
}

class SiteFinder {
  private readonly resolver: Resolver;
  private readonly fieldsOf: FieldsOf;

  constructor(
    project: Project,
    private readonly version: ModuleVersion,
    private readonly names: readonly string[],
  ) {
    this.resolver = new Resolver(project, version);
    this.fieldsOf = (constructor) => this.resolver.wildcardFields(constructor, names);
  }

  find(): Site[] {
    const { occurrences, wildcards } = walkNames(this.version.ast, this.fieldsOf);
    return [
      ...occurrences.filter(({ name }) => this.names.includes(name.name)).map((each) => this.spelt(each)),
      ...wildcards.flatMap((wildcard) =>
        this.names.flatMap((name) => this.implied(wildcard, wildcard.environment, name)),
      ),
    ];
  }

  private spelt(occurrence: Occurrence): Site {
    const { version, resolver } = this;
    const { name: node, role, namespace = "value" } = occurrence;
    const { name } = node;
    const { binder, unknown } = lookupLocal(occurrence);
    const meaning = binder
      ? [localEntity({ name, namespace }, binder, version.file)]
      : resolver.resolve(occurrence);
    const side = role === "field" || role === "selection" ? "field" : "name";
    return { name, node, side, version, resolver, occurrence, meaning, unknown };
  }

  private implied(wildcard: Wildcard, environment: Environment, name: string): Site[] {
    const { version, resolver } = this;
    const { node, record } = wildcard;
    const omitted = omittedFields(wildcard, this.fieldsOf);
    const isPattern = record.kind === "ConPat";
    if (omitted ? !omitted.includes(name) : isPattern) return [];
    const { binder, unknown } = environment.lookup(name, "value");
    const local = binder && localEntity({ name, namespace: "value" }, binder, version.file);
    const common = { name, node, version, resolver };
    const variable: Site = { ...common, side: "name", meaning: local ? [local] : [], unknown };
    if (!omitted) {
      const isSpelt = record.fields?.some((field) => "name" in field && field.name.name === name);
      return local && !isSpelt ? [{ ...variable, unknown: [wildcard] }] : [];
    }
    const meaning = resolver.fieldOf(record.name, name) ?? [];
    if (isPattern) return [{ ...common, side: "field", meaning, unknown: [], binds: local }, variable];
    // A construction takes only local variables, and leaves out the fields for which there is none.
    if (!local && unknown.length === 0) return [];
    return [{ ...common, side: "field", meaning, unknown: local ? [] : unknown }, variable];
  }
}
