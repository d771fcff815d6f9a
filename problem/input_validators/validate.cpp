// Holds standard input to the exact format. Exits with 42 if it is valid, and with 43 if not.
// A group narrows the limits with the arguments max_side=N and max_k=N.
#include <cstdio>
#include <cstdlib>
#include <string>

int line = 1;

[[noreturn]] void reject(const std::string& expected) {
  std::fprintf(stderr, "line %d: expected %s\n", line, expected.c_str());
  std::exit(43);
}

long long readInteger(long long least, long long most, char end) {
  std::string text;
  int next;
  while ((next = std::getchar()) != EOF && next != ' ' && next != '\n' && text.size() < 12) text += char(next);
  // Only the plain spelling survives the round trip: no plus sign, -0, leading zero or stray character.
  long long value = std::atoll(text.c_str());
  if (text != std::to_string(value) || value < least || value > most) {
    reject("a plain integer from " + std::to_string(least) + " to " + std::to_string(most));
  }
  if (next != end) reject(end == ' ' ? "a space" : "the end of the line");
  line += end == '\n';
  return value;
}

int main(int argc, char** argv) {
  int maxSide = 6, maxK = 6;
  for (int i = 1; i < argc; i++) {
    if (std::sscanf(argv[i], "max_side=%d", &maxSide) != 1 && std::sscanf(argv[i], "max_k=%d", &maxK) != 1) {
      std::fprintf(stderr, "unknown argument %s\n", argv[i]);
      return 1;
    }
  }
  int rows = readInteger(2, maxSide, ' ');
  int cols = readInteger(2, maxSide, ' ');
  readInteger(1, maxK, '\n');
  for (int y = 0; y < 2 * rows; y++) {
    for (int x = 0; x < cols; x++) readInteger(-1000000000, 1000000000, x + 1 < cols ? ' ' : '\n');
  }
  if (std::getchar() != EOF) reject("the end of the input");
  return 42;
}
