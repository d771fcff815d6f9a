import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import type { AddressInfo, Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The Node that started npm. Scripts themselves run on the Node 24 among the dev dependencies. */
export const SYSTEM_NODE = process.env.npm_node_execpath ?? process.execPath;

/** A folder that goes when the process ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "mondridalgo-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts an HTTP server on a free port of 127.0.0.1, and gives its URL. */
export async function listenOnLoopback(server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export async function firstUrlIn(output: NodeJS.ReadableStream): Promise<string> {
  const [chunk] = await once(output, "data");
  return /http:\S+/.exec(String(chunk))![0];
}
