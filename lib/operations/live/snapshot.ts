// A project at one moment, between two edits.
import { type Diagnostic, inputErrorOrThrow, unlessRefused } from "../../diagnostics/mod.ts";
import { resolvePinPath } from "../../document/resolve/locator.ts";
import type { Resolver } from "../../document/resolve/resolver.ts";
import type { Origin } from "../../document/resolve/snippet.ts";
import type { Pin } from "../../document/syntax/pin.ts";
import type { PinSite } from "../../document/syntax/pin_sites.ts";
import type { Project } from "../../project/project.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import type { SourceCache } from "../../snippets/cache.ts";
import { isUrl } from "../../snippets/reader.ts";
import { Source } from "../../snippets/source.ts";
import { decodeText } from "../../text/encoding.ts";
import { staleDiagnostics } from "../check.ts";
import { pinsIn, scan } from "../inventory.ts";
import { Planner, type PlannerOptions, type StaleDocument } from "../plan_update.ts";

/** A well-formed pin, and where it leads. */
export interface PinUse {
  /** The real path of its document. */
  document: string;
  site: PinSite;
  pin: Pin;
  /** The real path of its source, which need not exist. Undefined for a URL, and for a glob that gives no one file. */
  target: string | undefined;
}

/** What `check` says of one document, and what that rests on. */
export interface DocumentReport {
  diagnostics: Diagnostic[];
  uses: PinUse[];
  /** The real paths of the files and folders that its pins read, or would read. */
  dependencies: Set<string>;
}

export function emptyReport(): DocumentReport {
  return { diagnostics: [], uses: [], dependencies: new Set() };
}

type Search = Required<Pick<PlannerOptions, "searchesForMoves">>;

/** It reads a file when it is first asked about, and remembers it. */
export class Snapshot {
  readonly project: Project;
  /** Gives sources as they stand, so that their line numbers are those that an editor shows. */
  readonly resolver: Resolver;
  readonly doctitles: PlannerOptions["doctitles"];
  readonly #options: Omit<PlannerOptions, "mode">;
  readonly #planners = new Map<boolean, Planner>();

  constructor(project: Project, options: Omit<PlannerOptions, "mode"> & { cache: SourceCache }) {
    this.project = project;
    this.resolver = project.resolver({ cache: options.cache });
    this.doctitles = options.doctitles;
    this.#options = options;
  }

  async report(path: string, search: Search): Promise<DocumentReport> {
    const report = emptyReport();
    const add = (diagnostic: Diagnostic): void => void report.diagnostics.push(diagnostic);
    const planner = this.#plannerFor(search);
    try {
      const content = planner.read(path, add);
      if (!content) return report;
      const stale = await this.#plan(planner, path, content, add);
      if (stale) staleDiagnostics(stale).forEach(add);
      const name = this.project.guard.nameOf(path);
      const document = unlessRefused(() => new Source({ path, name, ...decodeText(content, name) }));
      if (!document) return report;
      const { pins, nearMissPaths } = scan(document, false);
      await whenLoaded(() => {
        report.uses = this.usesIn(document, pins);
        report.dependencies = this.#dependenciesOf(report.uses);
        for (const written of nearMissPaths) {
          this.#addPath(report.dependencies, written, this.resolver.documentOrigin(path));
        }
      });
    } catch (caught) {
      add(inputErrorOrThrow(caught).toDiagnostic());
    }
    return report;
  }

  /** What `update` would make of a document, if that is stale, and its other problems. */
  async refresh(path: string, search: Search): Promise<{ stale?: StaleDocument; diagnostics: Diagnostic[] }> {
    const diagnostics: Diagnostic[] = [];
    const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
    const planner = this.#plannerFor(search);
    const content = planner.read(path, report);
    return { stale: content && await this.#plan(planner, path, content, report), diagnostics };
  }

  /** It may throw `NotLoaded`. */
  usesIn(document: Source, sites: readonly PinSite[] = pinsIn(document, false)): PinUse[] {
    if (sites.length === 0) return [];
    const origin = this.resolver.documentOrigin(document.path);
    return sites.flatMap((site) => {
      const pin = unlessRefused(() => site.parse(origin.defaults));
      return pin ? [{ document: document.path, site, pin, target: this.#targetOf(pin, origin) }] : [];
    });
  }

  async #plan(planner: Planner, ...[path, content, report]: Parameters<Planner["plan"]>): ReturnType<Planner["plan"]> {
    // No walk has read this project's configs, and one that has just been edited may need its parser.
    await whenLoaded(() => this.project.defaultsFor(path));
    return await planner.plan(path, content, report);
  }

  #plannerFor({ searchesForMoves }: Search): Planner {
    if (!this.#planners.has(searchesForMoves)) {
      const options = { ...this.#options, mode: "check", searchesForMoves } as const;
      this.#planners.set(searchesForMoves, new Planner(this.project, options));
    }
    return this.#planners.get(searchesForMoves)!;
  }

  #targetOf(pin: Pin, origin: Origin): string | undefined {
    const path = unlessRefused(() => this.resolver.locate(pin, origin));
    if (path === undefined || isUrl(path)) return undefined;
    return unlessRefused(() => this.project.reader.locate(path)) ?? this.project.guard.resolve(path).path;
  }

  #dependenciesOf(uses: readonly PinUse[], found = new Set<string>()): Set<string> {
    for (const { document, pin, target } of uses) {
      const origin = this.resolver.documentOrigin(document);
      const { template, templateFolder: refDir = origin.refDir } = pin;
      if (template !== undefined) this.#addPath(found, template, { ...origin, refDir });
      if (pin.path.includes("*")) this.#addPath(found, pin.path, origin);
      if (target === undefined || found.has(target)) continue;
      found.add(target);
      // A source that is a document has a report of its own, through which a change is passed on.
      const source = this.#options.documents.has(target)
        ? undefined
        : unlessRefused(() => this.resolver.loader.load(target));
      if (source) this.#dependenciesOf(unlessRefused(() => this.usesIn(source)) ?? [], found);
    }
    return found;
  }

  /** Adds the file that a pin's path names, or the folder in which its glob starts. */
  #addPath(found: Set<string>, written: string, origin: Origin): void {
    const fixed = written.replace(/[^\\/]*\*.*/s, "") || ".";
    if (!isUrl(fixed)) found.add(this.project.guard.resolve(resolvePinPath(fixed, origin)).path);
  }
}
