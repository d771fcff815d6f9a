// A bundler leaves a package's files behind, so the library builds the standard tables instead of reading them.
// Building is deterministic, and a built table equals the shipped one.
import { buildTable } from "../core/build.ts";
import { STANDARD_CUTS, STANDARD_SIDE } from "../core/limits.ts";
import type { Shape } from "../core/problem.ts";
import { reach, type Table } from "../core/table.ts";
import { TableCache } from "../tables/cache.ts";
import { bucketAt, locationOf, readFromFolder } from "./host.ts";

const CACHE_BYTES = 64 * 2 ** 20;

/** By the location of the extra tables. */
const caches = new Map<string | undefined, TableCache>();

export function tableFor(shape: Shape, k: number, extra: string | undefined): Table {
  return standardTable(shape, k) ?? kept(shape, k, locationOf(extra));
}

/** Also looks in S3. */
export function fetchTableFor(shape: Shape, k: number, extra: string | undefined): Promise<Table> | Table {
  return standardTable(shape, k) ?? bucketAt(locationOf(extra))?.get(shape, k) ?? tableFor(shape, k, extra);
}

/** A case that the standard tables answer touches nothing else. */
function standardTable(shape: Shape, k: number): Table | undefined {
  if (Math.max(shape.rows, shape.cols) > STANDARD_SIDE) return undefined;
  const table = kept(shape, Math.min(k, STANDARD_CUTS), undefined);
  return reach(table) >= k ? table : undefined;
}

function kept(shape: Shape, k: number, location: string | undefined): Table {
  if (!caches.has(location)) caches.set(location, new TableCache(CACHE_BYTES));
  const cache = caches.get(location)!;
  let table = cache.get(shape, k);
  if (table) return table;
  table = readFromFolder(location, shape);
  if (!table || reach(table) < k) table = buildTable(shape, k);
  cache.add(table);
  return table;
}
