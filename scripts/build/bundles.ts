import { chmodSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { buildLibrary } from "./library.ts";

const CLI = "dist/cli/mondridalgo.cjs";

const common: BuildOptions = { bundle: true, platform: "node", target: "node20", format: "esm", logLevel: "warning" };

/** Lambda bundles hold their own copy of the SDK, so what was tested is what runs. Names stay, for stack traces. */
const lambda: BuildOptions = {
  ...common,
  target: "node24",
  outdir: "dist/lambda",
  outExtension: { ".js": ".mjs" },
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
};

/** CommonJS starts sooner than a module does. */
const cli: BuildOptions = {
  ...common,
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  packages: "external",
  minifyWhitespace: true,
  lineLimit: 200,
  supported: { "dynamic-import": false },
  define: { "import.meta.dirname": "__dirname" },
};

/** Leaves a module to a bundle of its own. Code splitting would also move shared code out, and each file adds to a start. */
function apart(name: string, ending: string): Plugin {
  const filter = new RegExp(`/${name}\\.ts$`);
  return {
    name,
    setup: (bundler) => bundler.onResolve({ filter }, () => ({ path: `./${name}${ending}`, external: true })),
  };
}

export async function buildBundles(): Promise<void> {
  await Promise.all([
    build({
      ...lambda,
      entryPoints: ["src/lambda/api.ts"],
      plugins: ["s3-sdk", "batch-route", "extras"].map((name) => apart(name, ".mjs")),
    }),
    build({ ...lambda, entryPoints: ["src/io/s3-sdk.ts"] }),
    build({ ...lambda, entryPoints: ["src/http/batch-route.ts", "src/http/extras.ts"] }),
    build({ ...lambda, entryPoints: ["src/lambda/dispatch.ts", "src/lambda/worker.ts"] }),
    buildLibrary(),
    build({
      ...cli,
      entryPoints: ["src/cli/main.ts"],
      outfile: CLI,
      plugins: [apart("all-commands", ".cjs")],
      banner: { js: "#!/usr/bin/env node" },
    }),
    build({
      ...cli,
      entryPoints: { "all-commands": "src/cli/all-commands.ts", thread: "src/batch/threads/thread.ts" },
      outdir: "dist/cli",
    }),
  ]);
  // npm does this only when it links the command, and every build makes the file anew.
  chmodSync(CLI, 0o755);
}
