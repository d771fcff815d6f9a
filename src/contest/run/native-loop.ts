import { join } from "node:path";
import { isExecutable, onPath } from "./path.ts";
import { HAS_PROC } from "./proc.ts";
import { runnerFor } from "./run.ts";
import { newFolder, type Workspace } from "./workspace.ts";

/** Does the work of a launcher's shell loop and of GNU time, and takes the record's path and then the command. */
const SOURCE = String.raw`
#include <fcntl.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
static double seconds(struct timeval time) { return time.tv_sec + time.tv_usec / 1e6; }
int main(int argc, char **argv) {
  int record = open(argv[1], O_WRONLY | O_APPEND | O_CLOEXEC), status;
  struct rusage usage;
  char request;
  fcntl(3, F_SETFD, FD_CLOEXEC);
  while (read(3, &request, 1) == 1) {
    lseek(0, 0, SEEK_SET);
    if (vfork() == 0) execvp(argv[2], argv + 2), perror(argv[2]), _exit(127);
    if (wait4(-1, &status, 0, &usage) < 0) return 126;
    dprintf(record, "signal %d\n", WIFSIGNALED(status) ? WTERMSIG(status) : 0);
    dprintf(record, "%ld %f %f\n", usage.ru_maxrss, seconds(usage.ru_utime), seconds(usage.ru_stime));
    dprintf(3, "%d\n", WIFSIGNALED(status) ? 128 : WEXITSTATUS(status));
  }
}`;

/** Starting GNU time takes as long as a quick solution does, so this halves a run. Nothing, where it cannot be built. */
export async function buildNativeLoop(workspace: Workspace): Promise<string | undefined> {
  const compiler = HAS_PROC && onPath("cc");
  if (!compiler) return undefined;
  const path = join(newFolder(workspace.folder, "loop-"), "loop");
  const program = { command: [compiler, "-o", path, "-x", "c", "-"], keepsUsualStack: true };
  const { crash, exceeded } = await runnerFor(program, { seconds: 30, megabytes: 1024 }, workspace)(SOURCE);
  return !crash && !exceeded && isExecutable(path) ? path : undefined;
}
