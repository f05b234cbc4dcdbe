import { expect, it } from "vitest";
import { type Json, started } from "./client.js";

const A = `{-# LANGUAGE DuplicateRecordFields, OverloadedRecordDot #-}
module A where
import qualified Data.Map as Map
data User = User {name :: String, age :: Int}
data Team = Team {name :: String}
class Size a where size :: a -> Int
instance Size User where
  size _ = 1
twice x = [x, x]
f :: User -> Team -> Int
f user team = size user + length (user.name ++ team.name) + Map.size Map.empty + user.ag
`;

it("hover shows inferred types, those of libraries, and those of expressions", async () => {
  const client = await started({ "A.hs": A });
  const shown = async (marked: string) => (await client.ask("hover", "A.hs", marked))?.contents.value;
  expect(await shown("‸twice x")).toContain("twice :: a -> [a]");
  expect(await shown("‸length")).toMatch(
    /length :: Foldable t => t a -> Int\n-- here: (String|\[Char\]) -> Int/,
  );
  expect(await shown("= ‸[x")).toContain("[x, x] :: [a]");
  expect(await shown("size ‸user +")).toContain("user :: User");
});

it("a field after a dot leads to that of its record, and a method to its instance", async () => {
  const client = await started({ "A.hs": A });
  expect(await client.definition("A.hs", "team.‸name")).toEqual(["A.hs:5 name"]);
  const found = await client.ask("implementation", "A.hs", "= ‸size user");
  expect(found.map(({ range }: Json) => range.start)).toEqual([{ line: 7, character: 2 }]);
});

it.each([
  ["+ user.ag‸", ["age"]],
  ["Map.em‸pty", ["empty"]],
  ["size us‸er +", ["user", "userError"]],
  ["+ leng‸th", ["length"]],
  ["(user.‸name", ["name", "age"]],
])("completes at %s", async (marked, labels) => {
  const client = await started({ "A.hs": A });
  const { items } = await client.ask("completion", "A.hs", marked);
  expect(items.map(({ label }: Json) => label)).toEqual(labels);
});

it("completes after a dot that nothing follows yet", async () => {
  const client = await started({ "A.hs": `${A}g :: Team -> String\ng t = t.\n` });
  const { items } = await client.ask("completion", "A.hs", "= t.‸");
  expect(items).toMatchObject([{ label: "name", detail: "String" }]);
});
