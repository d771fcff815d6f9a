import type { Chunks } from "./bytes.ts";
import type { Container } from "./pairing.ts";

export interface Input {
  readonly source: string;
  readonly container: Container;
  readonly chunks: Chunks;
  /** The sibling .out and .ans files. */
  readonly answers: readonly { readonly name: string; readonly bytes: Uint8Array }[];
}
