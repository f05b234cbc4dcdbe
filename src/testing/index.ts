export type { GoldenOptions, GoldenResult } from "./cases.js";
export { assertGolden, runGolden } from "./golden.js";
