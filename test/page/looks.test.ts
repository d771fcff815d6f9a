import axe from "axe-core";
import { expect, test } from "vitest";
import { shapesUpTo } from "../../src/core/limits.ts";
import { render, solve } from "../../src/index.ts";
import { samples, stripe } from "../support/cases.ts";
import { browser, DESKTOP, FILE, inChromium, open, PHONE } from "./browser.ts";

const filled = (rows, cols, rating) => Array(rows).fill(Array(cols).fill(rating));
const extreme = ({ rows, cols }, alice = -1e9, cindy = alice) => ({
  k: 6,
  alice: filled(rows, cols, alice),
  cindy: filled(rows, cols, cindy),
});

/** Runs in the page. Names whatever is out of view, spills out of its box, or is too small to read. */
function faultsOfLayout(leastFont) {
  const within = (inner, outer) => {
    const [a, b] = [inner.getBoundingClientRect(), outer];
    return a.left >= b.left - 0.5 && a.right <= b.right + 0.5 && a.top >= b.top - 0.5 && a.bottom <= b.bottom + 0.5;
  };
  const all = (selector) => [...document.querySelectorAll(selector)];
  const view = new DOMRect(0, 0, visualViewport.width, visualViewport.height);
  const labels = all(".rating span");
  return [
    ...all("#board, #answer").filter((part) => !within(part, view)),
    ...all("html, #answer *, #by-cuts, #top button, header *, .rating span").filter(
      (box) => box.scrollWidth > box.clientWidth + 1,
    ),
    ...labels.filter((label) => !within(label, label.closest(".cell").getBoundingClientRect())),
    ...labels.filter((label) => Number.parseFloat(getComputedStyle(label).fontSize) < leastFont),
  ].map((element) => element.outerHTML.slice(0, 60));
}

inChromium(() => {
  test.each([
    ["1280x800", DESKTOP, 12],
    ["390x844", PHONE, 11],
    ["320x700", { ...PHONE, viewport: { width: 320, height: 700 } }, 9],
  ])("at %s, every standard shape is whole and in view with its totals", async (_, device, leastFont) => {
    const { page, follow, shows } = await open(FILE, device);
    for (const shape of shapesUpTo(6)) {
      for (const problem of [extreme(shape, -1e9, 1e9), extreme(shape, -999_999_999, -88_888_888)]) {
        await follow({ case: JSON.stringify({ ...problem, expected: 1 }), path: `1,0 1,${shape.cols}` });
        expect(await page.evaluate(faultsOfLayout, leastFont), JSON.stringify(shape)).toEqual([]);
      }
    }
    await follow({ case: JSON.stringify(extreme({ rows: 8, cols: 8 }, -999_999_999)) });
    expect(await page.evaluate(faultsOfLayout, leastFont * 0.7)).toEqual([]);

    await follow({ case: JSON.stringify(extreme({ rows: 6, cols: 6 })) });
    await shows("#alice").toBe("−18,000,000,000");
    await shows(".rating >> nth=0").toBe("−1B");
    const field = page.getByLabel("Alice, row 1, column 6");
    await field.click();
    const exact = await field.evaluate((input) => [input.value, input.title, input.scrollWidth <= input.clientWidth]);
    expect(exact).toEqual(["-1000000000", "Alice: −1,000,000,000", true]);
  });

  test.each([
    ["light", "desktop", DESKTOP],
    ["dark", "desktop", DESKTOP],
    ["light", "phone", PHONE],
    ["dark", "phone", PHONE],
  ])("axe finds nothing in any state, %s on a %s", async (colorScheme, _, device) => {
    const { page, follow, pick } = await open(FILE, { ...device, colorScheme });
    await page.evaluate(axe.source);
    const states = {
      drawing: () => pick("1,0", "1,2", "2,3"),
      scored: () => follow({ case: `${samples[1].text}Output\n1`, path: "3,0 3,5" }),
      faulty: async () => {
        await follow({ case: samples[0].text, path: "1,0 2,2" });
        await page.getByLabel("Alice, row 1, column 1").fill("x");
      },
      solved: async () => {
        await follow({ case: samples[0].text, path: "3,0 3,5", puzzle: "1" });
        await page.dblclick("#hint");
      },
      unreadable: () => follow({ case: "2 2" }),
      "too large": () => follow({ case: JSON.stringify(stripe(5, 7, 10)) }),
    };
    for (const [name, enter] of Object.entries(states)) {
      await enter();
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
      expect(found, name).toEqual([]);
    }
  });

  test("the page glides to a new puzzle only for those who take motion", async () => {
    const { page } = await open();
    const scrolling = () => page.$eval("html", (root) => getComputedStyle(root).scrollBehavior);
    expect(await scrolling()).toBe("auto");
    await page.emulateMedia({ reducedMotion: "no-preference" });
    expect(await scrolling()).toBe("smooth");
  });

  test("in an 8x8 picture of ten-digit ratings, no two texts overlap", async () => {
    const problem = { ...extreme({ rows: 8, cols: 8 }), k: 2 };
    const page = await browser.newPage();
    await page.setContent(render(problem, await solve(problem)));
    const boxes = await page.$$eval("text", (texts) => texts.map((text) => text.getBoundingClientRect().toJSON()));
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.length).toBeGreaterThan(3 * 64);
    expect(boxes.filter((box) => boxes.some((other) => overlap(box, other)))).toEqual([]);
  });
});
