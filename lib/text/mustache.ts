// Renders Mustache templates.
import { DocsnipError, hintText, messageOf, quote } from "../diagnostics/mod.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { lazy } from "../runtime/lazy.ts";
import { checkExpansion } from "./limits.ts";
import { escapeHtml } from "./markup.ts";

export interface MustacheOptions {
  /** How a value is spelled; `String` unless given. */
  show?: (value: unknown) => string;
  /** Whether a name that the view does not have is an error, rather than empty. */
  isStrict?: boolean;
}

const mustache = lazy(() =>
  // @ts-types="npm:@types/mustache@4"
  import("npm:mustache@4")
);

// Nested sections over lists multiply, even when they print nothing.
const MAX_LOOKUPS = 1_000_000;

/** Renders a template that anyone may have written: it reaches the view's own data only, and its work is bounded. */
export function renderMustache(template: string, view: object, options: MustacheOptions = {}): string {
  const { default: Mustache } = mustache();
  const show = options.show ?? String;
  let lookups = 0;
  let size = 0;

  class DataContext extends Mustache.Context {
    override push(inner: unknown): DataContext {
      this.#count();
      return new DataContext(inner, this);
    }
    override lookup(name: string): unknown {
      this.#count();
      if (name === ".") return this.view;
      const keys = name.split(".");
      const value = ownValue(this.view, keys[0]) === undefined
        ? this.parent?.lookup(name)
        : keys.reduce(ownValue, this.view);
      if (value !== undefined || !options.isStrict) return value;
      throw new DocsnipError(`the template has the unknown field ${quote(name)}`, {
        hint: hintText(suggest(name, Object.keys(view), "the fields are")),
      });
    }
    #count(): void {
      if (++lookups > MAX_LOOKUPS) throw new DocsnipError(`the template is over the limit of ${MAX_LOOKUPS} steps`);
    }
  }

  const counted = (text: string): string => {
    checkExpansion(size += text.length);
    return text;
  };
  const valueOf = (token: string[], context: DataContext): string => {
    const value = context.lookup(token[1]);
    return value === undefined || value === null ? "" : show(value);
  };
  const writer = new Mustache.Writer();
  writer.rawValue = (token: string[]): string => counted(token[1]);
  writer.unescapedValue = (token: string[], context: DataContext): string => counted(valueOf(token, context));
  writer.escapedValue = (token: string[], context: DataContext): string => counted(escapeHtml(valueOf(token, context)));
  try {
    return writer.render(template, new DataContext(view));
  } catch (caught) {
    throw caught instanceof DocsnipError ? caught : new DocsnipError(`bad template: ${messageOf(caught)}`);
  }
}

function ownValue(holder: unknown, key: string): unknown {
  const holds = typeof holder === "object" && holder !== null && Object.hasOwn(holder, key);
  return holds ? (holder as Record<string, unknown>)[key] : undefined;
}
