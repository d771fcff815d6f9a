// A contest solution with a switch for each slip. It shares no code with src/: it walks a step at a time and floods.

const STEPS = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

/**
 * Every walk from the border to the border, as { moves, points, regions }: a letter for each cut, every crossing
 * passed, and a region number for each cell. Each legal path is walked from both ends.
 */
function walks(rows, cols, k, { crossing, border, endsOnItself }) {
  const found = [];
  const points = [];
  const visits = new Uint8Array(64);
  const onEdge = (y, x) => y === 0 || x === 0 || y === rows || x === cols;
  const go = (y, x, heading, moves) => {
    const [toY, toX] = [y + STEPS[heading][0], x + STEPS[heading][1]];
    if (toY < 0 || toX < 0 || toY > rows || toX > cols) return;
    points.push([toY, toX]);
    const blocked = visits[toY * 8 + toX] > 0 && !crossing;
    if (blocked ? endsOnItself : onEdge(toY, toX)) {
      found.push({ moves, points: [...points], regions: flood(rows, cols, points) });
    }
    if (!blocked && (border || !onEdge(toY, toX))) {
      visits[toY * 8 + toX]++;
      go(toY, toX, heading, moves);
      for (const turn of moves.length < k ? [1, 3] : []) {
        go(toY, toX, (heading + turn) % 4, moves + "ESWN"[(heading + turn) % 4]);
      }
      visits[toY * 8 + toX]--;
    }
    points.pop();
  };
  const start = (y, x, heading) => {
    points.push([y, x]);
    go(y, x, heading, "ESWN"[heading]);
    points.pop();
  };
  for (let x = 1; x < cols; x++) start(0, x, 1);
  for (let y = 1; y < rows; y++) start(y, 0, 0);
  for (let x = 1; x < cols; x++) start(rows, x, 3);
  for (let y = 1; y < rows; y++) start(y, cols, 2);
  return k < 1 ? [] : found;
}

function flood(rows, cols, points) {
  // On a grid of double size, a wall is the midpoint of a step and a cell has two odd coordinates.
  const walls = new Uint8Array(256);
  for (let i = 1; i < points.length; i++) {
    walls[(points[i - 1][0] + points[i][0]) * 16 + points[i - 1][1] + points[i][1]] = 1;
  }
  const regions = Array(rows * cols).fill(-1);
  const fill = (y, x, region) => {
    if (y < 0 || x < 0 || y >= rows || x >= cols || regions[y * cols + x] >= 0) return;
    regions[y * cols + x] = region;
    for (const [dy, dx] of STEPS) if (!walls[(2 * y + 1 + dy) * 16 + 2 * x + 1 + dx]) fill(y + dy, x + dx, region);
  };
  for (let region = 0, cell = 0; cell >= 0; cell = regions.indexOf(-1)) {
    fill(Math.floor(cell / cols), cell % cols, region++);
  }
  return regions;
}

const walked = new Map();

function remembered(memory, key, make) {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key);
}

export const piece = ({ regions }, cell) => regions.map((region) => +(region === regions.at(cell)));
export const rest = (cells) => cells.map((has) => 1 - has);
export const bothWays = (cells) => [cells, rest(cells)];
export const sizeOf = (cells) => cells.reduce((a, b) => a + b);

/** The cell to the left of a walk's first step. */
export function leftCell({ points: [[y, x], [toY, toX]] }, cols) {
  return (toX > x || toY < y ? y - 1 : y) * cols + (toY < y || toX < x ? x - 1 : x);
}

/** `loose` names the rules that it forgets, and the other options replace one part each of a right solution. */
export function contestant({
  read = (problem) => problem,
  cuts = (k) => k,
  loose = {},
  keep = () => true,
  shares = (walk) => bothWays(piece(walk, 0)),
  key = (cells) => cells.join(""),
  more = () => [],
  alice = (sum) => sum,
  cindy = (sum) => sum,
  add = (sum, rating) => sum + rating,
  score = (a, c) => Math.abs(a - c),
  sift = (choices) => choices,
  skip = undefined,
  start = 1e18,
  better = (found, best) => found < best,
  enough = () => -Infinity,
  print = (best) => best,
}) {
  const listed = new Map();
  const list = (rows, cols, k) => {
    const board = { rows, cols, k };
    const limit = cuts(k, board);
    const all = remembered(walked, JSON.stringify([rows, cols, limit, loose]), () => walks(rows, cols, limit, loose));
    const distinct = new Map();
    for (const walk of all.filter((walk) => keep(walk, board))) {
      for (const cells of shares(walk, board)) remembered(distinct, key(cells, walk, board), () => cells);
    }
    return [...distinct.values(), ...more(board)];
  };
  return (given) => {
    const problem = read(given);
    const [rows, cols] = [problem.alice.length, problem.alice[0].length];
    const [alices, cindys] = [problem.alice.flat(), problem.cindy.flat()];
    const seen = new Set();
    let best = start;
    const goal = enough(problem);
    const choices = remembered(listed, `${rows} ${cols} ${problem.k}`, () => list(rows, cols, problem.k));
    for (const cells of sift(choices, { rows, cols, alices, cindys })) {
      let [a, c] = [0, 0];
      for (let cell = 0; cell < cells.length; cell++) {
        if (cells[cell]) a = add(a, alices[cell] * cells[cell]);
        if (cells[cell] !== 1) c = add(c, cindys[cell] * (1 - cells[cell]));
      }
      if (skip?.(seen, { a, c })) continue;
      const found = score(alice(a), cindy(c));
      if (better(found, best)) best = found;
      if (best <= goal) break;
    }
    return print(best, problem);
  };
}
