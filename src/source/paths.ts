// Paths as the system follows them. Behind a symbolic link, `..` leads elsewhere than its spelling
// suggests, and one folder may have several names. Only the option `realPath` can tell.

/** Follows symbolic links. A folder's path ends in a slash. Undefined if nothing is there. */
type RealPath = (path: string) => string | undefined;

/** The directory that the bundled headers seem to be in. */
export const BUNDLED = "<clearc>/";

const ROOT = /^(?:[A-Za-z]:\/|\/{1,2})?/;
/** Most paths have none of these, and each file of a project looks for hundreds. */
const MAY_CHANGE = /\\|\/\/|(?:^|\/)\.|\/$/;

/** Splits a path into its root and its names, which include `..` but not `.`. */
function split(path: string): [root: string, names: string[]] {
  const slashed = path.replaceAll("\\", "/");
  const root = ROOT.exec(slashed)?.[0] ?? "";
  return [root, slashed.slice(root.length).split("/").filter((it) => it !== "." && it !== "")];
}

/** Gives a path forward slashes, and takes out `.` and, by spelling, whatever `..` undoes. */
export function normalizePath(path: string): string {
  if (!MAY_CHANGE.test(path)) return path;
  const [root, names] = split(path);
  const kept: string[] = [];
  for (const name of names) {
    if (name === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else kept.push(name);
  }
  return root + kept.join("/");
}

export function joinPath(folder: string, name: string): string {
  return folder === "" || folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

export function isAbsolute(path: string): boolean {
  return /^(?:[A-Za-z]:)?[/\\]/.test(path);
}

export function isBundled(path: string): boolean {
  return path.startsWith(BUNDLED);
}

/** Answers questions about the paths of one run. `realPath` is asked about each at most once. */
export class Paths {
  readonly #realPath: RealPath | undefined;
  readonly #answers = new Map<string, string | undefined>();

  constructor(realPath: RealPath | undefined) {
    this.#realPath = realPath;
  }

  /**
   * The path without `.` and inner `..`, spelled as given wherever that leads to the same place.
   * Undefined if a `..` follows something that is no folder.
   */
  resolve(path: string): string | undefined {
    if (this.#realPath === undefined || !path.includes("..")) return normalizePath(path);
    const [root, names] = split(path);
    let resolved = root;
    for (const name of names) {
      const next = name === ".." ? this.#parentOf(resolved) : joinPath(resolved, name);
      if (next === undefined) return undefined;
      resolved = next;
    }
    return resolved;
  }

  /** One name for all the resolved paths that lead to a file, as far as is known. */
  fileIdentity(path: string): string {
    return this.#ask(path) ?? path;
  }

  folderIdentity(path: string): string {
    return this.#askAboutFolder(path) ?? path;
  }

  #parentOf(folder: string): string | undefined {
    const real = this.#askAboutFolder(folder);
    if (real === undefined) return undefined;
    const [spelled, actual] = [folder, real].map((path) => normalizePath(joinPath(path, "..")));
    if (real !== "" && split(real)[1].length === 0) return real;
    return this.#askAboutFolder(spelled) === this.#askAboutFolder(actual) ? spelled : actual;
  }

  #askAboutFolder(folder: string): string | undefined {
    return this.#ask(joinPath(folder || ".", ""));
  }

  #ask(path: string): string | undefined {
    const realPath = this.#realPath;
    if (realPath === undefined || this.#answers.has(path)) return this.#answers.get(path);
    let answer: unknown;
    try {
      answer = realPath(path) ?? undefined;
    } catch {
      // Reading the file will say what is wrong with it.
    }
    if (answer !== undefined && typeof answer !== "string") {
      throw new TypeError("realPath must return a string or undefined, not a promise");
    }
    const real = answer === undefined ? undefined : normalizePath(answer);
    this.#answers.set(path, real);
    return real;
  }
}
