import type { AddressInfo } from "node:net";
import { awsDeadlineMs } from "../../io/aws-settings.ts";
import { extraTables, sourcesWith } from "../../tables/locate.ts";
import { TableStore } from "../../tables/store.ts";
import { command, wholeNumber } from "../command.ts";
import { output } from "../terminal.ts";

export const serveCommand = command({
  name: "serve",
  operands: "",
  mostOperands: 0,
  summary: "Serve the HTTP API and the page on 127.0.0.1.",
  flags: { port: { value: "N", read: wholeNumber(0, 65535), help: "The port: 3000 by default, 0 for any free one." } },
  async run({ port = 3000, tables }) {
    const { listen } = await import("../../http/server.ts");
    const server = await listen(port, new TableStore(sourcesWith(extraTables(tables), awsDeadlineMs())));
    output(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
  },
});
