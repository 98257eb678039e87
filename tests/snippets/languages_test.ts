import assert from "node:assert/strict";
import { extensionOf, fenceLanguageOf, isProse, languageOf } from "../../lib/snippets/languages.ts";

const pairs = (text) => text.trim().split(/\s+/).map((pair) => pair.split("="));

Deno.test("docsnip's own names win over Linguist's", () => {
  const expected = pairs(`
    a.js=js a.mjs=js a.ts=ts a.py=python a.sh=sh a.bash=bash a.h=c a.m=objectivec a.pl=perl a.cs=csharp a.svg=xml
    tsconfig.json=json pom.xml=xml a.blade.php=php Dockerfile.dev=dockerfile CMakeLists.txt=cmake
    a.ino=cpp a.typ=typst a.org=org a.tex=latex`);
  for (const [name, language] of expected) {
    assert.deepEqual([languageOf(name), fenceLanguageOf(name)], [language, language], name);
  }
});

Deno.test("a file's extension does not depend on the file that was asked about before it", () => {
  const expected = pairs("a.ts=ts a.mts=mts a.d.TS=ts ts= a.ts/b= a.ts\\ts= a.= .ts=ts a.ts?b=ts?b");
  for (const [earlier] of expected) {
    for (const [name, extension] of expected) {
      extensionOf(earlier);
      assert.equal(extensionOf(name), extension, `${name} after ${earlier}`);
    }
  }
});

Deno.test("Linguist labels a fence, and changes nothing else about the file", () => {
  const expected = pairs(`
    a.csproj=xml dir/Jenkinsfile=groovy c:\\dir\\.BASHRC=sh a.es6=js a.elm=elm a.f90=fortran a.v=verilog a.h.in=c
    a.b.cmake.in=cmake Cargo.lock=toml .gitignore=gitignore a.mdwn=markdown SConstruct=python a.hta=html
    https://example.com/a.elm?b.rkt#c=elm`);
  for (const [name, language] of expected) {
    assert.deepEqual([languageOf(name), fenceLanguageOf(name)], ["text", language], name);
  }
  assert.ok(!isProse(languageOf("a.mdwn")));
});

Deno.test("Quarto and R Markdown are no prose as sources, and their fence says Markdown", () => {
  for (const [name, language] of pairs("a.qmd=quarto a.Rmd=rmarkdown")) {
    assert.deepEqual([languageOf(name), isProse(language), fenceLanguageOf(name)], [language, false, "markdown"]);
  }
});

Deno.test("a name that says nothing for certain is text", () => {
  for (const name of ["LICENSE", "a.txt", "a.inc", "a.spec", "a.", "", "elm", "a.elm/b", "constructor", "a.toString"]) {
    assert.equal(fenceLanguageOf(name), "text", name);
  }
});
