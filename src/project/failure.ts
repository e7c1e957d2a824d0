/** A problem that the user can mend from its message alone, so no stack is shown. */
export class Failure extends Error {}

/** Runs one of the library's checks of an option, and makes its complaint a {@linkcode Failure}. */
export function asFailure<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new Failure(error.message.replace(/^U/, "u"));
  }
}

const SYSTEM_REASONS: ReadonlyMap<unknown, string> = new Map([
  ["ENOENT", "no such file or directory"],
  ["ENOTDIR", "no such file or directory"],
  ["EISDIR", "it is a directory"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["ELOOP", "too many symbolic links"],
  ["ENAMETOOLONG", "the name is too long"],
  ["ENOSPC", "no space is left on the device"],
]);

/** The code of a system's error, such as `"ENOENT"`. */
export function codeOf(error: unknown): unknown {
  return typeof error === "object" && error !== null && "code" in error ? error.code : undefined;
}

/** Why something failed, in words that are the same on every runtime where the cause is common. */
export function reasonOf(error: unknown): string {
  return SYSTEM_REASONS.get(codeOf(error)) ??
    (error instanceof Error ? error.message : String(error));
}
