export { assertGolden, type GoldenOptions, type GoldenResult, runGolden } from "./golden.js";
