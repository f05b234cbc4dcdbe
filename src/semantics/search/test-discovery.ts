// Tests that are found by their names, and so are used though nothing spells them.

import type { Node } from "../../syntax/nodes/index.js";
import { findAll } from "../../traverse/index.js";

/** What QuickCheck's and Hedgehog's splices, tasty-discover, tasty-th and HTF look for. */
const TEST_PREFIX = /^(?:prop|hprop|scprop|case|test|unit|spec|tasty|bench)_/;

const COLLECTOR =
  /^(?:(?:quick|verbose)CheckAll|forAllProperties|allProperties|discover|(?:defaultMain|testGroup)Generator)$/;

/** The beginning that makes a name that of a test, such as `prop_`. */
export function testPrefixOf(name: string): string | undefined {
  return TEST_PREFIX.exec(name)?.[0];
}

/** The first splice in some code that collects the tests of the module in which it stands. */
export function testCollectorIn(code: Iterable<Node>): Node | undefined {
  return [...code]
    .flatMap((each) => findAll(each, ["HsUntypedSplice", "HsTypedSplice"]))
    .find((splice) => findAll(splice, "RdrName").some(({ name }) => COLLECTOR.test(name)));
}
