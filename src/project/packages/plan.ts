// The versions that cabal has chosen for a project, and where their source lies.

import { remembered } from "../../syntax/collections.js";
import { fileError, orFault, SourceError } from "../../syntax/errors.js";
import type { FileTree } from "../file-tree.js";
import { locationIn } from "../locations.js";
import { readVersion, type PackageVersion } from "./versions.js";
import { list, type Mapping, mapping } from "./yaml.js";

const PLAN_FILE = "dist-newstyle/cache/plan.json";
const CHECKOUTS = "dist-newstyle/src";

/** Names and versions become parts of paths. */
const NAME = /^[\p{L}\p{N}-]+$/u;
const VERSION = /^\d+(?:\.\d+)*$/;

interface Planned {
  readonly version: string;
  readonly source: Mapping;
}

function readPlanned(tree: FileTree, location: string): Map<string, Planned> {
  let units: unknown[];
  try {
    units = list(mapping(JSON.parse(tree.read(location)))["install-plan"]);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw fileError(tree.pathOf(location), "this plan is not JSON");
  }
  const planned = new Map<string, Planned>();
  // A build tool or a set-up script may have a version of its own. The one that the project's code needs comes first.
  const byId = new Map(units.map(mapping).map((unit) => [unit.id, unit]));
  const needed = new Set([...byId.values()].filter(({ style }) => style === "local"));
  for (const unit of needed) {
    const parts = Object.entries(mapping(unit.components)).flatMap(([name, part]) =>
      name === "setup" ? [] : [mapping(part)],
    );
    for (const id of [unit, ...parts].flatMap(({ depends }) => list(depends)))
      needed.add(byId.get(id) ?? unit);
  }
  for (const unit of [...needed, ...byId.values()]) {
    const [name, version] = [String(unit["pkg-name"]), String(unit["pkg-version"])];
    if (NAME.test(name) && VERSION.test(version) && !planned.has(name))
      planned.set(name, { version, source: mapping(unit["pkg-src"]) });
  }
  return planned;
}

/** The plan in a project's root. With none, it knows no package. */
export class BuildPlan {
  private readonly planned: ReadonlyMap<string, Planned> = new Map();
  private readonly folders = new Map<string, string | undefined>();

  constructor(
    private readonly tree: FileTree,
    private readonly root: string,
    /** Hears of a plan or an archive that cannot be read. */
    private readonly warn: (fault: SourceError) => void,
  ) {
    const location = locationIn(root, PLAN_FILE);
    if (tree.isFile(location))
      this.planned =
        this.unlessFaulty(() => tree.remember(location, () => readPlanned(tree, location))) ?? this.planned;
  }

  versionOf(name: string): PackageVersion | undefined {
    const planned = this.planned.get(name);
    return planned && readVersion(planned.version);
  }

  /** The folder that holds a package's source, be it within an archive. */
  folderOf(name: string): string | undefined {
    const planned = this.planned.get(name);
    return planned && remembered(this.folders, name, () => this.unlessFaulty(() => this.find(name, planned)));
  }

  private find(name: string, { version, source }: Planned): string | undefined {
    const { tree, root } = this;
    const holdsPackage = (folder: string): boolean => tree.isFile(locationIn(folder, `${name}.cabal`));
    if (source.type === "local") return [locationIn(root, String(source.path))].find(holdsPackage);
    if (source.type === "source-repo")
      return this.checkouts(mapping(source["source-repo"])).find(holdsPackage);
    const archive = this.archivesOf(name, version, source).find((location) => tree.isFile(location));
    if (!archive || !tree.machine) return undefined;
    tree.machine.openArchive(archive);
    return tree
      .namesIn(archive)
      .map((top) => locationIn(archive, top))
      .find(holdsPackage);
  }

  /** cabal names a checkout by a hash of its own. Where it has left several of one package, the one at the planned commit comes first. */
  private checkouts({ subdir = ".", tag }: Mapping): string[] {
    const { tree } = this;
    const above = locationIn(this.root, CHECKOUTS);
    const isAtTag = (folder: string): boolean => {
      const head = locationIn(folder, ".git/FETCH_HEAD");
      return typeof tag === "string" && tree.isFile(head) && tree.read(head).includes(tag);
    };
    const all = tree.namesIn(above).map((name) => locationIn(above, name));
    return [...all.filter(isAtTag), ...all].map((folder) => locationIn(folder, String(subdir)));
  }

  private archivesOf(name: string, version: string, { type, path, repo }: Mapping): string[] {
    const { tree, root } = this;
    if (type === "local-tar") return [locationIn(root, String(path))];
    if (type !== "repo-tar") return [];
    const file = `${name}-${version}.tar.gz`;
    const { path: local, uri } = mapping(repo);
    if (typeof local === "string")
      return [file, `${name}/${version}/${file}`].map((way) => locationIn(locationIn(root, local), way));
    // The plan has the repository's address, and the cache its name, which is mostly its host.
    return (tree.machine?.packageCaches() ?? []).flatMap((cache) =>
      tree
        .namesIn(cache)
        .toSorted((a, b) => Number(String(uri).includes(b)) - Number(String(uri).includes(a)))
        .map((repository) => locationIn(cache, `${repository}/${name}/${version}/${file}`)),
    );
  }

  private unlessFaulty<Value>(read: () => Value): Value | undefined {
    const outcome = orFault(read);
    if (!(outcome instanceof SourceError)) return outcome;
    this.warn(
      new SourceError(
        `${outcome.reason}; so the shipped table of libraries is used in its place`,
        outcome.span,
      ),
    );
    return undefined;
  }
}
