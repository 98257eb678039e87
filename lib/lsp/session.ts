// The server's state: the editor's documents and folders, and the live check of each project that they belong to.
import {
  type ClientCapabilities,
  CodeLensRefreshRequest,
  type Connection,
  DidChangeWatchedFilesNotification,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
} from "npm:vscode-languageserver@11";
import { TextDocument } from "npm:vscode-languageserver-textdocument@1";
import { messageOf, spellDiagnostic, unlessRefused } from "../diagnostics/mod.ts";
import type { LiveListener, LiveSurroundings } from "../operations/live/mod.ts";
import { FolderWatcher } from "../operations/watch/folder_watcher.ts";
import type { ProjectOptions } from "../project/project.ts";
import { Publisher } from "./diagnostics.ts";
import { Files, realPathOf } from "./files.ts";
import { Projects } from "./projects.ts";
import type { FileRequest } from "./request.ts";

export interface SessionOptions {
  /** What the shared flags ask for. */
  options: ProjectOptions & { cwd: string };
  env: LiveSurroundings["env"];
}

export class Session {
  readonly #connection: Connection;
  readonly #files = new Files();
  readonly #publisher: Publisher;
  readonly #projects: Projects;
  /** The real path of each open document, by URI. */
  readonly #paths = new Map<string, string>();
  readonly #told = new Set<string>();
  #capabilities: ClientCapabilities = {};
  /** For an editor that does not watch the disk itself. */
  #watcher: FolderWatcher | undefined;
  #watching: Promise<void> | undefined;
  #isClosed = false;

  constructor(connection: Connection, { options, env }: SessionOptions) {
    this.#connection = connection;
    this.#publisher = new Publisher(connection, this.#files);
    this.#projects = new Projects(options, { files: this.#files, env }, (root) => this.#listenerFor(root));

    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => this.#takeText(document));
    documents.onDidClose(({ document }) => this.#dropText(document));
    documents.listen(connection);
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const path of changes.flatMap(({ uri }) => realPathOf(uri) ?? [])) this.#projects.touch(path);
    });
  }

  /** Starts to check the projects of the workspace's folders. */
  start(folders: readonly string[], capabilities: ClientCapabilities): void {
    this.#capabilities = capabilities;
    if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      this.#connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
        .catch((caught) => this.#log(`the editor does not watch files: ${messageOf(caught)}`));
    } else this.#watching ??= this.#watchDisk();
    this.#openFolders(folders);
  }

  /** Starts afresh with these folders. */
  changeFolders(added: readonly string[], removed: readonly string[]): Promise<void> {
    const kept = [...this.#files.folders.values()].filter((uri) => !removed.includes(uri));
    const closing = this.#projects.close();
    this.#publisher.clear();
    this.#openFolders([...kept, ...added]);
    return closing;
  }

  /** Undefined for a file that is in no project, or that a pin could not read. */
  async requestFor(uri: string): Promise<FileRequest | undefined> {
    const path = this.#paths.get(uri) ?? realPathOf(uri);
    const check = path === undefined ? undefined : this.#projects.of(path);
    if (path === undefined || !check) return undefined;
    const snapshot = await check.snapshot();
    const source = unlessRefused(() => snapshot.resolver.loader.load(path));
    return source && { files: this.#files, check, snapshot, source, document: this.#files.documentAt(path) };
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#projects.close();
    this.#watcher?.close();
    await this.#watching;
  }

  #openFolders(uris: readonly string[]): void {
    const { folders, texts } = this.#files;
    folders.clear();
    for (const uri of uris) {
      const path = realPathOf(uri);
      if (path !== undefined) folders.set(path, uri);
    }
    for (const path of folders.keys()) this.#projects.openFolder(path);
    for (const path of texts.keys()) this.#projects.openFile(path);
  }

  #takeText(document: TextDocument): void {
    const isNew = !this.#paths.has(document.uri);
    const path = this.#paths.get(document.uri) ?? realPathOf(document.uri);
    if (path === undefined || typeof document.getText() !== "string") return;
    this.#paths.set(document.uri, path);
    this.#files.open(path, document);
    if (isNew) this.#projects.openFile(path);
    this.#projects.touch(path, { isTyping: !isNew });
  }

  #dropText({ uri }: TextDocument): void {
    const path = this.#paths.get(uri);
    if (path === undefined) return;
    this.#paths.delete(uri);
    this.#files.close(path);
    this.#projects.touch(path);
  }

  async #watchDisk(): Promise<void> {
    this.#watcher = new FolderWatcher((folder, caught) => this.#log(`cannot watch ${folder}: ${messageOf(caught)}`));
    while (!this.#isClosed) {
      for (const path of await this.#watcher.changes(() => true, Infinity)) this.#projects.touch(path);
    }
  }

  #listenerFor(root: string): LiveListener {
    return {
      onReport: (path, report) => {
        // Every project hears of every open file, but only one speaks for it.
        if ((this.#projects.rootOf(path) ?? root) === root) this.#publisher.publish(path, report);
      },
      onProblem: (diagnostic) => {
        const message = `docsnip: ${spellDiagnostic(diagnostic)}`;
        const isNews = diagnostic.severity === "error" && diagnostic.code !== "not-searched" &&
          !this.#told.has(message);
        this.#told.add(message);
        if (isNews) {
          this.#connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
        } else this.#log(message);
      },
      onPaths: (paths) => (this.#watcher?.cover(paths) ?? 0) > 0,
      onUsesChanged: () => {
        if (!this.#capabilities.workspace?.codeLens?.refreshSupport) return;
        this.#connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
      },
      onBug: (caught) => this.#connection.console.error(`internal error: ${(caught as Error).stack ?? caught}`),
    };
  }

  #log(message: string): void {
    if (!this.#isClosed) this.#connection.console.warn(message);
  }
}
