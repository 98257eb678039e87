// How the address of a link must change when its text moves from one file to another.
import path from "node:path";
import { isUrl } from "../../snippets/reader.ts";

/** An address with a scheme, or a place in the page itself. */
const FIXED = /^(?:[a-z][a-z\d+.-]*:|[#?]|$)/i;
/** A site's generator fills these in: `{{ site.url }}`, `@site/`, `~/`, `$lib/`. */
const PLACEHOLDER = /^[{@~$<]/;
/** The `#` of a character reference starts no fragment. */
const PATH_PART = /^(?:&#\w+;|[^?#])*/;

/** The move of some prose from its source into the folder of a document. */
export class Move {
  readonly #source: string;
  readonly #folder: string;
  readonly #exists: (path: string) => boolean;
  readonly #isComment: boolean;

  /** The links of a doc comment mostly name declarations, so there only those that find a file move. */
  constructor(source: string, folder: string, exists: (path: string) => boolean, isComment: boolean) {
    this.#source = source;
    this.#folder = folder;
    this.#exists = exists;
    this.#isComment = isComment;
  }

  get changesFolder(): boolean {
    return isUrl(this.#source) || path.dirname(this.#source) !== this.#folder;
  }

  /** The address to write in place of `written`, which reads as `address` once its escapes are undone. */
  rewrite(written: string, address: string = written): string {
    if (FIXED.test(address) || !this.changesFolder) return written;
    if (isUrl(this.#source)) return this.#onTheWeb(address) ?? written;
    if (/^[\\/]/.test(address)) return written;
    const file = decode(PATH_PART.exec(address)![0]);
    const sourceFolder = path.dirname(this.#source);
    if (!this.#exists(path.join(sourceFolder, file))) {
      if (this.#isComment || PLACEHOLDER.test(file) || this.#exists(path.join(this.#folder, file))) return written;
    }
    const [writtenPath] = PATH_PART.exec(written)!;
    return this.#fromDocument(writtenPath.split("/"), sourceFolder) + written.slice(writtenPath.length);
  }

  #onTheWeb(address: string): string | undefined {
    if (this.#isComment || PLACEHOLDER.test(address) || !URL.canParse(address, this.#source)) return undefined;
    // The source's password must not get into the document.
    const url = Object.assign(new URL(address, this.#source), { username: "", password: "" });
    return url.href.replace(/[()'|\\]/g, percentEncode);
  }

  /**
   * The author's steps keep their spelling. Only folders below the one that holds both files are named, so that the
   * result is the same wherever the project is checked out.
   */
  #fromDocument(steps: readonly string[], sourceFolder: string): string {
    const way = path.relative(this.#folder, sourceFolder).split(path.sep);
    const ups = way.lastIndexOf("..") + 1;
    const here = ups === 0 ? [] : this.#folder.split(path.sep).slice(-ups);
    const target = way.slice(ups).map((name) => encodeURIComponent(name).replace(/[()'*]/g, percentEncode));
    const isFolder = /^\.{0,2}$/.test(steps.at(-1)!);
    for (const step of isFolder ? steps : steps.slice(0, -1)) {
      if (step === ".." && target.length > 0 && target.at(-1) !== "..") target.pop();
      else if (step !== "." && step !== "") target.push(step);
    }
    while (here.length > 0 && target.length > 0 && decode(target[0]) === here[0]) {
      here.shift();
      target.shift();
    }
    const moved = [...here.map(() => ".."), ...target, isFolder ? "" : steps.at(-1)].join("/");
    // Bundlers take an address without its `./` for a package, and a colon would make a scheme.
    const needsDot = moved === "" || (!moved.startsWith("../") && (steps[0] === "." || /^[^/]*:/.test(moved)));
    return needsDot ? `./${moved}` : moved;
  }
}

function percentEncode(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
