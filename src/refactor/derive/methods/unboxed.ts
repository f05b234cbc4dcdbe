import type { Expr } from "../../../syntax/nodes/index.js";
import { isUnlifted } from "../../../types/environment/deriving.js";
import type { Term } from "../../../types/terms/model.js";
import { refuse } from "../refusal.js";
import { expr } from "./code.js";
import type { DerivedType } from "./subject.js";

/** The constructor that boxes each primitive type, and what follows its literals. */
const BOXES = new Map<string, { readonly box: string; readonly suffix?: string }>([
  ["Int#", { box: "I#", suffix: "#" }],
  ["Word#", { box: "W#", suffix: "##" }],
  ["Char#", { box: "C#", suffix: "#" }],
  ["Float#", { box: "F#", suffix: "#" }],
  ["Double#", { box: "D#", suffix: "##" }],
  ["Addr#", { box: "Ptr" }],
]);

/** The name of an unlifted type, such as `Int#`. */
export function primitiveName(type: Term): string | undefined {
  return type.form === "constant" && isUnlifted(type) ? type.entity.name : undefined;
}

export function isBoxable(name: string): boolean {
  return BOXES.has(name);
}

/** `Int8#` and its like. How they are boxed differs between GHC versions, but how they compare does not. */
export function isSized(name: string): boolean {
  return /^(Int|Word)(8|16|32)#$/.test(name);
}

/** What follows a literal of this type, if it is one that Show can print. */
export function literalSuffix(name: string): string | undefined {
  return BOXES.get(name)?.suffix;
}

/** The value as one of a lifted type. */
export function boxed(type: Term, value: Expr): Expr {
  const box = BOXES.get(primitiveName(type) ?? "")?.box;
  return box ? expr`${box} ${value}` : value;
}

/** Refuses a type with an unlifted field that the class cannot handle. */
export function checkUnlifted({ constructors }: DerivedType, handles: (name: string) => boolean): void {
  for (const { name, fields } of constructors) {
    const primitive = fields.map(primitiveName).find((each) => each !== undefined && !handles(each));
    if (primitive) refuse(`${name} has a field of the unlifted type ${primitive}`);
  }
}
