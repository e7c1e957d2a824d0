// Uses the playground in Chromium, from the command that serves it.

import assert from "node:assert/strict";
import process from "node:process";
import { deflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import { CHROMIUM, launch, paste, serve, settled, shows, visit } from "./browser.ts";

const ignore = CHROMIUM === undefined && process.env.CLEARC_REQUIRE_TOOLS !== "1";
const name = `the playground works in a browser${ignore ? " (needs chromium)" : ""}`;

const ROW = ".row[aria-selected]";
const WON = ".reading.won h3";

function linkTo(source: string) {
  return `#std=gnu17&code=${deflateSync(source).toString("base64url")}`;
}

function editorText(page: Page) {
  return page.locator(".cm-line").allTextContents().then((lines) => lines.join("\n"));
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

Deno.test(name, { ignore }, async (test) => {
  await using browser = await launch();
  await using server = await serve();
  await using first = await visit(browser, server.url);
  const { page } = first;

  await test.step("it marks each ambiguity, and draws both readings of one", async () => {
    assert.equal(page.workers().length, 1);
    await shows(page, "#editor .ambiguity.as-type", ["(T) - x", "T * z;", "sizeof(T)"]);
    await shows(page, "#editor .ambiguity.as-value", ["(T) - x", "T * z;", "sizeof(T)"]);
    const drawings = page.locator(".drawing svg");
    assert.deepEqual(await drawings.evaluateAll((all) => all.map((each) => each.ariaLabel)), [
      "multiply (cast (type T, negate (value x)), value y)",
      "subtract (value T, multiply (value x, value y))",
    ]);
    await shows(page, WON, ["A cast"]);
    await shows(page, ".excerpt", ["line 3 typedef int T;"]);
    await shows(page, ROW, ["left CastExpression"]);

    await page.locator("#editor .ambiguity.as-value").first().click();
    await shows(page, WON, ["A subtraction"]);
    await shows(page, ".excerpt", ["line 12 int with_value(int T) {"]);
  });

  await test.step("an edit to the declaration changes the decision", async () => {
    await page.locator(".excerpt").click();
    await page.keyboard.type("U");
    await settled(page);
    await shows(page, "#position", ["4 of 6"]);
    await shows(page, WON, ["A cast"]);
    await shows(page, "#status", /^6 ambiguities · no errors/);
  });

  await test.step("the keyboard reaches the ambiguities and the tree", async () => {
    await paste(page, "typedef int T;\nint a = (T) - 1, b = sizeof(a);");
    await press(page, "ControlOrMeta+Home", "F2");
    await shows(page, "#position", ["1 of 2"]);
    await press(page, "Shift+F2");
    await shows(page, WON, ["An expression"]);
    await press(page, "Tab", "Tab", "Tab", "ArrowLeft");
    await shows(page, ".chip:focus code", ["(T) - 1"]);
    await shows(page, ROW, ["initializer CastExpression"]);
    await press(page, "Tab", "Tab", "ArrowDown", "ArrowDown", "ArrowRight");
    await shows(page, ROW, ["argument UnaryExpression -"]);
    await shows(page, "#editor .pointed", /^- ?\n?1$/);
    await press(page, "ArrowRight", "Enter", "7");
    assert.equal(await editorText(page), "typedef int T;\nint a = (T) - 7, b = sizeof(a);");
    await shows(page, ROW, ["argument IntegerConstant 7"]);
    await press(page, "End", "ArrowLeft", "ArrowLeft", "ArrowLeft");
    await shows(page, ROW, ["expression Identifier a"]);
  });

  await test.step("problems show inline, and follow the standard and the inference", async () => {
    await paste(page, "int f(void) { return true; }");
    await shows(page, ".cm-lintRange-error", ["true"]);
    await page.locator(".cm-lintRange-error").hover();
    await shows(page, ".cm-diagnosticSource", ["undeclared-name"]);
    await page.getByLabel("Standard").selectOption("c23");
    await shows(page, "#status", /^0 ambiguities · no errors/);
    await paste(page, "int n = (word_t) - 1;");
    await shows(page, ".problem.error", /line 1 .*word_t/);
    await page.getByLabel("Infer names").check();
    await shows(page, "#editor .ambiguity.guessed", ["(word_t) - 1"]);
    await shows(page, ".problem.error", []);
  });

  await test.step("the cursor has a type, a value and a layout, which follow the target", async () => {
    await page.getByLabel("Example").selectOption("Layout and padding");
    await shows(page, ".facts dl div", ["type long", "size 8 bytes"]);
    await shows(page, ".cell.current", ["length"]);
    await shows(page, "figcaption", /^struct packet 32 bytes, aligned to 8/);
    await page.getByLabel("Target").selectOption("i686-linux-gnu");
    await shows(page, "figcaption", /^struct packet 16 bytes, aligned to 4/);
    await page.getByText("ROOM", { exact: true }).click();
    await shows(page, ".facts dl div", ["type int", "value 256 (0x100)", "size 4 bytes"]);

    await paste(page, "__no_init int count @ 0x20;");
    await shows(page, ".problem.error", /./);
    await page.getByLabel("Dialect").selectOption("iar");
    await shows(page, "#status", /no errors/);
    await page.waitForURL(/target=i686-linux-gnu&dialect=iar/);
    await using second = await visit(browser, page.url());
    assert.equal(await second.page.getByLabel("Target").inputValue(), "i686-linux-gnu");
    assert.equal(await second.page.getByLabel("Dialect").inputValue(), "iar");
  });

  await test.step("an unknown macro has its one reading", async () => {
    await paste(page, '#include "x.h"\nAPI Foo f(void);');
    await shows(page, ".reading header", ["An unknown macro✓ chosen"]);
  });

  await test.step("macros lead to their calls, and headers are left out", async () => {
    await page.getByLabel("Example").selectOption("Macros and headers");
    await shows(page, "#editor .ambiguity", [
      "FILE * out;",
      "MINUS(width, 1)",
      "MINUS(uint8_t, 1)",
    ]);
    await shows(page, ".row[aria-level='2'] .node-type", ["FunctionDefinition"]);
    await page.getByRole("tab").last().click();
    await shows(page, ".excerpt", /^stdint\.h typedef .*uint8_t;$/);
    await shows(page, ".aside", /MINUS$/);
  });

  await test.step("HTML and other scripts stay text, and a link restores them", async () => {
    const markup = "<img src=x onerror=alert(1)><b>";
    const source = [
      `#error ${markup}`,
      `/* 🙂 ${markup} */ typedef char *größe;`,
      `größe 名前 = /* 🙂 */ (größe) & "<b>🙂</b>"[0];`,
    ].join("\n");
    await page.getByLabel("Standard").selectOption("c11");
    await paste(page, source);
    await shows(page, "#editor .ambiguity", ['(größe) & "<b>🙂</b>"[0]']);
    await shows(page, "#editor .decider", ["größe"]);
    await shows(page, ".problem", /<img src=x onerror=alert\(1\)><b>/);
    await shows(page, ".excerpt", /onerror=alert\(1\)><b> \*\/ typedef/);
    await shows(page, ".won .label", /"<b>🙂<\/b>"/);
    await shows(page, "#tree", /<b>/);
    assert.equal(await page.locator("main b, main img[onerror]").count(), 0);

    await page.getByRole("button", { name: "Copy link" }).click();
    await shows(page, "#share", /Copied/);
    await using second = await visit(
      browser,
      await page.evaluate(() => navigator.clipboard.readText()),
    );
    assert.equal(await editorText(second.page), source);
    assert.equal(await second.page.getByLabel("Standard").inputValue(), "c11");
  });

  await test.step("a damaged link is reported, and the page still works", async () => {
    const link = linkTo("int kept = sizeof(kept);");
    await using other = await visit(browser, server.url + link.slice(0, -4));
    await shows(other.page, ".notice p", /damaged/);
    await shows(other.page, WON, ["A cast"]);
    const tooLarge = linkTo(" ".repeat(2_000_000));
    for (
      const damaged of [
        "#%",
        link.replace("&", "&target=vax&"),
        link.replace("gnu17", "c++"),
        `${link}!`,
        tooLarge,
      ]
    ) {
      await other.page.goto(server.url + link);
      await shows(other.page, ".notice p", []);
      await settled(other.page);
      await other.page.goto(server.url + damaged);
      await shows(other.page, ".notice p", /damaged/);
      assert.equal(await editorText(other.page), "int kept = sizeof(kept);");
    }
  });

  await test.step("a large paste is parsed, and only a part of it is drawn", async () => {
    const line = (index: number) => `int function${index}(int x) { return (T) - x * ${index}; }\n`;
    await paste(
      page,
      `typedef int T;\n${Array.from({ length: 25_000 }, (_, i) => line(i)).join("")}`,
    );
    await shows(page, "#status", /^25,000 ambiguities · no errors/);
    await press(page, "F2");
    await shows(page, "#position", ["1 of 25,000"]);
    await shows(page, ".cm-line:has(.chosen)", [line(0).trim()]);
    await shows(page, ".row.gap", /^ 24,9\d\d more$/);
    await page.locator(".row.gap").click();
    await shows(page, ".row.gap", /^ 24,8\d\d more$/);
    await page.getByLabel("Previous ambiguity").click();
    await shows(page, ".cm-line:has(.chosen)", [line(24_999).trim()]);
    assert.ok(await page.locator("main *").count() < 5000);
    await page.getByRole("button", { name: /Copy link|Copied/ }).click();
    await shows(page, ".notice p", /too long for a link/);
    assert.equal(page.url(), server.url);
    await page.getByRole("button", { name: "Dismiss" }).click();
  });

  await test.step("a worker that fails is reported, and replaced", async () => {
    await paste(page, "int n = sizeof(n);");
    const retry = async () => {
      await page.getByRole("button", { name: "Try again" }).click();
    };
    await page.workers().at(-1)!.evaluate(() => void setTimeout(() => reportError("broken")));
    await shows(page, ".notice p", /stopped: .*broken/);
    await shows(page, ".reading, .row", []);

    await page.route("**/worker.js", (route) => route.fulfill({ status: 404 }));
    await retry();
    await shows(page, ".notice p", /did not load/);

    const script = await (await fetch(`${server.url}worker.js`)).text();
    const body = `WebAssembly.compile = () => { throw new Error("switched off"); };${script}`;
    await page.route(
      "**/worker.js",
      (route) => route.fulfill({ body, contentType: "text/javascript" }),
    );
    await retry();
    await shows(page, ".notice p", /switched off/);

    await page.unrouteAll();
    await retry();
    await shows(page, WON, ["An expression"]);
    await shows(page, ".notice p", []);
  });

  await test.step("it fits a phone, in dark and in light", async () => {
    const viewport = { width: 320, height: 640 };
    await using phone = await visit(browser, server.url, { viewport, colorScheme: "dark" });
    const isDark = () =>
      phone.page.evaluate(() =>
        parseInt(getComputedStyle(document.body).backgroundColor.slice(4)) < 128
      );
    assert.equal(await phone.page.evaluate(() => document.documentElement.scrollWidth), 320);
    const [left, right] = await phone.page.locator(".reading").evaluateAll((all) =>
      all.map((each) => each.getBoundingClientRect().toJSON())
    );
    assert.ok(left.top === right.top && left.right < right.left && right.right < 320);
    assert.equal(await isDark(), true);
    await phone.page.getByLabel("Switch light and dark").click();
    await phone.page.reload();
    await settled(phone.page);
    assert.equal(await isDark(), false);
  });
});
