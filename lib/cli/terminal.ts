// What a command says, and how: results to standard output, everything else to standard error.
import { Findings } from "../diagnostics/findings.ts";
import { type Diagnostic, escapeControls } from "../diagnostics/mod.ts";
import type { Monitor } from "../operations/context.ts";
import { fromUtf8, toUtf8 } from "../text/bytes.ts";
import type { Host } from "./host.ts";

type Stream = "stdout" | "stderr";

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
type Colour = keyof typeof COLOURS;

const PROGRESS_DELAY = 1000;
const PROGRESS_INTERVAL = 100;

/** Everything that a command says. Colour, progress and summaries appear only on a terminal. */
export class Terminal implements Monitor {
  verbosity: "quiet" | "normal" | "verbose" = "normal";
  /** Prints each problem that is added to it. */
  findings: Findings = this.#newFindings();
  readonly #host: Host;
  #nextProgress = Date.now() + PROGRESS_DELAY;
  #showsProgress = false;

  constructor(host: Host) {
    this.#host = host;
  }

  /** Writes the command's result. False when nobody reads it any more. */
  print(content: string | Uint8Array): boolean {
    this.#clearProgress();
    return this.#host.stdout.write(typeof content === "string" ? toUtf8(content) : content);
  }

  printJson(value: unknown): void {
    // JSON leaves some control characters as they are, and these escapes mean the same in it.
    this.print(`${JSON.stringify(value, null, 2).split("\n").map(escapeControls).join("\n")}\n`);
  }

  /** A diff is exact in a pipe; on a terminal it is coloured, and its control characters are spelled out. */
  printPatch(patch: Uint8Array, stream: Stream = "stdout"): void {
    this.#clearProgress();
    if (!this.#host[stream].isTerminal()) return void this.#host[stream].write(patch);
    const lines = fromUtf8(patch).split(/\r?\n/).map((line, index) => {
      const colour = index < 2 ? "bold" : ({ "@": "cyan", "-": "red", "+": "green" } as const)[line[0]];
      return colour ? this.paint(escapeControls(line), colour, stream) : escapeControls(line);
    });
    this.#host[stream].write(toUtf8(lines.join("\n")));
  }

  /** A line of an older tool's own log. */
  log(line: string, stream: Stream): void {
    if (this.verbosity === "quiet") return;
    if (stream === "stdout") this.print(`${forLog(line)}\n`);
    else this.#say(`${forLog(line)}\n`);
  }

  /** Said only with `--verbose`. */
  detail(line: string): void {
    if (this.verbosity === "verbose") this.#say(`${forLog(line)}\n`);
  }

  /** Said on a terminal, or with `--verbose`. */
  summarize(line: string): void {
    const isWanted = this.verbosity === "verbose" || (this.verbosity === "normal" && this.#host.stderr.isTerminal());
    if (isWanted) this.#say(`${this.paint(forLog(line), this.findings.exitCode === 0 ? "green" : "red")}\n`);
  }

  /** Starts a further round, with no problems so far and no progress shown yet. */
  restart(): void {
    this.findings = this.#newFindings();
    this.#nextProgress = Date.now() + PROGRESS_DELAY;
  }

  progress(done: number, total: number): void {
    if (Date.now() < this.#nextProgress) return;
    this.#nextProgress = Date.now() + PROGRESS_INTERVAL;
    if (this.verbosity === "quiet" || !this.#host.stderr.isTerminal()) return;
    this.#say(this.paint(`${done} of ${total} files`, "dim"));
    this.#showsProgress = true;
  }

  pause(): Promise<void> | undefined {
    return this.#host.interrupts?.pause();
  }

  beforeWriting(): void {
    this.#host.interrupts?.beforeWriting();
  }

  async afterPipe(): Promise<void> {
    await this.#host.interrupts?.afterPipe();
  }

  wrote(name: string): void {
    this.detail(`wrote ${name}`);
  }

  paint(text: string, colour: Colour, stream: Stream = "stderr"): string {
    const { env } = this.#host;
    const isColoured = this.#host[stream].isTerminal() && !env.NO_COLOR && env.TERM !== "dumb";
    return isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
  }

  #newFindings(): Findings {
    return new Findings((diagnostic) => {
      const { severity, message, hint } = diagnostic;
      this.#host.onDiagnostic?.(diagnostic);
      if (severity !== "error" && this.verbosity === "quiet") return;
      const place = this.paint(`${spellPlace(diagnostic) ?? "docsnip"}:`, "bold");
      const label = this.paint(`${severity}:`, severity === "error" ? "red" : "yellow");
      const hintLine = hint ? `  ${this.paint("hint:", "cyan")} ${forLog(hint)}\n` : "";
      this.#say(`${place} ${label} ${forLog(message)}\n${hintLine}`);
    });
  }

  #say(text: string): void {
    this.#clearProgress();
    try {
      this.#host.stderr.write(toUtf8(text));
    } catch {
      // There is nowhere left to say that stderr has failed.
    }
  }

  #clearProgress(): void {
    if (this.#showsProgress) this.#host.stderr.write(toUtf8("\r\x1b[K"));
    this.#showsProgress = false;
  }
}

/** `file:line:column`, safe to print. */
export function spellPlace({ file, line, column }: Partial<Diagnostic>): string | undefined {
  return file === undefined ? undefined : forLog([file, line, column].filter((part) => part !== undefined).join(":"));
}

/** Text from files must drive neither a terminal nor a CI runner, which obeys lines with `::` or `##[`. */
export function forLog(text: string): string {
  return escapeControls(text).replace(/^(\s*):(?=:)/, "$1\\:").replaceAll("##[", "##\\[");
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
