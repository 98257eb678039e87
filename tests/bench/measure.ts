// Runs shell commands, and times them.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** Runs a shell command, and returns what it printed. Throws unless it exits with `code`. */
export function sh(command, cwd, code = 0) {
  const result = spawnSync("bash", ["-o", "pipefail", "-c", command], { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.status !== code) throw new Error(`${command}: exit ${result.status}\n${result.stdout}${result.stderr}`);
  return result.stdout;
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Times `{ name, command, cwd, feed?, drain?, prepare? }` entries in turn, so that a busy moment costs all alike. `feed`
 * and `drain` are the parts of the command line that supply stdin and take stdout, and `prepare` runs untimed before
 * each run. Gives each name its median seconds, and the peak MiB of a first run, which also warms the caches.
 */
export function race(entries, { rounds, scratch }) {
  const report = path.join(scratch, "memory");
  const run = ({ command, cwd, feed = "", drain = ">/dev/null", prepare = ":" }, wrapper = "") => {
    // The shell takes the time, so that starting the shell is no part of it.
    const timed = `${prepare}; s=$EPOCHREALTIME; ${feed} ${wrapper} ${command} ${drain} && echo $s $EPOCHREALTIME`;
    const [start, end] = sh(timed, cwd).replaceAll(",", ".").split(" ").map(Number);
    return end - start;
  };
  const results = entries.map((entry) => {
    run(entry, `env time -f %M -o ${report}`);
    return { entry, times: [], mib: Number(fs.readFileSync(report, "utf8")) / 1024 };
  });
  for (let round = 0; round < rounds; round++) for (const { entry, times } of results) times.push(run(entry));
  return new Map(results.map(({ entry, times, mib }) => [entry.name, { seconds: median(times), mib }]));
}
