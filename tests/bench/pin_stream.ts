// The library as a filter, with the same reads and writes as the command line.
import { readChunks, writeAll } from "../../lib/runtime/stdio.ts";
import { PinStream } from "../../mod.ts";

const chunks = readChunks(0, { name: "<stdin>" });
const input = new ReadableStream({
  async pull(controller) {
    const { done, value } = await chunks.next();
    if (done) controller.close();
    else controller.enqueue(value.slice());
  },
});
await input.pipeThrough(new PinStream()).pipeTo(new WritableStream({ write: (bytes) => void writeAll(1, bytes) }));
