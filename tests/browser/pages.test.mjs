// The pages in a real browser, used as a person would. `run`, beside this file, starts it from the repository's root.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const folder = mkdtempSync(join(tmpdir(), "rightmost-pages-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * Opens what a command prints, and runs `check`. The page may log no error and ask for no other file.
 * @param {string} name
 * @param {{ args: string[], stdin?: string, status?: number, extension?: string }} command
 * @param {(page: Page) => Promise<void>} check
 */
function pageTest(name, { args, stdin, status = 0, extension = "html" }, check) {
  test(name, async () => {
    const run = spawnSync(process.env.RIGHTMOST ?? "rightmost", args, { input: stdin, maxBuffer: 1 << 28 });
    assert.equal(run.status, status, String(run.stderr));
    const stem = name.replace(/\W+/g, "-");
    const file = join(folder, `${stem}.${extension}`);
    writeFileSync(file, run.stdout);

    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, offline: true });
    /** @type {string[]} */
    const faults = [];
    page.on("console", (message) => faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    await check(page);
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${stem}.png`) });
    assert.deepEqual(faults, []);
    await page.close();
  });
}

/** @param {string} grammar @param {string[]} more */
const report = (grammar, ...more) => ["grammar", "report", `samples/textbook/${grammar}.txt`, ...more];

/** @param {Page} page @param {string} selector */
const texts = (page, selector) => page.locator(selector).allTextContents();

/** Presses → until the last step, and returns each step's action. @param {Page} page */
async function stepToTheEnd(page) {
  const actions = [];
  for (let left = Number(await page.getAttribute("#slider", "max")); left >= 0; left--) {
    actions.push(await page.$eval("#action", (action) => action.firstChild?.textContent ?? ""));
    await page.keyboard.press("ArrowRight");
  }
  assert.equal(await page.getAttribute("#next", "aria-disabled"), "true");
  return actions;
}

/** Clicks a link, and waits for what it leads to. @param {Page} page @param {string} link @param {string} target */
async function follow(page, link, target) {
  await page.locator(link).first().click();
  await page.waitForSelector(target);
  const box = await page.locator(target).first().boundingBox();
  assert.ok(box && box.y >= 0 && box.y < 900, `${target} is on the screen`);
}

/** @param {Page} page */
async function assertNoDeadLinks(page) {
  const targets = await page.$$eval("a", (links) => links.map((link) => link.getAttribute("href") ?? ""));
  const ids = new Set(await page.$$eval("[id]", (elements) => elements.map(({ id }) => `#${id}`)));
  assert.deepEqual(targets.filter((target) => !ids.has(target)), []);
}

/** @param {Page} page */
const stack = (page) => texts(page, "#stack .chip > :first-child");

/** @param {Page} page */
const tree = (page) => texts(page, "#tree .vertex:not(.unborn)");

pageTest("an LR parse moves all its views together", { args: report("expressions", "--input", "x + x * x") }, async (page) => {
  assert.deepEqual([await stack(page), await tree(page)], [["$"], []]);
  await page.click("#next");
  await page.click("#next");
  assert.deepEqual([await stack(page), await tree(page)], [["$", "F"], ["F", "x"]]);
  assert.deepEqual(await texts(page, "#input .chip"), ["+", "x", "*", "x", "$"]);
  assert.deepEqual(await texts(page, "#trace-table td.lit"), ["r5"]);
  assert.match((await texts(page, "#current-state"))[0], /T → F ·/);
  assert.match((await texts(page, "#automaton .vertex.lit"))[0], /T → F ·/);

  await page.keyboard.press("Home");
  const actions = await stepToTheEnd(page);
  assert.deepEqual([actions.length, actions.at(-1), await stack(page)], [15, "accept", ["$", "S"]]);
  assert.equal((await tree(page)).join(" "), "S E E T F x + T T F x * F x");
  await page.locator("#tree .vertex").nth(7).hover();
  assert.deepEqual(await texts(page, "#source mark"), ["x * x"]);
  await page.locator("#slider").fill("9");
  assert.deepEqual(await texts(page, "#counter"), ["Step 10 of 15"]);
  await assertNoDeadLinks(page);
});

pageTest("an LL parse grows its tree downward", { args: report("expressions", "--to-ll1", "--input", "x") }, async (page) => {
  assert.deepEqual([await stack(page), await tree(page)], [["$", "S"], ["S"]]);
  assert.deepEqual(await texts(page, "#trace-table td.lit"), ["S → E"]);
  await page.click("#last");
  await page.click("#previous");
  assert.equal((await tree(page)).join(" "), "S E T F x T' ε E'");
  await page.click("#first");
  assert.equal((await stepToTheEnd(page)).at(-1), "accept");
  await assertNoDeadLinks(page);
});

const broken = "main() { return 1 + 2 }";
pageTest("the steps go through an error and its repair", { args: ["grammar", "report", "simplified-c", "--input", broken], status: 1 }, async (page) => {
  const actions = await stepToTheEnd(page);
  assert.deepEqual(actions.filter((action) => /^(error|repair: insert|accept)/.test(action)), ["error", 'repair: insert ";"', "accept"]);
  assert.deepEqual(await texts(page, "#tree .vertex.conflict"), [";"]);
  assert.match((await texts(page, "#lexer"))[0], /Minimal DFA/);
});

pageTest("an LL parse goes through a lexical error and its repair", { args: report("expressions", "--to-ll1", "--input", "x + @"), status: 1 }, async (page) => {
  const actions = await stepToTheEnd(page);
  const expected = ["lexical error", "repair: skip `@`", "repair: insert x", "accept"];
  assert.deepEqual(actions.filter((action) => /^(lexical|repair|accept)/.test(action)), expected);
  assert.deepEqual(await texts(page, "#tree .vertex.conflict"), ["x"]);
});

pageTest("rules, states, cells and conflicts link to each other", { args: report("dangling-else") }, async (page) => {
  const [left, right] = await Promise.all((await page.locator("#conflict-1 .picture").all()).map((it) => it.boundingBox()));
  assert.ok(left && right && left.x + left.width <= right.x, "the trees are side by side");
  await follow(page, "#grammar a.bad", "#conflict-1:target");
  await follow(page, '#conflict-1 a[href^="#cell"]', "#whole-table td.conflict.lit");
  await follow(page, "#whole-table tr.current th a", "#neighbourhood .state.conflict");
  await follow(page, '#neighbourhood .state a[href^="#rule"]', ".productions tr:target");
  await page.goBack();
  await follow(page, "#neighbourhood a.bad", "#conflict-1:target");
  await follow(page, '#automaton .picture a[href="#state-1"]', '#neighbourhood a:text-is("State 1")');
  await assertNoDeadLinks(page);
});

pageTest("an LL conflict has two trees", { args: report("first-follow", "--method", "ll1") }, async (page) => {
  assert.equal(await page.locator("#conflict-1 .picture").count(), 2);
  await follow(page, '#whole-table a[href="#conflict-1"]', "#conflict-1:target");
  await assertNoDeadLinks(page);
});

pageTest("the C grammar shows one state at a time", { args: ["grammar", "report", "c", "--input", "int x = 1;"] }, async (page) => {
  assert.equal(await page.locator("#automaton .picture").count(), 0);
  assert.equal(await page.locator("#whole-table tbody tr").count(), 25);
  await page.fill("#state-number", "200");
  await follow(page, '#neighbourhood a:text("row in the table")', "#cell-200.lit");
  await follow(page, "#cell-200 th a", '#neighbourhood a:text-is("State 200")');
  await page.locator("#neighbourhood .before a").first().press("Enter");
  await page.waitForSelector('#neighbourhood .after a[href="#state-200"]');
  await page.focus("#next");
  assert.equal((await stepToTheEnd(page)).at(-1), "accept");
  assert.deepEqual(await texts(page, "#trace-table td.lit"), ["acc"]);
});

const awkward = ["</script>", "<!--", "<b>x</b>", "&amp;", '"', "_", "=1+1", "{{data}}"];
const awkwardGrammar = `S -> S S | ${awkward.map((symbol) => `'${symbol}'`).join(" ")}`;
pageTest("symbols stay text", { args: ["grammar", "report", "-", "--input", awkward.join(" ")], stdin: awkwardGrammar }, async (page) => {
  await page.click("#last");
  assert.deepEqual(await texts(page, "#tree .vertex.box"), awkward);
  for (const part of ["#grammar", "#automaton", "#whole-table", "#conflicts", "#source"]) {
    const [text] = await texts(page, part);
    assert.deepEqual(awkward.filter((symbol) => !text.includes(symbol)), [], part);
  }
  assert.equal(await page.locator("script").count(), 2);
});

pageTest("a picture alone is sound SVG", { args: ["grammar", "states", "-", "--format", "svg"], stdin: awkwardGrammar, extension: "svg" }, async (page) => {
  assert.equal(await page.locator("parsererror").count(), 0);
  assert.ok((await texts(page, "text")).some((text) => text.includes("</script>")));
  const spilling = await page.$$eval(".vertex", (vertices) => vertices.filter((vertex) => {
    return vertex.getBoundingClientRect().width > (vertex.firstElementChild?.getBoundingClientRect().width ?? 0) + 2;
  }).length);
  assert.equal(spilling, 0, "all text fits its box");
});

pageTest("a match lights each automaton", { args: ["regex", "(a|b)*abb", "--match", "abb", "--format", "html"] }, async (page) => {
  assert.deepEqual(await stepToTheEnd(page), ["start", "read a", "read b", "read b"]);
  assert.deepEqual(await texts(page, "#live-nfa .lit"), ["1", "2", "4", "5", "6", "7", "10"]);
  assert.deepEqual(await texts(page, "#live-dfa .lit, #live-minimal .lit"), ["E", "E"]);
});

const program = 'char *s = "日本</script>";\nint f(int n) { return n * (n - 1); }';
pageTest("a syntax tree's nodes light their text", { args: ["ast", "-", "--format", "html"], stdin: program }, async (page) => {
  await page.locator('#picture .vertex:has-text("Binary")').last().hover();
  assert.deepEqual(await texts(page, "#source mark"), ["n - 1"]);
  await page.locator(".outline").press("ArrowDown");
  assert.deepEqual(await texts(page, "#source mark"), ["n"]);
});

pageTest("it has a dark theme, larger text, and fits paper and a phone", { args: report("expressions", "--input", "x") }, async (page) => {
  const isDark = () => page.$eval("body", (body) => Number(getComputedStyle(body).backgroundColor.match(/\d+/)) < 128);
  const spills = () => page.$eval("html", (root) => root.scrollWidth > root.clientWidth);
  const pictureWidth = async () => (await page.locator("#tree .picture").boundingBox())?.width ?? 0;
  await page.emulateMedia({ colorScheme: "dark" });
  assert.ok(await isDark());
  await page.click("#theme");
  assert.ok(!(await isDark()));
  await page.click("#theme");

  const before = await pictureWidth();
  await page.click("#larger");
  assert.ok((await pictureWidth()) > before);
  await page.setViewportSize({ width: 420, height: 800 });
  assert.ok(!(await spills()));

  await page.setViewportSize({ width: 700, height: 1000 });
  await page.emulateMedia({ media: "print" });
  assert.deepEqual([await isDark(), await spills(), await page.isVisible("nav")], [false, false, false]);
});
