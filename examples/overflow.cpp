// Passes all four samples, and is wrong. `mondridalgo judge examples/overflow.cpp` shows why.
#include <algorithm>
#include <cstdlib>
#include <iostream>
using namespace std;

const int DY[] = {0, 1, 0, -1}, DX[] = {1, 0, -1, 0};
int r, c, k, alice[6][6], cindy[6][6];
bool seen[7][7], cutAbove[7][7], cutLeft[7][7];
int best = 2147483647;

// A cell's piece changes with each cut that is crossed on the way to it.
void score() {
  int a[2] = {}, b[2] = {};
  for (int y = 0, first = 0; y < r; y++) {
    first ^= cutAbove[y][0];
    for (int x = 0, piece = first; x < c; x++) {
      piece ^= cutLeft[y][x];
      a[piece] += alice[y][x];
      b[piece] += cindy[y][x];
    }
  }
  best = min({best, abs(a[0] - b[1]), abs(a[1] - b[0])});
}

// Cuts one step from the crossing (y, x) in the direction d.
void walk(int y, int x, int d, int cuts) {
  int ny = y + DY[d], nx = x + DX[d];
  if (cuts > k || seen[ny][nx]) return;
  bool& cut = (d % 2 ? cutLeft : cutAbove)[min(y, ny)][min(x, nx)];
  cut = seen[ny][nx] = true;
  if (ny == 0 || nx == 0 || ny == r || nx == c) score();
  else for (int turn : {0, 1, 3}) walk(ny, nx, (d + turn) % 4, cuts + (turn > 0));
  cut = seen[ny][nx] = false;
}

int main() {
  cin >> r >> c >> k;
  for (auto grid : {alice, cindy})
    for (int y = 0; y < r; y++)
      for (int x = 0; x < c; x++) cin >> grid[y][x];
  for (int y = 1; y < r; y++) walk(y, 0, 0, 1), walk(y, c, 2, 1);
  for (int x = 1; x < c; x++) walk(0, x, 1, 1), walk(r, x, 3, 1);
  cout << best << "\n";
}
