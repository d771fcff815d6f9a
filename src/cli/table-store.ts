import { buildTable } from "../core/build.ts";
import { type Shape, shapeName } from "../core/problem.ts";
import type { Table } from "../core/table.ts";
import { count } from "../core/words.ts";
import { extraTables, sourcesWith } from "../tables/locate.ts";
import { quickCrc32 } from "../tables/quick-crc32.ts";
import type { TableSource } from "../tables/source.ts";
import { TableStore } from "../tables/store.ts";
import { progress } from "./terminal.ts";

/** A store that builds in memory what no source has. */
export function buildingStore(flags: { tables?: string }, ...moreSources: TableSource[]): TableStore {
  return new TableStore([...sourcesWith(extraTables(flags.tables)), ...moreSources], buildWithProgress, quickCrc32);
}

export function buildWithProgress(shape: Shape, k: number): Table {
  return buildTable(shape, k, (cuts, partitions) =>
    progress(() => `Building ${shapeName(shape)}: ${count(partitions, "partition")} of at most ${count(cuts, "cut")}`),
  );
}
