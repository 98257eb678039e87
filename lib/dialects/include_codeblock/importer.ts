// Making the code block for an import link, from its source and a template.
import { basename, extname } from "node:path";
import type { Workspace } from "../kit/workspace.ts";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import { isUrl } from "../../snippets/reader.ts";
import { DocsnipError, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { MAX_TEXT_BYTES } from "../../text/limits.ts";
import { withLineEnds } from "../../text/lines.ts";
import { fenceFor } from "../../text/markup.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { aceModeOf } from "./ace_modes.ts";
import { type ImportLink, readLabel } from "./links.ts";
import type { Options } from "./options.ts";
import { ImportSource } from "./source.ts";
import { BUILT_IN_TEMPLATES, type Template } from "./templates.ts";

export interface ImporterOptions {
  /** Where a link's path starts from. */
  folder: string;
  defaults: Options;
}

/** Turns the links of one document into code blocks. */
export class Importer {
  readonly #files: Workspace;
  readonly #options: ImporterOptions;
  /** Failures are kept too, so that a dead server is waited for only once. */
  readonly #sources = new BoundedCache<ImportSource | DocsnipError>(MAX_TEXT_BYTES);
  readonly #templates = new Map<string, Promise<Template>>();

  constructor(files: Workspace, options: ImporterOptions) {
    this.#files = files;
    this.#options = options;
  }

  async render(link: ImportLink, warn: (message: string) => void): Promise<string> {
    const { options, slice } = readLabel(link, this.#options.defaults);
    const content = (await this.#source(link.path)).content(options, slice);
    const template = BUILT_IN_TEMPLATES.get(options.template) ?? await this.#customTemplate(options.template);
    const fileName = basename(isUrl(link.path) ? link.path.replace(/[?#].*/s, "") : link.path);
    const mode = await modeFor(options.lang, fileName);
    if (mode === undefined) warn(`no language is known for ${quote(fileName)}; lang:"NAME" in the label sets one`);
    const lang = options.fixlang && mode === "c_cpp" ? "cpp" : mode ?? "";
    const backtick = fenceFor(content);
    return template({ ...options, lang, content, fileName, originalPath: link.path, count: link.count, backtick });
  }

  async #source(written: string): Promise<ImportSource> {
    const path = isUrl(written) ? written : this.#files.absolute(this.#options.folder, written);
    const source = this.#sources.get(path) ?? await this.#files.readTextOrUrl(path).then(
      (text) => this.#sources.set(path, new ImportSource(text, this.#files.nameOf(path)), text.length),
      (caught) => this.#sources.set(path, inputErrorOrThrow(caught), 0),
    );
    if (source instanceof DocsnipError) throw source;
    return source;
  }

  #customTemplate(path: string): Promise<Template> {
    if (!this.#templates.has(path)) this.#templates.set(path, loadTemplate(path, this.#files));
    return this.#templates.get(path)!;
  }
}

async function modeFor(lang: string, fileName: string): Promise<string | undefined> {
  if (lang === "") return await aceModeOf(extname(fileName));
  return lang.startsWith(".") ? await aceModeOf(lang) ?? lang : lang;
}

async function loadTemplate(path: string, files: Workspace): Promise<Template> {
  if (files.kindOf(path) !== "file") {
    const hint = suggest(path, BUILT_IN_TEMPLATES.keys(), "a template is a file, or one of");
    throw new DocsnipError(`no template ${quote(path)}`, { code: "bad-template", hint });
  }
  const { compileHandlebars } = await import("./handlebars.ts");
  return await compileHandlebars(withLineEnds(files.readText(path), "\n"), files.nameOf(path));
}
