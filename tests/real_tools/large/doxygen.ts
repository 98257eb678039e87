import assert from "node:assert/strict";
import {
  assertHidesPins,
  assertShowsCode,
  elements,
  inFolder,
  pinEach,
  SNIPPETS,
  updated,
} from "../../support/pages.ts";

Deno.test("Doxygen shows pinned code, and no pin in an HTML comment", async () => {
  const header = pinEach((pin, index) => `/// Does.\n///\n/// <!-- ${pin} -->\nvoid f${index}();\n`);
  const config = "QUIET = YES\nGENERATE_HTML = NO\nGENERATE_LATEX = NO\nGENERATE_XML = YES\nXML_PROGRAMLISTING = NO\n";
  await inFolder(
    { "a.h": await updated("a.h", `/// \\file\n\n${header}`), Doxyfile: config },
    async ({ run, read }) => {
      assert.equal((await run("doxygen")).stderr, "");
      // Doxygen itself puts a zero-width joiner into each `*/`.
      const xml = read("xml/a_8h.xml").replaceAll("<sp/>", " ").replaceAll("&amp;zwj;", "");
      assertShowsCode(elements(xml, "memberdef"), SNIPPETS, "programlisting");
      assertHidesPins(xml);
    },
  );
});
