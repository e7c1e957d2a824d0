// The reasons to refuse a rename that can be told before it is made. Each throws a Refusal.

import { analyze } from "../../../types.ts";
import { isName } from "../../lexical/names.ts";
import { append } from "../lists.ts";
import { Refusal } from "../text/notice.ts";
import type { FilePlace } from "../text/written_file.ts";
import { indexAt } from "../text/written_tree.ts";
import type { Unit, Workspace } from "../workspace.ts";
import type { Site } from "./occurrences.ts";
import { EXTERNAL, type NameUse, type Reading, type Survey, type Thing } from "./survey.ts";
import type { RenameTarget } from "./target.ts";

/**
 * Those of ISO C and the commonest of POSIX: a program may not define what they declare (7.1.3).
 */
const LIBRARY_HEADERS = (
  "complex ctype fenv inttypes locale math setjmp signal stdio stdlib string time wchar wctype " +
  "dirent dlfcn fcntl pthread strings unistd sys/mman sys/socket sys/stat sys/wait"
).split(" ").map((name) => `#include <${name}.h>\n`).join("");

export function inConfiguration({ flags }: Pick<Reading, "flags">): string {
  return flags.length === 0 ? "" : ` (with ${flags.join(" ")})`;
}

export function checkSpelling(
  { parser }: Workspace,
  unit: Unit,
  name: string,
  place: FilePlace,
): void {
  if (!isName(name)) throw new Refusal("invalid-name", `'${name}' is not an identifier`, place);
  // A word that a later standard takes would break the build when its compiler moves on.
  for (const std of [unit.std, "gnu23"] as const) {
    const options = { std, dialect: unit.dialect, target: unit.target, preprocess: false };
    const { diagnostics } = parser.parse(`void f(void) { goto ${name}; ${name}:; }`, options);
    if (diagnostics.length > 0) throw new Refusal("invalid-name", `'${name}' is a keyword`, place);
  }
  if (/^__(?:func__|FUNCTION__|PRETTY_FUNCTION__|VA_ARGS__|VA_OPT__|builtin_)/.test(name)) {
    throw new Refusal("invalid-name", `'${name}' belongs to the compiler`, place);
  }
}

/** Whether the target is the user's to rename, and every token of it can be edited. */
export function checkTarget(
  { old: { name } }: Survey,
  target: RenameTarget,
  place: FilePlace,
): void {
  const system = target.things.find(({ isSystem, reading }) => isSystem && !reading.forcing);
  if (system?.declaration) {
    const related = [{
      ...system.declaration,
      message: `declared here${inConfiguration(system.reading)}`,
    }];
    throw new Refusal("system-header", `'${name}' is declared in a system header`, place, related);
  }
  if (name === "main" && target.isExternal) {
    throw new Refusal("invalid-name", "'main' is the name by which the program is started", place);
  }
  const made = target.deciding.get(undefined)?.find((use) =>
    target.has(use) && !use.reading.forcing
  );
  if (made) {
    const message = `this gives '${name}' by ##, or from a macro outside the project's files${
      inConfiguration(made.reading)
    }`;
    throw new Refusal("pasted-name", message, made.place);
  }
  for (const site of target.sites) {
    const uses = target.deciding.get(site) ?? [];
    const [own, other] = [
      uses.find((use) => target.has(use)),
      uses.find((use) => !target.has(use)),
    ];
    if (own === undefined || other === undefined) continue;
    const where = site.definition
      ? `the body of the macro '${site.definition.name.text}'`
      : "this text";
    throw new Refusal(
      "shared-text",
      `${where} uses '${name}' for more than one thing`,
      site.file.place(site),
      [
        { ...own.place, message: `here for the one to rename${inConfiguration(own.reading)}` },
        { ...other.place, message: `here for another${inConfiguration(other.reading)}` },
      ],
    );
  }
}

/** Whether anything has the new name already, where the target would meet it. */
export function checkClashes(
  survey: Survey,
  target: RenameTarget,
  sites: readonly Site[],
  place: FilePlace,
): void {
  const { name } = survey.fresh;
  for (const { keys, declaration, reading } of survey.rivals) {
    const key = keys.find((key) => target.keys.has(key));
    if (key === undefined || reading.forcing) continue;
    const how = key === EXTERNAL ? "with external linkage" : "in the same scope";
    const message = `'${name}' is already ${declaration ? "declared" : "called"} ${how}${
      inConfiguration(reading)
    }`;
    throw new Refusal("name-clash", message, declaration ?? place);
  }
  if (name === "main" && target.isExternal) {
    throw new Refusal("name-clash", "'main' is the name by which the program is started", place);
  }
  for (const site of sites) {
    if (site.context !== "body" || !site.definition?.parameters?.includes(name)) continue;
    const message = `'${name}' is a parameter of the macro '${site.definition.name.text}'`;
    throw new Refusal("name-clash", message, site.file.place(site));
  }
}

/** Whether a string, which a rename leaves as it is, ties the program to one of the names. */
export function checkStrings(survey: Survey, target: RenameTarget): void {
  const isSymbol = ({ kind, block }: Thing): boolean =>
    (kind === "function" || kind === "object") && !block;
  for (const { kind, place, reading, thing } of survey.strings) {
    const symbols = survey.things.filter((each) => each.reading === reading && isSymbol(each));
    const isSeen = symbols.length > 0
      ? symbols.some((thing) => target.has({ thing }))
      : target.isExternal;
    if (kind === "rival" && isSeen) {
      const message = `'${survey.fresh.name}' is already the symbol of another declaration`;
      throw new Refusal("name-clash", message, place);
    }
    if (kind === "symbol" ? isSeen : kind === "jump" && target.has({ thing })) {
      throw new Refusal("stringified-name", `this string names '${survey.old.name}'`, place);
    }
  }
}

/**
 * Whether a local declaration in one branch would hide what a use in another means. Where one
 * reading has both, parsing the result shows it; but no bounded set of readings has every pair of
 * branches.
 */
export function checkCaptures(survey: Survey, target: RenameTarget): void {
  const ownUses = survey.uses.filter((use) => target.has(use));
  const sides = [[survey.rivals, ownUses], [target.things, survey.rivalUses]] as const;
  for (const [things, uses] of sides) {
    if (things.length === 0) continue;
    const byFile = new Map<string, (FilePlace & NameUse)[]>();
    for (const use of uses) {
      if (!use.isWeak) append(byFile, use.place.file, { ...use, ...use.place });
    }
    for (const inFile of byFile.values()) inFile.sort((a, b) => a.start - b.start);
    const byScope = new Map<string, Thing[]>();
    for (const thing of things) if (!thing.reading.forcing) append(byScope, thing.keys[0], thing);
    for (const same of byScope.values()) {
      const [{ block, declaration, nameSpace }] = same;
      if (block === undefined || declaration?.file !== block.file.path) continue;
      const readings = new Set(same.map(({ reading }) => reading));
      const isInside = (place: FilePlace | undefined): boolean =>
        place?.file === declaration.file && declaration.start <= place.start &&
        place.start < block.end;
      const inFile = byFile.get(declaration.file) ?? [];
      for (let at = indexAt(inFile, declaration.start) + 1; isInside(inFile[at]); at++) {
        const use = inFile[at];
        if (use.nameSpace !== nameSpace || readings.has(use.reading)) continue;
        if (use.thing?.block && isInside(use.thing.declaration)) continue;
        const message =
          `'${survey.fresh.name}' would be captured: this name would mean something else`;
        const by = `by this declaration${inConfiguration(same[0].reading)}`;
        throw new Refusal("changed-binding", message, use.place, [{ ...declaration, message: by }]);
      }
    }
  }
}

/** Whether the new name is a macro in a reading, or in any branch of its files. */
export function checkMacros(
  workspace: Workspace,
  survey: Survey,
  reading: Reading,
  place: FilePlace,
): void {
  const { name } = survey.fresh;
  for (const file of reading.files) {
    const site = survey.fresh.in(file).sites.find(({ context, definition }) =>
      context === "macro" && definition
    );
    if (site) throw new Refusal("name-clash", `'${name}' is a macro`, file.place(site));
  }
  const { unit } = reading;
  const main = workspace.file(unit.fileName, unit);
  const probe = `${reading.mentionsNewName ? main.text : ""}\n\n#ifdef ${name}\n${MARK}\n#endif\n`;
  if (!workspace.preprocess(unit, new Map([[main.path, probe]])).text.trimEnd().endsWith(MARK)) {
    return;
  }
  const result = workspace.preprocess({ ...unit, macros: true });
  const range = result.macros?.findLast((macro) => macro.name === name)?.range;
  const message = `'${name}' is ${range ? "a" : "a predefined"} macro${inConfiguration(reading)}`;
  throw new Refusal(
    "name-clash",
    message,
    range ? workspace.file(range.file, unit, result).place(range) : place,
  );
}

const MARK = '"is a macro"';

/** Whether the C library has a function or object of that name. */
export function isInLibrary({ parser }: Workspace, { target, std }: Unit, name: string): boolean {
  const options = { std, target: typeof target === "string" ? target : undefined };
  if (!parser.preprocess(LIBRARY_HEADERS, options).text.includes(name)) return false;
  const result = parser.parse(LIBRARY_HEADERS, options);
  return analyze(result).lookup(name, result.text.length)?.linkage === "external";
}
