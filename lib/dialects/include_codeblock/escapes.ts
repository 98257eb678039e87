import { fromWindows1252 } from "../../text/encoding.ts";

/** The common entity names. Each row is a code point and the names that run on from it; `-` skips one. */
const ENTITY_ROWS = `
  34 quot - - - amp apos | 60 lt - gt | 338 OElig oelig | 352 Scaron scaron | 376 Yuml | 402 fnof | 710 circ | 732 tilde
  160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro
  182 para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil
  200 Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave
  218 Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml
  236 igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute
  254 thorn yuml | 913 Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma
  932 Tau Upsilon Phi Chi Psi Omega | 945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
  959 omicron pi rho sigmaf sigma tau upsilon phi chi psi omega | 8194 ensp emsp | 8201 thinsp - - zwnj zwj lrm rlm
  8211 ndash mdash - - - lsquo rsquo sbquo - ldquo rdquo bdquo - dagger Dagger bull - - - hellip | 8240 permil - prime
  8249 lsaquo rsaquo | 8364 euro | 8482 trade | 8592 larr uarr rarr darr harr | 8656 lArr uArr rArr dArr hArr
  8721 sum minus | 8730 radic | 8734 infin | 8776 asymp | 8800 ne equiv - - le ge | 9824 spades - - clubs - hearts diams`;

const ENTITIES = new Map(
  ENTITY_ROWS.trim().split(/\s*[|\n]\s*/).flatMap((row) => {
    const [first, ...names] = row.split(" ");
    return names.map((name, index) => [name, String.fromCodePoint(Number(first) + index)]);
  }),
);

const ESCAPE = /\\([!-/:-@[-`{-~])|&(?:#(\d{1,8})|#[xX]([\da-fA-F]{1,8})|([a-zA-Z\d]{2,8}));/g;

/** Decodes backslashes before punctuation, and HTML entities. An unknown entity stays as it is. */
export function decodeEscapes(value: string): string {
  return value.replace(ESCAPE, (whole, punctuation?: string, decimal?: string, hex?: string, name?: string) => {
    if (name !== undefined) return ENTITIES.get(name) ?? whole;
    return punctuation ?? characterAt(hex === undefined ? Number(decimal) : parseInt(hex, 16));
  });
}

function characterAt(code: number): string {
  if (code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return "\ufffd";
  // HTML reads the numbers of the high control characters as Windows-1252.
  return code < 0x100 ? fromWindows1252(Uint8Array.of(code)) : String.fromCodePoint(code);
}
