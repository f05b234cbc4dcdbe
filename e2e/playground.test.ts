import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { launchChromium } from "./browser.js";

const built = mkdtempSync(join(tmpdir(), "hs-exactprint-playground-"));
const server = spawn(process.execPath, ["playground/build.js", "--serve", "--out", built], {
  stdio: ["ignore", "pipe", "inherit"],
});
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
