// The notices that must travel with a bundle.
import fs from "node:fs";
import path from "node:path";
import { REPOSITORY } from "./dependencies.js";

const NOTICE = /^(?:licen[cs]e|copying|notice|thirdpartynotice)/i;
/** Its data is in lib/snippets/linguist_table.ts. */
const LINGUIST = path.join(REPOSITORY, "node_modules", "linguist-languages");

/** The licences of the packages in these folders, as one text. */
export function licencesOf(folders) {
  const sections = [...folders, LINGUIST].map((folder) => {
    const read = (name) => fs.readFileSync(path.join(folder, name), "utf8").trim();
    const { name, version, license, author } = JSON.parse(read("package.json"));
    const notices = fs.readdirSync(folder).filter((file) => NOTICE.test(file)).sort().map(read);
    if (notices.length === 0 && !license) throw new Error(`${name} has no licence`);
    const text = notices.join("\n\n") || `By ${author?.name ?? author}, under the ${license} licence.`;
    return `${"=".repeat(80)}\n${name} ${version}\n\n${text}\n`;
  });
  return ["docsnip holds code or data of the following packages.\n", ...sections].join("\n");
}
