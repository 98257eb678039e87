let modes: Promise<Map<string, string>> | undefined;

/** The Ace editor's mode for an extension, dot included. Of several languages that list it, the last wins. */
export async function aceModeOf(extension: string): Promise<string | undefined> {
  return (await (modes ??= loadModes())).get(extension);
}

async function loadModes(): Promise<Map<string, string>> {
  const { default: languages } = await import("npm:language-map@1/languages.json", { with: { type: "json" } });
  return new Map(
    Object.values<{ aceMode: string; extensions?: string[] }>(languages).flatMap(({ aceMode, extensions = [] }) =>
      extensions.map((extension) => [extension, aceMode])
    ),
  );
}
