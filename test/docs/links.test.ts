import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { PAGES, tokensIn } from "./pages.js";

const anchors = new Map(
  PAGES.map((page) => [
    join(page),
    tokensIn(page, "heading").map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    ),
  ]),
);

const linksIn = (page: string) => tokensIn(page, "link").map(({ href }) => href);

it.each(PAGES)("every link in %s leads somewhere", (page) => {
  const broken = linksIn(page).filter((href) => {
    if (/^https?:/.test(href)) return false;
    const [path, anchor] = href.split("#");
    const target = path ? join(dirname(page), path) : join(page);
    return anchor ? !anchors.get(target)?.includes(anchor) : !existsSync(target);
  });
  expect(broken).toEqual([]);
});

it("the README lists every page", () => {
  expect(linksIn("README.md")).toEqual(expect.arrayContaining(PAGES.slice(1)));
});
