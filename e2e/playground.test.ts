import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { toFragment } from "../playground/src/state.js";
import { launchChromium } from "./browser.js";

const built = mkdtempSync(join(tmpdir(), "hs-exactprint-playground-"));
const server = spawn(
  process.execPath,
  ["--import", "tsx", "playground/build.ts", "--serve", "--out", built],
  {
    stdio: ["ignore", "pipe", "inherit"],
  },
);
const greeting = server.stdout[Symbol.asyncIterator]().next();
let browser: Browser;
let home: string;

beforeAll(async () => {
  browser = await launchChromium();
  const address = /http:\S+/.exec(String((await greeting).value));
  if (!address) throw new Error("The playground's server did not start.");
  [home] = address;
});

afterAll(async () => {
  server.kill();
  rmSync(built, { recursive: true });
  await browser.close();
});

/** Opens a page for one test, which fails if the page logs an error or asks for anything from elsewhere. */
async function open(url = home, width = 1360): Promise<Page> {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  const faults: string[] = [];
  const folder = new URL(".", url).href;
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => {
    if (![folder, "blob:", "data:"].some((start) => request.url().startsWith(start)))
      faults.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();
const selectedKind = (page: Page) => page.locator('#tree [aria-selected="true"] .kind').textContent();

/** The lines that the diff adds, once it is drawn. */
async function added(page: Page) {
  await page.waitForSelector('#diff[aria-busy="false"]', { state: "attached" });
  return texts(page, "#diff ins");
}

async function type(page: Page, box: "Haskell source" | "Rewrite rules", text: string) {
  await page.getByLabel(box).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

it("every example makes a change", async () => {
  const page = await open();
  const titles = await texts(page, "#examples option:enabled");
  expect(titles.length).toBeGreaterThan(5);
  for (const title of titles) {
    await page.getByLabel("Example").selectOption(title);
    expect(await added(page), title).not.toEqual([]);
    // That one shows a class which stays derived.
    expect(await texts(page, "#edit-problems li"), title).toHaveLength(title === "Expand deriving" ? 1 : 0);
  }
});

it("the cursor selects a node, and lights its span, keywords and comments", async () => {
  const page = await open();
  await type(page, "Haskell source", "x = if a {- why -} then 1 else 2");
  expect(await selectedKind(page)).toBe("HsOverLit");
  for (let step = 0; step < 4; step++) await page.keyboard.press("ArrowLeft");
  await expect.poll(() => selectedKind(page)).toBe("HsIf");
  expect((await texts(page, "#source .lit-node")).join("")).toBe("if a {- why -} then 1 else 2");
  expect(await texts(page, "#source .lit-keyword")).toEqual(["if", "then", "else"]);
  expect(await texts(page, "#source .lit-comment")).toEqual(["{- why -}"]);
});

it("a click in the tree or the table selects a node", async () => {
  const page = await open();
  await type(page, "Haskell source", "x = f [1, 2] (y)");
  await page.getByRole("treeitem").filter({ hasText: "ExplicitList" }).click();
  expect((await texts(page, "#source .lit-node")).join("")).toBe("[1, 2]");
  await page.getByRole("row").filter({ hasText: "AnnOpenP" }).click();
  expect(await selectedKind(page)).toBe("HsPar");
});

it("a rule shows its diff as it is typed, and can be applied and undone", async () => {
  const page = await open();
  await type(page, "Haskell source", "x = not (not y) -- twice");
  await type(page, "Rewrite rules", "forall a. not (not a) = a");
  expect(await added(page)).toEqual(["x = y -- twice"]);
  await page.getByRole("button", { name: "Apply to source" }).click();
  expect(await texts(page, "#source .cm-line")).toEqual(["x = y -- twice"]);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await texts(page, "#source .cm-line")).toEqual(["x = not (not y) -- twice"]);
});

it("deriving is expanded", async () => {
  const page = await open();
  await type(page, "Haskell source", "data T = A | B deriving Bounded\n");
  await page.getByLabel("Expand deriving").check();
  expect(await added(page)).toContain("  maxBound = B");
});

it("errors show at their place in the source and in the rules", async () => {
  const page = await open();
  await type(page, "Haskell source", "x = 1\ny = 2 ]\n");
  await type(page, "Rewrite rules", "x = 2\nforall a. f a = a )");
  await added(page);
  expect(await texts(page, "#source .cm-lintRange-error")).toEqual(["]"]);
  expect(await texts(page, "#rules .cm-lintRange-error")).toEqual([")"]);
  expect(await texts(page, ".problems button")).toEqual(["2:7", "rule 2:19"]);
});

it("a link from the first release opens", async () => {
  const page = await open(home + readFileSync("test/release/first/link.txt", "utf8").trim());
  await expect.poll(() => added(page)).toEqual(["> é = map (f . g) xs -- λ"]);
});

it("a link holds the state, and a damaged one says so", async () => {
  const page = await open();
  await type(page, "Haskell source", "é = id 1 -- λ");
  await type(page, "Rewrite rules", "forall a. id a = a");
  await page.getByRole("button", { name: "Copy link" }).click();
  const link = await page.evaluate(() => location.href);
  expect(await added(await open(link))).toEqual(["é = 1 -- λ"]);
  expect(await texts(await open(link.slice(0, -30)), "#notice")).toEqual([
    expect.stringContaining("damaged"),
  ]);
});

it("markup in the source stays text", async () => {
  const page = await open();
  await type(page, "Haskell source", 'x = id "<b>bold</b>" -- <i>slanted</i>');
  await type(page, "Rewrite rules", "forall a. id a = a");
  expect(await added(page)).toEqual(['x = "<b>bold</b>" -- <i>slanted</i>']);
  expect(await page.locator("main b, main i").count()).toBe(0);
});

it("the keyboard leaves the editor, walks the tree and comes back", async () => {
  const page = await open();
  const focused = () => page.evaluate(() => document.activeElement?.id || document.activeElement?.ariaLabel);
  await type(page, "Haskell source", "x = f 1");
  for (let step = 0; step < 20 && (await focused()) !== "tree"; step++) await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowLeft");
  expect(await selectedKind(page)).toBe("HsApp");
  await page.keyboard.press("Enter");
  expect(await focused()).toBe("Haskell source");
  await page.keyboard.insertText("g $ ");
  expect(await texts(page, "#source .cm-line")).toEqual(["x = g $ f 1"]);
});

it("a narrow screen shows one view at a time, and nothing sticks out", async () => {
  const page = await open(home, 360);
  for (const view of ["Tree", "Annotations", "Edit"]) {
    await page.locator("#views").getByLabel(view).check();
    expect(await texts(page, ".pane:visible h2")).toEqual(["Source", view]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});

it("the static build works from disk", async () => {
  const page = await open(pathToFileURL(join(built, "index.html")).href);
  expect(await added(page)).toContain("render orders = unlines (map (shout . customer) orders)");
});

const source = async (page: Page) => (await texts(page, "#source .cm-line")).join("\n");

it("rename, extract and inline work on the selection", async () => {
  const page = await open();
  await type(page, "Haskell source", "module M (f) where\nn = True\nf x = x && n");
  await page.getByLabel("Inline").check();
  await expect.poll(() => added(page)).toEqual(["f x = x && True"]);
  await page.getByLabel("Rename").check();
  await page.getByLabel("New name").fill("on");
  await expect.poll(() => added(page)).toEqual(["on = True", "f x = x && on"]);
  await page.getByLabel("Extract").check();
  await page.getByLabel("Haskell source").focus();
  for (let step = 0; step < 6; step++) await page.keyboard.press("Shift+ArrowLeft");
  await expect.poll(async () => (await added(page)).join()).toMatch(/f x = on,.*on = x && n/);
});

it("a name shows its type, and the table of libraries comes only then", async () => {
  const state = { source: "f = not", cursor: 0, literate: false, action: "relayout", rules: "" } as const;
  const page = await open(home + toFragment(state));
  await added(page);
  expect(await page.locator('script[src="engine.js"]').count()).toBe(0);
  expect(statSync(join(built, "main.js")).size).toBeLessThan(statSync(join(built, "engine.js")).size / 4);
  await page.locator("#source").getByText("not").hover();
  await expect.poll(() => texts(page, ".cm-tooltip .type")).toEqual(["not :: Bool -> Bool"]);
});

it("code is lost neither to undo, to an example nor to a reload", async () => {
  const page = await open();
  const first = await source(page);
  await page.getByLabel("Haskell source").press("ControlOrMeta+z");
  expect(await source(page)).toBe(first);
  await type(page, "Haskell source", "mine = 1");
  await page.reload();
  expect(await source(page)).toBe("mine = 1");
  await page.getByLabel("Example").selectOption("Default layout");
  await page.getByRole("button", { name: "Back to your code" }).click();
  expect(await source(page)).toBe("mine = 1");
});

it("a double click applies a rule once", async () => {
  const page = await open();
  await type(page, "Haskell source", "x = succ 1");
  await type(page, "Rewrite rules", "forall a. succ a = succ (pred a)");
  await added(page);
  await page.getByRole("button", { name: "Apply to source" }).dblclick({ delay: 150 });
  await added(page);
  expect(await source(page)).toBe("x = succ (pred 1)");
});

it("says what it did not read, and what a rule may lack", async () => {
  const page = await open();
  await type(page, "Haskell source", "{-# LANGUAGE CPP #-}\n#ifdef A\nx = (\n#endif\ny = 1\n");
  await added(page);
  expect(await texts(page, "#edit-status")).toEqual(["No change, but some code does not parse"]);
  expect((await texts(page, "#source .inactive")).join("")).toBe("x = (");
  await type(page, "Haskell source", "x = 1 +\ny = return 1\n");
  await type(page, "Rewrite rules", "return a = pure a");
  await added(page);
  expect(await texts(page, "#source .cm-lintRange-error")).toEqual(["+"]);
  expect(await texts(page, "#edit-problems li")).toEqual([expect.stringContaining("forall a.")]);
  await page.getByLabel("Literate").check();
  expect(await texts(page, "#source-problems li")).toEqual([expect.stringContaining("untick Literate")]);
});

it("the deriving example's suggestion works", async () => {
  const page = await open();
  await page.getByLabel("Example").selectOption("Expand deriving");
  await type(
    page,
    "Haskell source",
    (await source(page)).replace("(Eq, Show", "(Eq, Ord, Read, Foldable, Show"),
  );
  expect((await added(page)).join()).toMatch(/Ord \(Tree.*Read \(Tree.*Foldable Tree/);
});

it("on a phone the tree shows the selection, and links lead to the node reference", async () => {
  const page = await open(home, 360);
  await type(page, "Haskell source", `x = [${"1, ".repeat(80)}y]`);
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await page.locator("#views").getByLabel("Tree").check();
  const top = async (selector: string) => (await page.locator(selector).last().boundingBox())?.y ?? NaN;
  const height = (await page.locator("#tree").boundingBox())?.height ?? 0;
  await expect
    .poll(async () => (await top('#tree [aria-selected="true"]')) - (await top("#tree")))
    .toSatisfy((y: number) => y >= 0 && y < height);
  expect((await page.locator("#path button").last().boundingBox())?.height).toBeGreaterThan(30);
  await page.getByRole("link", { name: "Nodes" }).click();
  expect(await texts(page, "#hsif")).toEqual(["HsIf"]);
});
