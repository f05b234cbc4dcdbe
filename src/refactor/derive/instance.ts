import type { Import } from "../../scope/imports.js";
import type { ClsInstDecl, Decl, Type } from "../../syntax/nodes/index.js";
import { quantified } from "../../types/terms/term.js";
import { inferContext } from "./context.js";
import { derivationOf } from "./derivation.js";
import { decl, fill, indentedLine, writingAt } from "./methods/code.js";
import { InstanceSite } from "./names/host-module.js";
import { extensionsForHead, missingExtensions } from "./pragmas.js";
import { classOf, type DerivingRequest, headOf, instanceType } from "./requests.js";

/** A written-out instance, with what the module must gain for it. */
export interface DerivedInstance {
  readonly instance: ClsInstDecl;
  /** Whether its type is the one that a standalone declaration gives. */
  readonly keepsType: boolean;
  readonly imports: readonly Import[];
  readonly extensions: readonly string[];
}

function instanceOf(type: Type, members: readonly Decl[]): ClsInstDecl {
  return fill(decl, ["instance ", ` where${indentedLine()}`, ""], [type, members]) as ClsInstDecl;
}

/** The instance that GHC would generate. Throws a `Refusal` if there is none, or no safe way to write it. */
export function writeInstance(request: DerivingRequest): DerivedInstance {
  const { module, node } = request;
  const derivation = derivationOf(request);
  const site = new InstanceSite(module, derivation.home);
  const context = request.context ?? inferContext(request);
  const members = writingAt(node, () => derivation.members(site)).map((member) => site.adopt(member));
  const standalone = node.kind === "DerivDecl" ? node : undefined;
  const type =
    standalone && request.context ? standalone.type : site.write(quantified([], context, headOf(request)));
  const owner = classOf(request);
  const forHead = standalone
    ? []
    : extensionsForHead({ ...owner, args: [...owner.args, instanceType(request)] }, context);
  const instance = writingAt(node, () => instanceOf(type, members));
  return {
    instance,
    keepsType: type === standalone?.type,
    imports: site.imports,
    extensions: missingExtensions(module, instance, forHead),
  };
}
