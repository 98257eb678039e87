import type { Comment } from "../syntax/directive.ts";
import { BarePins } from "./bare_pins.ts";
import { Context, type HidingBlock, linesBetween } from "./context.ts";

/** Follows code blocks that have an opening and a closing line, and do not nest. The needles must find the opening. */
export abstract class DelimitedContext extends Context {
  /** What the open block waits for, in the form that the subclass chose. */
  protected closer: string | undefined;
  #hiding: HidingBlock | undefined;
  #barePins = new BarePins();

  /** The `closer` after a line. */
  protected abstract closerAfter(line: string): string | undefined;

  /** Whether the line, which ends the open block, does so as its writer meant. */
  protected closesSoundly(_line: string): boolean {
    return true;
  }

  override skip(view: string, from: number, to: number): void {
    if (this.closer === undefined) return;
    for (const line of linesBetween(view, from, to)) {
      this.read(line);
      if (this.closer === undefined) return;
    }
  }

  override read(line: string): void {
    const closer = this.closerAfter(line);
    const hasEnded = this.closer !== undefined && closer !== this.closer;
    const isSound = hasEnded && this.closesSoundly(line);
    this.inCode = this.closer !== undefined && (!hasEnded || isSound);
    if (hasEnded && this.#hiding) this.#hiding.isSound = isSound;
    if (hasEnded) this.#hiding = undefined;
    this.closer = closer;
    this.#barePins.read(line, this.inCode);
  }

  override isComment(_comment: Comment): boolean {
    return !this.inCode || this.#barePins.isOnLine;
  }

  override hidingBlock(): HidingBlock | undefined {
    if (this.closer === undefined) return undefined;
    return this.#hiding ??= {
      isSound: false,
      problem: "a code block above it is never closed",
      hint: "close that block",
    };
  }

  override clone(): this {
    const copy: this = Object.assign(new (this.constructor as new () => this)(), this);
    copy.#barePins = this.#barePins.clone();
    return copy;
  }
}
