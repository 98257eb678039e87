import type { Comment } from "../../syntax/directive.ts";
import { isDocLeader, isHidden, LINE_LEADER } from "../comments.ts";
import { DelimitedContext } from "../delimited_context.ts";

/** Captures the leader and the marks. A bare row of tildes in a comment is more often a rule than a fence. */
const OPENING = new RegExp(`^\\s*(${LINE_LEADER.source}|\\*) *(\`{3,}(?!.*\`)|~{3,}(?= ?[a-z]+\\s*$))`);

/** Follows the fences in a program's comments. A `closer` is a leader, a space, and the fence's marks. */
export class CommentFenceContext extends DelimitedContext {
  override readonly needles: readonly string[] = ["```", "~~~"];

  /** No tool reads an ordinary comment as Markdown, so a fence there hides only the pins that are spelled as Markdown. */
  override isComment(comment: Comment): boolean {
    return super.isComment(comment) || !(isHidden(comment) || isDocLeader(comment.opener));
  }

  protected closerAfter(line: string): string | undefined {
    if (this.closer === undefined) return OPENING.exec(line)?.slice(1).join(" ");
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
