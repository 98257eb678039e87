// A lint rule: lib/ names a package as `npm:name@major`. `deno lint --fix` applies it.
// A plain name means nothing to another Deno project that imports mod.ts by its path or URL.
import manifest from "../package.json" with { type: "json" };

const VERSIONS: Record<string, string | undefined> = manifest.devDependencies;

/** How `specifier` must be written, if it names one of our dependencies. */
function withVersion(specifier: string): string | undefined {
  const [, written, part] = /^(?:npm:)?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(.*)$/.exec(specifier) ?? [];
  // Some names, such as `mdast`, stand for types alone.
  const name = written in VERSIONS ? written : `@types/${written}`;
  const major = VERSIONS[name]?.match(/(?:0\.)?\d+/)?.[0];
  return major && `npm:${name}@${major}${part}`;
}

const plugin: Deno.lint.Plugin = {
  name: "docsnip",
  rules: {
    "npm-specifier": {
      create(context) {
        if (!/(?:^|[\\/])lib[\\/]/.test(context.filename.replace(Deno.cwd(), ""))) return {};
        const check = ({ source }: { source: Deno.lint.Node | null }): void => {
          if (source?.type !== "Literal" || typeof source.value !== "string") return;
          const wanted = withVersion(source.value);
          if (!wanted || wanted === source.value) return;
          context.report({
            node: source,
            message: `write "${wanted}"`,
            hint: "deno lint --fix does so",
            fix: (fixer) => fixer.replaceText(source, JSON.stringify(wanted)),
          });
        };
        return {
          ImportDeclaration: check,
          ImportExpression: check,
          ExportNamedDeclaration: check,
          ExportAllDeclaration: check,
        };
      },
    },
  },
};

export default plugin;
