import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { problemText } from "../../src/render/common.ts";
import { launchChromium } from "../local/chromium.ts";
import { median, problems, quantile, report } from "./measure.ts";

const FILE = "dist/assets/page.html";
const ROUNDS = 101;

/** The page's own clock, from an event until the page is laid out again. As text, since scripts have no DOM types. */
const timed = (action: string): string =>
  `{ const start = performance.now(); ${action}; document.body.offsetHeight; performance.now() - start }`;

const clicking = (crossing: string): string => `document.querySelector('.crossing[value="${crossing}"]').click()`;

const pasting = (text: string): string =>
  `const field = document.getElementById("case"); field.value = ${JSON.stringify(text)}; field.dispatchEvent(new Event("input"))`;

export async function page(): Promise<void> {
  const html = readFileSync(FILE);
  report("the page", `${html.length} bytes, ${gzipSync(html).length} gzipped`);
  const browser = await launchChromium();
  try {
    for (const [side, k] of [
      [6, 6],
      [6, 9],
      [8, 6],
    ] as const) {
      const tab = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      await tab.goto(pathToFileURL(FILE).href);
      const time = (action: string): Promise<number> => tab.evaluate<number>(timed(action));
      const pastes: number[] = [];
      const closings: number[] = [];
      for (const problem of problems(ROUNDS, side, 1e9, k)) {
        pastes.push(await time(pasting(problemText(problem))));
        await time(clicking("2,0"));
        closings.push(await time(clicking(`2,${side}`)));
        const rank = await tab.textContent("#rank");
        if (!rank?.startsWith("Rank")) throw new Error(`expected a rank, found ${rank}`);
      }
      const spread = (times: number[]): string =>
        `${median(times).toFixed(1)} ms, p95 ${quantile(times, 0.95).toFixed(1)} ms`;
      report(`${side}x${side}, k=${k}: the first case, which builds the table`, `${pastes[0]!.toFixed(0)} ms`);
      report(`${side}x${side}, k=${k}: a later case to its ranking`, spread(pastes.slice(1)));
      report(`${side}x${side}, k=${k}: a closed path to its colours and rank`, spread(closings));
      await tab.close();
    }
  } finally {
    await browser.close();
  }
}
