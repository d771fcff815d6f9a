import { sharedKernel } from "../simd/kernel.ts";
import { crc32 } from "./crc32.ts";

/** For a process that someone waits on from its start, when a loop in JavaScript still runs in the interpreter. */
export function quickCrc32(bytes: Uint8Array): number {
  return sharedKernel()?.crc32(bytes) ?? crc32(bytes);
}
