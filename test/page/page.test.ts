import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { text as readText } from "node:stream/consumers";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { httpApiEvent } from "../../scripts/local/events.ts";
import { render, solve } from "../../src/index.ts";
import { samples, stripe } from "../support/cases.ts";
import { lambda, serve } from "../support/processes.ts";

const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
if (!executablePath)
  process.stderr.write("Skipping the browser tests: no Chromium on PATH, and CHROMIUM is not set.\n");

const extreme = (side) => ({
  k: 2,
  alice: Array(side).fill(Array(side).fill(-1e9)),
  cindy: Array(side).fill(Array(side).fill(-1e9)),
});

describe.runIf(executablePath)("in Chromium", () => {
  let browser = null;
  let server = null;
  beforeAll(async () => {
    server = await serve();
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
    });
  });
  afterAll(() => Promise.all([browser?.close(), server.stop()]));

  /** Any script error, policy violation or request to another origin fails the test. */
  async function open(url = server.url, width = 1280) {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => /Content Security Policy|Trusted/.test(message.text()) && faults.push(message.text()),
    );
    page.on("request", (request) => request.url().startsWith(new URL(url).origin) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    const response = await page.goto(url);
    const shows = (selector) => expect.poll(() => page.textContent(selector), { timeout: 20_000 });
    await shows("#difference").not.toBe("");
    return { page, shows, response };
  }

  test("it opens with a sample solved, and k moves the cut and the trade-off", async () => {
    const { page, shows, response } = await open();
    expect(response.headers()["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'sha256-[^']+';/);
    await shows("#difference").toBe("0");
    expect(await page.locator("#by-cuts li > :last-child").allTextContents()).toEqual(["10", "1", "1", "0", "0", "0"]);
    await page.fill("#k", "1");
    await shows("#difference").toBe("10");
    expect(await page.getAttribute("polyline.best", "points")).toBe("0,3 5,3");
    expect([await page.locator("#by-cuts li").count(), await page.inputValue("#case")]).toEqual([1, samples[0].text]);
  });

  test("a pasted case and an edited cell are solved, and errors stand beside them", async () => {
    const { page, shows } = await open();
    await page.fill("#case", "Input\n2\t2\t1\n1\t2\n3\t4\n1\t2\n3\t4\nOutput\n2");
    await shows("#expected").toBe("The pasted answer, 2, matches.");
    await page.getByLabel("Alice, row 1, column 1").fill("1.5");
    await shows("#board-error").toContain('Alice, row 1, column 1: expected an integer, found the fraction "1.5"');
    await page.getByLabel("Alice, row 1, column 1").fill("3");
    await shows("#difference").toBe("0");
    await page.fill("#case", JSON.stringify(stripe(7, 7, 2)));
    await shows("#case-error").toContain("mondridalgo tables build");
  });

  test("markup stays text, and half-typed text cannot be overwritten", async () => {
    const { page, shows } = await open();
    await page.fill("#case", "2 2 1\n1 2\n3 <img/src=x/onerror=alert(1)>\n5 6\n7 8");
    await page.fill("#path", "<b>bold</b>");
    await shows("#case-error").toBe('line 3, column 3: expected an integer, found "<img/src=x/onerror=alert(1)>"');
    await shows("#verdict").toContain('"<b>bold</b>"');
    expect([await page.locator("img, b").count(), await page.isDisabled("#k")]).toEqual([0, true]);
  });

  test("a path is clicked out, checked, and shared with its case", async () => {
    const { page, shows } = await open();
    await page.fill("#case", samples[1].text);
    for (const point of ["3,0", "3,2"]) await page.getByLabel(`Crossing ${point}`).click();
    await shows("#verdict").toContain("Not finished");
    await page.getByLabel("Crossing 1,4").click();
    await shows("#verdict").toContain("Invalid at cut 2");
    for (const button of ["#undo", "#undo", '[aria-label="Crossing 3,5"]', "#share"]) await page.click(button);
    const shared = await open(page.url());
    await shared.shows("#verdict").toBe("Valid, but the optimum is 1. Difference 10 with 1 cut: Alice 52, Cindy 42.");
  });

  test("the keyboard alone picks a path", async () => {
    const { page, shows } = await open();
    for (const key of ["Tab", "ArrowDown", "Enter", ...Array(6).fill("ArrowRight"), "Space"])
      await page.keyboard.press(key);
    await shows("#verdict").toMatch(/^Valid/);
    expect(await page.inputValue("#path")).toBe("1,0 1,5");
  });

  test.each([320, 1280])("at %i pixels, nothing sticks out and no rating is clipped", async (width) => {
    const { page, shows } = await open(server.url, width);
    await page.fill("#case", JSON.stringify(extreme(6)));
    await shows("#alice").toBe("-18000000000");
    const clipped = await page.$$eval(
      "html, .cell input, #answer *",
      (all) => all.filter((element) => element.scrollWidth > element.clientWidth).length,
    );
    expect(clipped).toBe(0);
  });

  test("it works under a stage prefix, from the Lambda bundle", async () => {
    const api = lambda("api");
    let turn = Promise.resolve();
    const gateway = createServer(async (request, response) => {
      const event = httpApiEvent({
        method: request.method,
        path: request.url,
        stage: "prod",
        body: await readText(request),
      });
      if (!request.url.startsWith("/prod")) return response.writeHead(403).end();
      turn = turn
        .then(() => api.invoke(event))
        .then(
          ({ statusCode, headers, body }) => response.writeHead(statusCode, headers).end(body),
          () => response.destroy(),
        );
    });
    await once(gateway.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => gateway.close().closeAllConnections());
    for (const path of ["/prod", "/prod/"])
      await (await open(`http://127.0.0.1:${gateway.address().port}${path}`)).shows("#difference").toBe("0");
  });

  test("in an 8x8 picture of ten-digit ratings, no two texts overlap", async () => {
    const page = await browser.newPage();
    await page.setContent(render(extreme(8), await solve(extreme(8))));
    const boxes = await page.$$eval("text", (texts) => texts.map((text) => text.getBoundingClientRect().toJSON()));
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.length).toBeGreaterThan(3 * 64);
    expect(boxes.filter((box) => boxes.some((other) => overlap(box, other)))).toEqual([]);
  });
});
