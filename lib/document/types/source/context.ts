import { DOC_LEADER } from "../comments.ts";
import { DelimitedContext } from "../delimited_context.ts";

/** Captures the leader and the marks. A bare row of tildes in a comment is more often a rule than a fence. */
const OPENING = new RegExp(`^\\s*(${DOC_LEADER.source})\\s*(\`{3,}(?!.*\`)|~{3,}(?= ?[a-z]+\\s*$))`);

/** Follows the fences in doc comments. A `closer` is a leader, a space, and the fence's marks. */
export class DocCommentContext extends DelimitedContext {
  override readonly needles: readonly string[] = ["```", "~~~"];
  /** The leader of the comments that hold no Markdown, if the language has such. */
  protected readonly markupLeader: string | undefined;

  constructor(markupLeader?: string) {
    super();
    this.markupLeader = markupLeader;
  }

  protected closerAfter(line: string): string | undefined {
    if (this.closer === undefined) {
      const [, leader, marks] = OPENING.exec(line) ?? [];
      return marks && leader !== this.markupLeader ? `${leader} ${marks}` : undefined;
    }
    return this.#textOf(line) === undefined || this.closesSoundly(line) ? undefined : this.closer;
  }

  protected override closesSoundly(line: string): boolean {
    const marks = this.closer!.split(" ")[1];
    const text = this.#textOf(line) ?? "";
    return text.startsWith(marks) && text === marks[0].repeat(text.length);
  }

  /** Undefined when the comment has ended. */
  #textOf(line: string): string | undefined {
    const [leader] = this.closer!.split(" ");
    const text = line.trim();
    return text.startsWith(leader) && !(leader === "*" && text.includes("*/"))
      ? text.slice(leader.length).trimStart()
      : undefined;
  }
}
