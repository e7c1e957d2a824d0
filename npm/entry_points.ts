/**
 * The library's entry points. Their one table is `exports` in deno.json: both builds and the tests
 * read it here, and `npm run entry-points` writes what follows from it into the two manifests.
 */
import { readFileSync, writeFileSync } from "node:fs";
import deno from "../deno.json" with { type: "json" };

export interface EntryPoint {
  /** As in `exports`: `./core`. */
  subpath: string;
  /** As a program imports it: `clearc/core`. */
  specifier: string;
  /** Its source, in the root: `core.ts`. */
  file: string;
}

export const ENTRY_POINTS: readonly EntryPoint[] = Object.entries(deno.exports).map((
  [subpath, path],
) => ({ subpath, specifier: `clearc${subpath.slice(1)}`, file: path.slice("./".length) }));

/** Each manifest's name and the text that it should have. */
export function manifestTexts(): [name: string, text: string][] {
  const npm = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  const withAssets = (entries: [string, unknown][], old: object): object =>
    Object.fromEntries([
      ...entries,
      ...Object.entries(old).filter(([name]) => /\.(?:json|wasm)$/.test(name)),
    ]);
  const built = (file: string, folder: string, ending: string): string =>
    `./dist/${folder}/${file.replace(/\.ts$/, ending)}`;

  npm.exports = withAssets(
    ENTRY_POINTS.map(({ subpath, file }) => {
      const module = built(file, "esm", ".js");
      const script = built(file, "script", ".js");
      return [subpath, { workerd: module, module, import: module, default: script }];
    }),
    npm.exports,
  );
  // TypeScript's older resolution does not read `exports`.
  npm.typesVersions["*"] = withAssets(
    ENTRY_POINTS.filter(({ subpath }) => subpath !== ".")
      .map(({ subpath, file }) => [subpath.slice("./".length), [built(file, "script", ".d.ts")]]),
    npm.typesVersions["*"],
  );
  const imports = Object.fromEntries(
    ENTRY_POINTS.map(({ specifier, file }) => [specifier, `./${file}`]),
  );
  const text = (manifest: object): string => `${JSON.stringify(manifest, null, 2)}\n`;
  return [["package.json", text(npm)], ["deno.json", text({ ...deno, imports })]];
}

if (import.meta.main) {
  for (const [name, text] of manifestTexts()) {
    writeFileSync(new URL(`../${name}`, import.meta.url), text);
  }
}
