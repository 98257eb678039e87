// Other tools' markers, read as their owners read them.
import assert from "node:assert/strict";
import { foreignSnippetsOf } from "../lib/snippets/markers/foreign_markers.ts";
import { Source } from "../lib/snippets/source.ts";

/** The lines of the snippet "a", or why there are none. Lines are separated by " | ". */
function shown(lines) {
  const source = new Source({ path: "/a", name: "a", text: lines.replaceAll(" | ", "\n") });
  const snippet = foreignSnippetsOf(source).get("a");
  if (!snippet || snippet.unclosed !== undefined) return snippet ? `line ${snippet.unclosed + 1} is unclosed` : "none";
  const indexes = snippet.parts.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, at) => start + at));
  return indexes.filter((index) => !snippet.markerLines.includes(index)).map((at) => source.line(at)).join(" | ");
}

const EXAMPLES = {
  "every spelling of a region": [
    ["#region a", "#endregion"],
    ["//#region a", "//#endregion a"],
    ["/* #region a */", "/* #endregion */"],
    ["<!-- region a -->", "<!-- endregion a -->"],
    ["#pragma region a", "#pragma endregion the rest is a remark"],
    ['#Region "a"', "#End Region"],
    ["::#region a", "::#endregion"],
    ["# region a", "#endregion"],
    ["// Region: a", "// End region"],
    ["// Region a", "// End Region a"],
  ].map(([start, end]) => [`${start} | 1 | ${end} | 2`, "1"]),
  "prose about regions stays": [
    ["#region a | // Region of the bucket | #endregion", "// Region of the bucket"],
    ["#region a | // region lookup is slow | 1 | #endregion | 2", "// region lookup is slow | 1"],
    ["# region a | # region: north | # End region lookup. | # endregion", "# region: north | # End region lookup."],
    ["# region a | # region-based | # endregion", "# region-based"],
    ["// Region a", "none"],
  ],
  "regions nest and overlap": [
    ["#region a | # region b | 1 | #endregion | 2 | #endregion", "1 | 2"],
    ["#region a | 1 | #region b | 2 | #endregion a | 3 | #endregion b", "1 | 2"],
    ["#region a | #region b | 1 | #endregion", "line 1 is unclosed"],
  ],
  "words may stand around a tag": [
    ["// ANCHOR: a (for the guide) | 1 | f(); // ANCHOR_END: a", "1"],
    ["<x> <!-- tag::a[] --> | 1 | <!-- end::a[] done -->", "1"],
    ["/*tag::a[]*/ | 1 | /*end::a[]*/", "1"],
    ["# --8<-- [ start : a ] | 1 | --8<-- [end:a]", "1"],
    ["# [START a] note | 1 | # [END a]", "1"],
  ],
  "a tag that is only mentioned stays": [
    ['// ANCHOR: a | print("ANCHOR: b") | // ANCHOR_END: a', 'print("ANCHOR: b")'],
    ["// see tag::a[] below | 1 | // tag::a[] | 2 | // end::a[]", "2"],
    ["--8<-- [start:a] | # ;--8<-- [end:a] | --8<-- [end:a]", "# ;--8<-- [end:a]"],
  ],
  "hidden lines": [
    ["// [START a] | 1 | // [START_EXCLUDE silent] | 2 | // [END_EXCLUDE] | 3 | // [END a]", "1 | 3"],
    ["// [START_EXCLUDE] | // [START a] | 1 | // [END a] | // [END_EXCLUDE]", "1"],
    ["// [START a] | // [START_EXCLUDE] | 1 | // [END a]", "line 2 is unclosed"],
    ["// >> a | 1 | // >> (hide) | 2 | // << (hide) | // << a", "1"],
    ["# :snippet a | 1 | # :cloak | 2 | # :endcloak | # :endsnippet", "1"],
  ],
  "ends that close all, or switch": [
    ["# snippetysnip_begin:a | 1 | # snippetysnip_begin:b | 2 | # snippetysnip_end | 3", "1 | 2"],
    ["// --- snippet: a | 1 | // --- snip | 2 | // --- snip | 3", "1 | 3"],
    ["// --- snippet: a | 1 | // --- snippet: b | 2", "1"],
    ["//! [a] | 1 | //! [b] | //! [a]", "1 | //! [b]"],
  ],
};

for (const [title, examples] of Object.entries(EXAMPLES)) {
  Deno.test(`markers: ${title}`, () => {
    for (const [source, wanted] of examples) assert.equal(shown(source), wanted, source);
  });
}
