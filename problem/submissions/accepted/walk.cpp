// Walks every path from the border a step at a time, and sums the piece on its left as it goes.
// Each path is walked from both ends, which gives both ways to hand out the pieces.
#include <algorithm>
#include <cstdlib>
#include <iostream>

using Sum = long long;

const int DY[] = {0, 1, 0, -1}, DX[] = {1, 0, -1, 0};
int rows, cols, k, startY, startX;
bool visited[7][7];
// before[y][x] is the sum of both ratings over the first x cells of row y.
Sum before[6][7], total, cindyTotal;
long long best = 1e18;

// A border point's place, going clockwise from the top-left corner.
int place(int y, int x) {
  return y == 0 ? x : x == cols ? cols + y : y == rows ? 2 * cols + rows - x : 2 * (rows + cols) - y;
}

// The sum swept by going clockwise along the border from that corner to the point.
Sum rim(int y, int x) {
  Sum sum = 0;
  for (int row = 0; row < (y == 0 ? 0 : x == cols ? y : rows); row++) sum += before[row][cols];
  return sum;
}

void walk(int y, int x, int heading, int cuts, Sum swept) {
  if (heading == 1) swept += before[y][x];
  if (heading == 3) swept -= before[y - 1][x];
  y += DY[heading];
  x += DX[heading];
  if (y == 0 || x == 0 || y == rows || x == cols) {
    Sum piece = rim(y, x) - rim(startY, startX) - swept;
    if (place(y, x) < place(startY, startX)) piece += total;
    // Alice's happiness less Cindy's is both ratings over Alice's piece, less Cindy's total.
    Sum difference = piece - cindyTotal;
    best = std::min(best, std::llabs(difference));
    return;
  }
  if (visited[y][x]) return;
  visited[y][x] = true;
  walk(y, x, heading, cuts, swept);
  if (cuts < k) {
    walk(y, x, (heading + 1) % 4, cuts + 1, swept);
    walk(y, x, (heading + 3) % 4, cuts + 1, swept);
  }
  visited[y][x] = false;
}

void start(int y, int x, int heading) {
  startY = y;
  startX = x;
  walk(y, x, heading, 1, 0);
}

int main() {
  std::cin >> rows >> cols >> k;
  for (int person = 0; person < 2; person++) {
    for (int y = 0; y < rows; y++) {
      Sum sum = 0, rating;
      for (int x = 0; x < cols; x++) {
        std::cin >> rating;
        sum += rating;
        before[y][x + 1] += sum;
      }
      total += sum;
      cindyTotal += person * sum;
    }
  }
  for (int x = 1; x < cols; x++) start(0, x, 1), start(rows, x, 3);
  for (int y = 1; y < rows; y++) start(y, 0, 0), start(y, cols, 2);
  std::cout << best << '\n';
}
