// Custom Handlebars templates. The library is slow to load, so this file is loaded only for one.
import Handlebars from "npm:handlebars@4";
import { DocsnipError, messageOf } from "../../diagnostics/mod.ts";
import { checkExpansion } from "../../text/limits.ts";
import { loadTimeLimit } from "../../text/patterns.ts";

// Nested loops multiply, even when they print nothing.
const MAX_LOOPS = 1000;

/** Partials can call themselves without end, and decorators reach into the runtime. */
class PlainTemplateCheck extends Handlebars.Visitor {
  override PartialStatement = refuse;
  override PartialBlockStatement = refuse;
  override Decorator = refuse;
  override DecoratorBlock = refuse;
}

function refuse(): never {
  throw new Error("partials and decorators are not supported");
}

/** Compiles a template that anyone may have written: it reaches the view's own data only, and its work is bounded. */
export async function compileHandlebars(text: string, name: string): Promise<(view: object) => string> {
  const withinTime = await loadTimeLimit();
  const handlebars = Handlebars.create();
  const each = handlebars.helpers.each as (this: unknown, ...values: unknown[]) => string;
  let loops = 0;
  handlebars.registerHelper({
    log: () => "",
    each(this: unknown, ...values: unknown[]): string {
      if (++loops > MAX_LOOPS) {
        throw new DocsnipError(`the template ${name} is over the limit of ${MAX_LOOPS} loops`, { code: "limit" });
      }
      return each.apply(this, values);
    },
  });

  const blamingTemplate = <T>(attempt: () => T): T => {
    try {
      return attempt();
    } catch (caught) {
      if (caught instanceof DocsnipError) throw caught;
      // A syntax error draws its place on further lines.
      throw new DocsnipError(`bad template ${name}: ${messageOf(caught).replace(/\n.*\n/s, " ")}`, {
        code: "bad-template",
      });
    }
  };
  const template = handlebars.compile(text);
  const render = (view: object): string => {
    loops = 0;
    const output = template(view, { allowProtoPropertiesByDefault: false, allowProtoMethodsByDefault: false });
    checkExpansion(output.length);
    return output;
  };
  // The first rendering compiles, with patterns that backtrack on long runs of white space.
  blamingTemplate(() =>
    withinTime(`the template ${name}`, () => {
      new PlainTemplateCheck().accept(handlebars.parseWithoutProcessing(text));
      render({});
    })
  );
  return (view) => blamingTemplate(() => render(view));
}
