// What Windows needs and other systems do not. The system is handed in, so that tests can stand in for it anywhere.
import { codeOf } from "./system_errors.ts";
import { waitMilliseconds } from "./wait.ts";

const LOCK_CODES = ["EBUSY", "EPERM", "EACCES"];
const LOCK_WAITS_MILLISECONDS = [10, 20, 50, 100, 200, 400, 600, 600];

/**
 * The result of `step`, which is tried again for two seconds while it meets a lock. Virus scanners and indexers open a
 * file that was just written, and Windows renames nothing that is open.
 */
export function retryWhileLocked<T>(step: () => T, wait = waitMilliseconds): T {
  for (const milliseconds of LOCK_WAITS_MILLISECONDS) {
    try {
      return step();
    } catch (caught) {
      if (!LOCK_CODES.includes(codeOf(caught) ?? "")) throw caught;
      wait(milliseconds);
    }
  }
  return step();
}

/**
 * A function that shows UTF-8 on a console. A console reads the bytes of a plain write in its own code page, whereas
 * the runtime's stream hands it characters. A character may be split between two calls.
 */
export function consoleWriter(stream: { write(text: string): unknown }): (bytes: Uint8Array) => void {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (bytes) => void stream.write(decoder.decode(bytes, { stream: true }));
}
