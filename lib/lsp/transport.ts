// Messages over a pair of byte streams. The library's own reader answers no malformed message, and stalls after one.
import { Buffer } from "node:buffer";
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  type Disposable,
  ErrorCodes,
  Message,
  type MessageReader,
  type MessageWriter,
  type ResponseMessage,
} from "npm:vscode-languageserver@11";
import { messageOf } from "../diagnostics/mod.ts";
import { fromUtf8, toUtf8 } from "../text/bytes.ts";

const HEADER_END = "\r\n\r\n";
/** Not tied to the start of a line, so that the rest of a message whose length was too short is passed over. */
const CONTENT_LENGTH = /content-length:[ \t]*(\d{1,9})[ \t]*(?:\r\n|$)/i;

export class Writer extends AbstractMessageWriter implements MessageWriter {
  readonly #write: (bytes: Uint8Array) => unknown;

  constructor(write: (bytes: Uint8Array) => unknown) {
    super();
    this.#write = write;
  }

  write(message: Message): Promise<void> {
    const body = toUtf8(JSON.stringify(message));
    this.#write(Buffer.concat([toUtf8(`Content-Length: ${body.length}${HEADER_END}`), body]));
    return Promise.resolve();
  }

  end(): void {}
}

export class Reader extends AbstractMessageReader implements MessageReader {
  readonly #writer: Writer;
  #deliver: DataCallback | undefined;

  /** `writer` takes the answers to malformed messages. */
  constructor(writer: Writer) {
    super();
    this.#writer = writer;
  }

  listen(deliver: DataCallback): Disposable {
    this.#deliver = deliver;
    return { dispose: () => (this.#deliver = undefined) };
  }

  /** Delivers the messages of `input`. The last is always `exit`, after which nothing more is read. */
  async read(input: AsyncIterable<Uint8Array>): Promise<void> {
    for await (const body of bodiesIn(input)) {
      const message = this.#parse(body);
      if (Message.isNotification(message) && message.method === "exit") break;
      try {
        if (message) this.#deliver?.(message);
      } catch (caught) {
        this.#refuse(null, ErrorCodes.InvalidRequest, `the message is malformed: ${messageOf(caught)}`);
      }
    }
    this.#deliver?.({ jsonrpc: "2.0", method: "exit" } as Message);
  }

  #parse(body: Uint8Array | undefined): Message | undefined {
    if (!body) return this.#refuse(null, ErrorCodes.ParseError, "the header has no valid Content-Length");
    let value: Partial<ResponseMessage> | null;
    try {
      value = JSON.parse(fromUtf8(body));
    } catch (caught) {
      return this.#refuse(null, ErrorCodes.ParseError, `the message is not JSON: ${messageOf(caught)}`);
    }
    const message = value as Message;
    if ([Message.isRequest, Message.isNotification, Message.isResponse].some((is) => is(message))) return message;
    const id = typeof value?.id === "number" || typeof value?.id === "string" ? value.id : null;
    return this.#refuse(id, ErrorCodes.InvalidRequest, "the message is no request, notification or response");
  }

  #refuse(id: ResponseMessage["id"], code: number, message: string): undefined {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    this.#writer.write(response);
  }
}

/** The body of each message, or undefined for a header that gives no length. */
async function* bodiesIn(input: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array | undefined> {
  let pieces: Buffer[] = [];
  let size = 0;
  let bodyLength: number | undefined;
  for await (const chunk of input) {
    pieces.push(Buffer.from(chunk));
    if ((size += chunk.length) < (bodyLength ?? 0)) continue;
    let rest = Buffer.concat(pieces);
    for (;;) {
      if (bodyLength === undefined) {
        const end = rest.indexOf(HEADER_END);
        if (end < 0) break;
        const length = CONTENT_LENGTH.exec(rest.toString("latin1", 0, end))?.[1];
        rest = rest.subarray(end + HEADER_END.length);
        if (length === undefined) yield undefined;
        else bodyLength = Number(length);
      } else if (rest.length >= bodyLength) {
        yield rest.subarray(0, bodyLength);
        rest = rest.subarray(bodyLength);
        bodyLength = undefined;
      } else break;
    }
    pieces = [rest];
    size = rest.length;
  }
}
