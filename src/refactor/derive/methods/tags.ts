import type { Decl } from "../../../syntax/nodes/index.js";
import { wellKnown } from "../../../types/environment/well-known.js";
import { functionType } from "../../../types/terms/built-in.js";
import { clause, decl, expr, method, recognize } from "./code.js";
import type { DerivedType, HostModule } from "./subject.js";

/** A function from each constructor to its position. */
export function numbering(name: string, { constructors }: DerivedType, site: HostModule): Decl {
  return method(constructors.map((each, index) => clause(name, [recognize(each, site)], expr`${index}`)));
}

/** The local function `tag`, which numbers the constructors. */
export function tagFunction(subject: DerivedType, site: HostModule): Decl[] {
  const signature = decl`tag :: ${site.write(functionType(subject.type, wellKnown("Int")))}`;
  return [signature, numbering("tag", subject, site)];
}
