import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { CHROMIUM, launchChromium } from "../../scripts/local/chromium.ts";

export const FILE = pathToFileURL("dist/assets/page.html").href;
export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

export const link = (fields) => `#${new URLSearchParams(fields)}`;

export let browser = null;

export function inChromium(tests) {
  if (!CHROMIUM) process.stderr.write("Skipping the browser tests: no Chromium on PATH, and CHROMIUM is not set.\n");
  describe.runIf(CHROMIUM)("in Chromium", () => {
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterAll(() => browser?.close());
    tests();
  });
}

/** Any script error or policy violation fails the test, and so does any request that it does not take from `requests`. */
export async function open(url = FILE, device = DESKTOP) {
  const page = await browser.newPage({ reducedMotion: "reduce", ...device });
  const faults = [];
  const requests = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => /Content Security Policy|Trusted/.test(message.text()) && faults.push(message.text()),
  );
  page.on("request", (request) => request.isNavigationRequest() || requests.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect([faults, requests]).toEqual([[], []]);
  });
  const response = await page.goto(url);
  const poll = (read) => expect.poll(read, { timeout: 20_000 });
  return {
    page,
    response,
    requests,
    poll,
    shows: (selector) => poll(() => page.textContent(selector)),
    path: () => poll(() => page.inputValue("#path")),
    owners: () => page.$$eval(".cell", (cells) => cells.map((cell) => cell.dataset.owner).join("")),
    async pick(...points) {
      for (const point of points) await page.getByLabel(`Crossing ${point}`).click();
    },
    async press(keys) {
      for (const key of keys.split(" ")) await page.keyboard.press(key);
    },
    /** Resolves once the page has taken the link and laid itself out. */
    follow: (fields) =>
      page.evaluate(async (hash) => {
        location.hash = hash;
        await new Promise((changed) => addEventListener("hashchange", changed, { once: true }));
        await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      }, link(fields)),
  };
}
