/** A pin that writes bare lines, or an inline pin. */
const BARE_PIN = /#pin\s.*(?:\sformat="?(?:raw|text)|#endpin)/;

/**
 * Finds the pins that fill a block which their author wrote around them, such as a `<pre>` or an Org source block.
 * Any other pin in a block would put one block inside another, so it can only be a sample.
 */
export class BarePins {
  /** Whether the line last read is such a pin, or its end. */
  isOnLine = false;
  #awaitsEnd = false;

  read(line: string, inBlock: boolean): void {
    const hasEnd = inBlock && line.includes("#endpin");
    this.isOnLine = inBlock && (BARE_PIN.test(line) || (this.#awaitsEnd && hasEnd));
    if (this.isOnLine || !inBlock) this.#awaitsEnd = this.isOnLine && !hasEnd;
  }

  clone(): BarePins {
    const copy = new BarePins();
    copy.#awaitsEnd = this.#awaitsEnd;
    return copy;
  }
}
