// The language server. It maps each request to its feature, proposes edits, and never writes a file itself.
import { pathToFileURL } from "node:url";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  type InitializeParams,
  LSPErrorCodes,
  Position,
  Range,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
} from "npm:vscode-languageserver@11";
import { createProtocolConnection } from "npm:vscode-languageserver@11/node";
import { inputErrorOrThrow, spellDiagnostic } from "../diagnostics/mod.ts";
import { CODE_ACTION_KINDS, codeActions } from "./code_actions.ts";
import { codeLenses } from "./code_lens.ts";
import { completions, TRIGGER_CHARACTERS } from "./completion.ts";
import { definition } from "./definition.ts";
import type { Span } from "./files.ts";
import { hover } from "./hover.ts";
import { outline } from "./outline.ts";
import { references } from "./references.ts";
import { prepareRename, rename } from "./rename.ts";
import type { FileRequest } from "./request.ts";
import { Session, type SessionOptions } from "./session.ts";
import { Reader, Writer } from "./transport.ts";

export interface ServerOptions extends SessionOptions {
  input: AsyncIterable<Uint8Array>;
  write(bytes: Uint8Array): unknown;
  version: string;
}

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
  codeActionProvider: { codeActionKinds: CODE_ACTION_KINDS },
  referencesProvider: true,
  codeLensProvider: {},
  renameProvider: { prepareProvider: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves until the editor says `exit` or closes the input. Returns the exit code that the protocol asks for. */
export async function serve(options: ServerOptions): Promise<number> {
  const writer = new Writer(options.write);
  const reader = new Reader(writer);
  let exit: (exitCode: number) => void;
  const exited = new Promise<number>((resolve) => (exit = resolve));
  const lifecycle = { shutdownReceived: false, initialize(): void {}, exit: (exitCode: number) => exit(exitCode) };
  const connection = createConnection((logger) => createProtocolConnection(reader, writer, logger), lifecycle);
  const session = new Session(connection, options);

  let initialization: InitializeParams | undefined;
  connection.onInitialize((params) => {
    initialization = params;
    return { capabilities: CAPABILITIES, serverInfo: { name: "docsnip", version: options.version } };
  });
  connection.onInitialized(() => {
    session.start(foldersIn(initialization!), initialization!.capabilities);
    if (!initialization!.capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
      session.changeFolders(added.map(({ uri }) => uri), removed.map(({ uri }) => uri))
    );
  });
  const unanswered = new Set<Promise<unknown>>();
  connection.onShutdown(async () => void await Promise.allSettled(unanswered));
  addFeatures(connection, (params, feature) => {
    if (!initialization) throw new ResponseError(ErrorCodes.ServerNotInitialized, "initialize must come first");
    if (lifecycle.shutdownReceived) throw new ResponseError(ErrorCodes.InvalidRequest, "the server has shut down");
    const answer = answerWith(session, params, feature).finally(() => unanswered.delete(answer));
    unanswered.add(answer);
    return answer;
  });

  connection.listen();
  try {
    await reader.read(options.input);
    const exitCode = await exited;
    await Promise.allSettled(unanswered);
    return exitCode;
  } finally {
    await session.close();
    connection.dispose();
  }
}

function foldersIn({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [pathToFileURL(rootPath).href] : [];
}

type Feature<T> = (request: FileRequest) => T | Promise<T>;
type Answerer = <T>(params: { textDocument: TextDocumentIdentifier }, feature: Feature<T>) => Promise<T | null>;

function addFeatures(connection: Connection, answer: Answerer): void {
  const atCursor = <T>(
    params: TextDocumentPositionParams,
    feature: (request: FileRequest, cursor: Span) => Promise<T>,
  ): Promise<T | null> => {
    expectParams(Position.is(params?.position));
    return answer(params, (request) => feature(request, request.files.cursorAt(request.source.path, params.position)));
  };
  connection.onCompletion((params) => atCursor(params, completions));
  connection.onHover((params) => atCursor(params, hover));
  connection.onDefinition((params) => atCursor(params, definition));
  connection.onReferences((params) => atCursor(params, references));
  connection.onPrepareRename((params) => atCursor(params, prepareRename));
  connection.onRenameRequest((params) => {
    expectParams(typeof params?.newName === "string");
    return atCursor(params, (request, cursor) => rename(request, cursor, params.newName));
  });
  connection.onDocumentSymbol((params) => answer(params, outline));
  connection.onCodeLens((params) => answer(params, codeLenses));
  connection.onCodeAction((params) => {
    expectParams(Range.is(params?.range));
    return answer(params, (request) => codeActions(request, params));
  });
}

async function answerWith<T>(
  session: Session,
  params: { textDocument: TextDocumentIdentifier },
  feature: Feature<T>,
): Promise<T | null> {
  expectParams(typeof params?.textDocument?.uri === "string");
  try {
    const request = await session.requestFor(params.textDocument.uri);
    return request ? await feature(request) : null;
  } catch (caught) {
    throw new ResponseError(LSPErrorCodes.RequestFailed, spellDiagnostic(inputErrorOrThrow(caught).toDiagnostic()));
  }
}

function expectParams(areValid: boolean): void {
  if (!areValid) throw new ResponseError(ErrorCodes.InvalidParams, "the request's parameters are malformed");
}
