// These run the logic against stand-ins, on any system.
import assert from "node:assert/strict";
import { consoleWriter, retryWhileLocked } from "../../lib/runtime/windows.ts";

function failingWith(...codes) {
  return () => {
    if (codes.length > 0) throw Object.assign(new Error(), { code: codes.shift() });
    return "renamed";
  };
}

Deno.test("a passing lock is waited for", () => {
  const waits = [];
  assert.equal(retryWhileLocked(failingWith("EPERM", "EBUSY", "EACCES"), (time) => waits.push(time)), "renamed");
  assert.deepEqual(waits, [10, 20, 50]);
});

Deno.test("a lasting lock is an error after two seconds, and another failure is one at once", () => {
  let waited = 0;
  const wait = (time) => waited += time;
  assert.throws(() => retryWhileLocked(failingWith("ENOSPC"), wait), { code: "ENOSPC" });
  assert.equal(waited, 0);
  assert.throws(() => retryWhileLocked(failingWith(...Array(100).fill("EBUSY")), wait), { code: "EBUSY" });
  assert.equal(waited, 1980);
});

Deno.test("a console gets whole characters, wherever the bytes are split", () => {
  const text = "\ufeffé → 똠 😀\n";
  const bytes = new TextEncoder().encode(text);
  for (let split = 0; split <= bytes.length; split++) {
    const written = [];
    const write = consoleWriter({ write: (part) => written.push(part) });
    write(bytes.subarray(0, split));
    write(bytes.subarray(split));
    assert.equal(written.join(""), text);
    assert.ok(written.every((part) => part.isWellFormed()));
  }
});
