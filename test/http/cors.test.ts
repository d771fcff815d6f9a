import { createServer } from "node:http";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { listenOnLoopback } from "../../scripts/local/machine.ts";
import { blankTab, test as browserTest } from "../page/browser.ts";
import { small } from "../support/cases.ts";
import { serve } from "../support/processes.ts";

let server = null;
beforeAll(async () => {
  server = await serve();
});
afterAll(() => server.stop());

browserTest.each(["127.0.0.1", "localhost"])("a front end on another port of %s can call serve", async (host) => {
  const frontEnd = createServer((_, response) => response.end("a front end"));
  await listenOnLoopback(frontEnd);
  onTestFinished(() => frontEnd.close().closeAllConnections());
  const page = await blankTab();
  await page.goto(`http://${host}:${frontEnd.address().port}`);

  const seen = await page.evaluate(
    async ([url, text]) => {
      const post = (path, body, headers) => fetch(url + path, { method: "POST", body, headers });
      const form = new FormData();
      form.append("file", new Blob([text]), "a.json");
      const packed = await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"))).blob();
      const responses = await Promise.all([
        post("/solve", text, { "content-type": "application/json", "x-trace": "1" }),
        post("/solve", packed, { "content-encoding": "gzip" }),
        post("/batch", form),
        post("/verify", "{}", { "content-type": "application/json" }),
        fetch(`${url}/solve`),
      ]);
      return Promise.all(responses.map(async (each) => ({ allow: each.headers.get("allow"), ...(await each.json()) })));
    },
    [server.url, JSON.stringify(small)],
  );
  expect(seen).toMatchObject([
    { difference: 1 },
    { difference: 1 },
    { source: "a.json", difference: 1 },
    { code: "unreadable" },
    { allow: "POST, OPTIONS" },
  ]);
});

test.each([
  ["http://localhost", true],
  ["https://localhost:5173", true],
  ["http://[::1]:8080", true],
  ["https://example.com", false],
  ["http://localhost.example.com", false],
  ["http://127.0.0.1.example.com:80", false],
  ["null", false],
])("the origin %s is allowed: %s", async (origin, isAllowed) => {
  const { headers } = await fetch(`${server.url}/solve`, {
    method: "POST",
    body: JSON.stringify(small),
    headers: { origin },
  });
  expect(headers.get("access-control-allow-origin")).toBe(isAllowed ? origin : null);
  expect(headers.get("vary")).toBe("Accept, Origin");
});
