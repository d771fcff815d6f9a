import { spawnSync } from "node:child_process";
import { SERVERLESS } from "./local/package.ts";

const { status } = spawnSync(process.execPath, [SERVERLESS, "deploy", ...process.argv.slice(2)], { stdio: "inherit" });
process.exitCode = status ?? 1;
