import { printable } from "../core/words.ts";
import { ByteWriter, packed } from "./byte-writer.ts";
import { agreementOf, type Outcome, type Solved } from "./outcome.ts";

/** More than a line takes, its source, id and error aside. */
const LINE_BYTES = 2048;

const ITEM = packed(',"item":');
const DIFFERENCE = packed(',"difference":');
const CUTS = packed(',"cuts":');
const ALICE = packed(',"happiness":{"alice":');
const CINDY = packed(',"cindy":');
const PATH = packed('},"path":[[');
const NEXT_POINT = packed("],[");
const OWNERS = packed(']],"owners":["');
const NEXT_ROW = packed('","');
const BY_CUTS = packed('"],"byCuts":[');
const COMMA = packed(",");
const EXPECTED = packed('],"expected":');
const END = packed("]}\n");
const VERDICT = { match: packed(',"verdict":"match"}\n'), mismatch: packed(',"verdict":"mismatch"}\n') };

const out = new ByteWriter();

/** The result lines of docs/batch.md, for outcomes of one source. */
export function jsonLines(outcomes: readonly Outcome[]): Uint8Array {
  const start = packed(`{"source":${printable(JSON.stringify(outcomes[0]?.source ?? ""))},"line":`);
  for (const outcome of outcomes) {
    const { line, item, error } = outcome;
    const id = outcome.id ? `,"id":${printable(outcome.id)}` : "";
    const fault = error ? `,"error":${JSON.stringify({ code: error.code, detail: error.message })}}\n` : "";
    out.reserve(start.length + LINE_BYTES + 3 * (id.length + fault.length));
    out.put(start);
    out.integer(line);
    if (item) {
      out.put(ITEM);
      out.integer(item);
    }
    if (id || fault) out.text(id + fault);
    if (!error) writeResult(outcome);
  }
  return out.take();
}

function writeResult(outcome: Solved): void {
  const { difference, cuts, happiness, path, owners, byCuts } = outcome.result;
  out.put(DIFFERENCE);
  out.integer(difference);
  out.put(CUTS);
  out.integer(cuts);
  out.put(ALICE);
  out.integer(happiness.alice);
  out.put(CINDY);
  out.integer(happiness.cindy);
  for (let i = 0; i < path.length; i++) {
    out.put(i === 0 ? PATH : NEXT_POINT);
    out.digits(path[i]![0], 1);
    out.put(COMMA);
    out.digits(path[i]![1], 1);
  }
  for (let i = 0; i < owners.length; i++) {
    out.put(i === 0 ? OWNERS : NEXT_ROW);
    out.ascii(owners[i]!);
  }
  for (let i = 0; i < byCuts.length; i++) {
    out.put(i === 0 ? BY_CUTS : COMMA);
    out.integer(byCuts[i]!);
  }
  const agreement = agreementOf(outcome);
  out.put(agreement ? EXPECTED : END);
  if (!agreement) return;
  out.integer(outcome.expected!);
  out.put(VERDICT[agreement]);
}
