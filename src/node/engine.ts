// Settings of V8 for the programs that own their process. The library never changes them.

import { setFlagsFromString } from "node:v8";

/**
 * A refactoring runs through much code, and little of it for long. With V8's own limits on inlining, optimising
 * that code takes a third of the processor's time, and it arrives too late to repay it.
 */
export function limitInlining(): void {
  // Not the limit for one function: V8 aborts if that changes while its compiler's thread is at work.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
}

/** Some objects of a kind last, and most die with their file. V8 would take the first for the rule, and make all old. */
export function allocateYoung(): void {
  setFlagsFromString("--no-allocation-site-pretenuring");
}

/** Left to itself, V8 lets a heap grow to four times what it holds before it collects the dead trees. */
export function limitHeapGrowth(percent = 30): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`);
}
