import type { Path } from "../../core/problem.ts";
import type { Partition } from "../../core/result.ts";
import { createSvg } from "../dom.ts";

export function pointsOf(path: Path): string {
  return path.map(([y, x]) => `${x},${y}`).join(" ");
}

/** A partition in small: Alice's cells over a ground of Cindy's colour, and the path between them. */
export function picture({ owners, path }: Partition): SVGElement {
  const [rows, cols] = [owners.length, owners[0]!.length];
  const ground = `M0 0h${cols}v${rows}H0z`;
  const cells = owners.flatMap((row, y) => [...row].map((owner, x) => (owner === "A" ? `M${x} ${y}h1v1h-1z` : "")));
  return createSvg(
    "svg",
    { class: "picture", viewBox: `0 0 ${cols} ${rows}`, "aria-hidden": "true" },
    createSvg("path", { class: "cindy", d: ground }),
    createSvg("path", { class: "alice", d: cells.join("") }),
    createSvg("path", { class: "edge", d: `${ground}M${pointsOf(path)}` }),
  );
}
