// What one tree shows about the old and the new name. It is plain data that depends on no other
// reading, so any thread can work it out.

import type { FileRange } from "../../preprocess/mod.ts";
import type { Meaning } from "../verify.ts";
import type { NameUse, Quotation, Thing } from "./survey.ts";

/** Stands for a `Site`. */
export type SitePlace = Pick<FileRange, "file" | "start">;

export interface FoundThing extends Omit<Thing, "reading" | "keys" | "block"> {
  /** Its index among the things of its tree. */
  id: number;
  hasOldName: boolean;
  /** The file in which its scope ends, and what tells that scope from the file's others. */
  scope: { file: string; key: string };
  mayBeExternal: boolean;
  block: FileRange | undefined;
}

export interface FoundUse extends Omit<NameUse, "site" | "reading" | "thing"> {
  site: SitePlace | undefined;
  thing: FoundThing | undefined;
}

export interface FoundQuotation extends Omit<Quotation, "reading" | "thing"> {
  thing: FoundThing | undefined;
}

/** The fields are those of `Survey` and `Reading`, for one tree. */
export interface TreeFindings {
  /** Stands for the preprocessed text that was parsed. */
  fingerprint: string;
  meanings: Meaning[];
  things: FoundThing[];
  uses: FoundUse[];
  rivalUses: FoundUse[];
  strings: FoundQuotation[];
  attributeWords: SitePlace[];
  macroArguments: SitePlace[];
  blindArguments: SitePlace[];
  typeNames: string[];
}
