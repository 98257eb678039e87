import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** Runs a shell command, and returns what it printed. Throws unless it exits with `code`. */
export function sh(command, cwd, code = 0) {
  const result = spawnSync("bash", ["-c", command], { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.status !== code) throw new Error(`${command}: exit ${result.status}\n${result.stderr}`);
  return result.stdout;
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Times `{ name, command, feed?, cwd }` entries in turn, so that a busy moment costs all alike. `feed` is the part of
 * the command line that supplies stdin. Gives each name its median seconds, and the peak MiB of one further run.
 */
export function race(entries, { rounds, scratch }) {
  const times = new Map(entries.map(({ name }) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const { name, command, feed = "", cwd } of entries) {
      // The shell takes the time, so that starting the shell is no part of it.
      const timed = `s=$EPOCHREALTIME; ${feed} ${command} >/dev/null || exit; echo $s $EPOCHREALTIME`;
      const [start, end] = sh(timed, cwd).replaceAll(",", ".").split(" ").map(Number);
      if (round > 0) times.get(name).push(end - start);
    }
  }
  const report = path.join(scratch, "memory");
  return new Map(entries.map(({ name, command, feed = "", cwd }) => {
    sh(`${feed} env time -f %M -o ${report} ${command} >/dev/null`, cwd);
    return [name, { seconds: median(times.get(name)), mib: Number(fs.readFileSync(report, "utf8")) / 1024 }];
  }));
}
