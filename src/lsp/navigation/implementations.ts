import type { ImplementationParams, Location } from "vscode-languageserver/node";
import { bindersOf } from "../../scope/index.js";
import { typesOf } from "../../types/index.js";
import type { Session } from "../session.js";

/** The instances that a use of a method, or of any overloaded name, takes: in each, the method itself if it is written there. */
export function implementations(session: Session, params: ImplementationParams): Location[] {
  const cursor = session.caretAt(params);
  const name = cursor?.nameInCode();
  const use = name?.uses.at(0);
  const names = cursor?.configurations.find(({ scope }) => scope === use?.scope);
  if (!name || !use || !names) return [];
  const { sort, parent } = name.definitions.at(0) ?? {};
  const evidence =
    typesOf(names)
      .typingAround(use.node)
      ?.evidence.filter(({ node }) => node.kind === "HsVar" && node.name === use.node) ?? [];
  const instances = evidence.flatMap(({ instance }) => instance ?? []);
  const chosen =
    sort === "method"
      ? instances.filter(({ head }) => head.entity.name === parent).slice(0, 1)
      : [...new Set(instances)];
  return chosen.flatMap(({ file, offset }) => {
    if (!file || offset === undefined) return [];
    const part = session.workspace
      .namesOf(file)
      .map((each) => each.partAround({ span: file.spanOf(offset, offset) }))
      .find(Boolean);
    const method =
      part?.kind === "ClsInstDecl"
        ? part.decls.flatMap(bindersOf).find((each) => each.name === name.name)
        : undefined;
    return session.locationsIn(file, [method?.span ?? file.spanOf(offset, offset)]);
  });
}
