import { type Condition, constantValue, type MacroUse } from "./condition.js";
import { isVersionTest, likelyValue, versionNumber } from "./likely-macros.js";

/** The values, both ends included, that a macro may still have. An undefined macro has the value 0. */
type Bounds = readonly [low: number, high: number];
type BoundsByMacro = ReadonlyMap<string, Bounds>;

/** That the value of `macro` lies within `bounds`. */
interface Claim {
  readonly macro: string;
  readonly bounds: Bounds;
}

/** A condition, and whether it is to hold. */
export type Demand = readonly [Condition, boolean];

const ANY: Bounds = [0, Infinity];
const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==" };

/**
 * What one configuration supposes about macros, so that related conditions agree: code that is split over
 * two conditionals only parses if they do.
 */
export class Assumptions {
  private readonly bounds = new Map<string, Bounds>();

  /** Takes on all the demands; or none, returning false, if they contradict what is already assumed. */
  assume(demands: readonly Demand[]): boolean {
    const narrowed = this.meetAll(demands, new Map());
    narrowed?.forEach((bounds, macro) => this.bounds.set(macro, bounds));
    return narrowed !== undefined;
  }

  /** The value nearest to the likely one, if anything is assumed about the macro. */
  valueOf(macro: string): number | undefined {
    const bounds = this.bounds.get(macro);
    return bounds && Math.min(Math.max(likelyValue(macro), bounds[0]), bounds[1]);
  }

  private meetAll(demands: readonly Demand[], trial: BoundsByMacro): BoundsByMacro | undefined {
    let narrowed: BoundsByMacro | undefined = trial;
    for (const demand of demands) narrowed &&= this.meet(demand, narrowed);
    return narrowed;
  }

  private meet([condition, holds]: Demand, trial: BoundsByMacro): BoundsByMacro | undefined {
    if (condition.kind === "unary" && condition.operator === "!") {
      return this.meet([condition.operand, !holds], trial);
    }
    if (condition.kind === "binary" && condition.operator === "!=") {
      return this.meet([{ ...condition, operator: "==" }, !holds], trial);
    }
    if (condition.kind === "binary" && (condition.operator === "&&" || condition.operator === "||")) {
      const left: Demand = [condition.left, holds];
      const right: Demand = [condition.right, holds];
      if (holds === (condition.operator === "&&")) return this.meetAll([left, right], trial);
      return this.meet(left, trial) ?? this.meet(right, trial);
    }
    const claim = claimOf(condition);
    if (!claim) return trial;
    const [low, high] = claim.bounds;
    if (holds) return this.narrow(claim.macro, claim.bounds, trial);
    return (
      this.narrow(claim.macro, [0, low - 1], trial) ?? this.narrow(claim.macro, [high + 1, Infinity], trial)
    );
  }

  private narrow(macro: string, wanted: Bounds, trial: BoundsByMacro): BoundsByMacro | undefined {
    const known = trial.get(macro) ?? this.bounds.get(macro) ?? ANY;
    const low = Math.max(known[0], wanted[0]);
    const high = Math.min(known[1], wanted[1]);
    return low <= high && low < Infinity ? new Map(trial).set(macro, [low, high]) : undefined;
  }
}

/** What a simple condition says about one macro. */
function claimOf(condition: Condition): Claim | undefined {
  if (condition.kind === "binary") {
    const { operator, left, right } = condition;
    if (!Object.hasOwn(MIRRORED, operator)) return undefined;
    return comparisonClaim(left, operator, right) ?? comparisonClaim(right, MIRRORED[operator], left);
  }
  return "name" in condition ? useClaim(condition, constantValue) : undefined;
}

function comparisonClaim(subject: Condition, operator: string, other: Condition): Claim | undefined {
  const value = constantValue(other);
  if (subject.kind !== "macro" || value === undefined) return undefined;
  const low = operator.startsWith("<") ? 0 : value + Number(operator === ">");
  const high = operator.startsWith(">") ? Infinity : value - Number(operator === "<");
  return { macro: subject.name, bounds: [low, high] };
}

/** What it takes for a macro, `defined` or a call to be true. */
export function useClaim(use: MacroUse, valueOf: (operand: Condition) => number | undefined): Claim {
  if (use.kind !== "call") return { macro: use.name, bounds: [1, Infinity] };
  const operands = use.operands.map((operand) => valueOf(operand) ?? 0);
  if (isVersionTest(use.name)) return { macro: use.name, bounds: [versionNumber(operands), Infinity] };
  return { macro: `${use.name}(${operands.join()})`, bounds: [1, Infinity] };
}
