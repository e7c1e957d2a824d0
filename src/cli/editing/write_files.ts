// Saves changed files so that nothing is lost. Every file is checked and its new content put beside
// it before the first one is replaced, and if a later one fails the earlier ones are put back.

import { Buffer } from "node:buffer";
import { randomUUID } from "node:crypto";
import { accessSync, closeSync, constants, fchmodSync, fchownSync, fstatSync } from "node:fs";
import { fsyncSync, ftruncateSync, openSync, readFileSync, realpathSync } from "node:fs";
import { renameSync, rmSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { FileChange } from "../../../edit.ts";
import { Failure, reasonOf } from "../failure.ts";

type Change = Pick<FileChange, "file" | "before" | "after">;

/** Throws a {@linkcode Failure} that says which file is the trouble. */
export function writeFiles(changes: readonly Change[]): void {
  const pending: StagedFile[] = [];
  const done: Change[] = [];
  let current = "";
  try {
    const byInode = new Map<string, Change>();
    for (const change of changes) {
      current = change.file;
      const { dev, ino } = statSync(change.file, { bigint: true });
      const twin = ino ? byInode.get(`${dev} ${ino}`) : undefined;
      if (twin && Buffer.compare(twin.after, change.after) !== 0) {
        throw new Failure(`it is a hard link to '${twin.file}', which gets other changes`);
      }
      byInode.set(`${dev} ${ino}`, change);
      if (twin === undefined) pending.push(new StagedFile(change));
    }
    for (const replacement of pending) {
      current = replacement.change.file;
      replacement.commit();
      done.push(replacement.change);
    }
  } catch (error) {
    const stuck = done.filter((change) => !restore(change)).map(({ file }) => `'${file}'`);
    const rest = stuck.length > 0
      ? `${stuck.join(", ")} could not be put back`
      : "nothing was written";
    throw new Failure(`cannot write '${current}': ${reasonOf(error)}; ${rest}`);
  } finally {
    for (const replacement of pending) replacement.discard();
  }
}

function restore({ file, before, after }: Change): boolean {
  try {
    const replacement = new StagedFile({ file, before: after, after: before });
    try {
      replacement.commit();
    } finally {
      replacement.discard();
    }
    return true;
  } catch {
    return false;
  }
}

/** A file's new content, waiting in a temporary file beside it. */
class StagedFile {
  readonly change: Change;
  /** Behind any symbolic links, which stay as they are. */
  readonly #path: string;
  readonly #temporary: string;
  /** A rename would part the file from its other names, or give it another owner. */
  readonly #inPlace: boolean;

  constructor(change: Change) {
    this.change = change;
    this.#path = realpathSync(change.file);
    const status = statSync(this.#path);
    if (!status.isFile()) throw new Failure("it is not a regular file");
    if ((status.mode & 0o222) === 0) throw new Failure("it is read-only");
    accessSync(this.#path, constants.W_OK);
    this.#checkUnchanged();
    this.#temporary = join(dirname(this.#path), `.clearc-${randomUUID()}.tmp`);
    const descriptor = openSync(this.#temporary, "wx", 0o600);
    try {
      writeFileSync(descriptor, change.after);
      this.#inPlace = !takeOwner(descriptor, status) || status.nlink > 1;
      fchmodSync(descriptor, status.mode & 0o7777);
      fsyncSync(descriptor);
    } catch (error) {
      this.discard();
      throw error;
    } finally {
      closeSync(descriptor);
    }
  }

  #checkUnchanged(): void {
    if (Buffer.compare(readFileSync(this.#path), this.change.before) !== 0) {
      throw new Failure("it has changed since it was read");
    }
  }

  commit(): void {
    this.#checkUnchanged();
    if (!this.#inPlace) return renameSync(this.#temporary, this.#path);
    try {
      overwrite(this.#path, this.change.after);
    } catch (error) {
      overwrite(this.#path, this.change.before);
      throw error;
    }
  }

  discard(): void {
    rmSync(this.#temporary, { force: true });
  }
}

function takeOwner(descriptor: number, { uid, gid }: Stats): boolean {
  const own = fstatSync(descriptor);
  try {
    if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** The file is never empty in between, and the temporary copy outlasts a crash. */
function overwrite(path: string, bytes: Uint8Array): void {
  const descriptor = openSync(path, "r+");
  try {
    writeFileSync(descriptor, bytes);
    ftruncateSync(descriptor, bytes.length);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
