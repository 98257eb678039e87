import assert from "node:assert/strict";
import { win32 } from "node:path";
import { resolvePinPath } from "../../lib/document/resolve/locator.ts";
import { isInGit, isInside, relativePath } from "../../lib/project/paths.ts";

Deno.test("on Windows, a pin's path cannot name a drive or a share", () => {
  const from = { root: "C:\\repo", refDir: "C:\\repo\\docs" };
  for (
    const [written, expected] of [
      ["../src/a.ts", "C:\\repo\\src\\a.ts"],
      ["..\\src\\a.ts", "C:\\repo\\src\\a.ts"],
      ["/src/", "C:\\repo\\src"],
      ["D:/a.ts", "C:\\repo\\docs\\D:\\a.ts"],
      ["\\\\server\\share\\a.ts", "C:\\repo\\server\\share\\a.ts"],
    ]
  ) assert.equal(resolvePinPath(written, from, win32), expected);
});

Deno.test("on Windows, a folder holds its files in any case, and none of a sibling or another drive", () => {
  for (
    const [folder, path, expected] of [
      ["C:\\repo", "c:\\REPO\\a", true],
      ["C:\\", "C:\\a", true],
      ["\\\\server\\share\\", "\\\\server\\share\\a", true],
      ["C:\\repo", "C:\\repo-secrets\\a", false],
      ["C:\\repo", "D:\\repo\\a", false],
    ]
  ) assert.equal(isInside(folder, path, win32), expected, path);
});

Deno.test("on Windows, messages name files with forward slashes", () => {
  assert.equal(relativePath("C:\\repo\\docs", "C:\\repo\\docs\\a\\b.md", win32), "a/b.md");
  assert.equal(relativePath("C:\\repo\\docs", "C:\\repo\\src\\a.ts", win32), "../src/a.ts");
});

Deno.test(".git is known in each spelling that Windows takes for it", () => {
  for (const name of [".git", ".GIT", ".git.", ".git ", ".git::$INDEX_ALLOCATION"]) {
    assert.ok(isInGit(`C:\\repo\\${name}\\config`), name);
  }
  assert.ok(!isInGit("C:\\repo\\.github\\a") && !isInGit("C:\\repo\\a.git\\b"));
});
