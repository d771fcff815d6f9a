const ENOUGH_BYTES = 100e6;
const CALLS_PER_LOOK = 32;

let calls = 0;
let held = false;

/**
 * Over a long run, V8 doubles its space for new objects until it passes 100 MB by itself, though
 * nearly all of them are garbage. This stops the doubling once the process is large enough to be fast.
 */
export function holdHeapSize(): void {
  if (held || ++calls % CALLS_PER_LOOK !== 0 || process.memoryUsage.rss() < ENOUGH_BYTES) return;
  held = true;
  process.getBuiltinModule("node:v8").setFlagsFromString("--semi-space-growth-factor=1");
}
