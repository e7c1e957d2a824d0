export { asFailure, codeOf, Failure, reasonOf } from "../project/failure.ts";

/** The command's exit codes. */
export const EXIT = {
  success: 0,
  errorsInC: 1,
  wrongCall: 2,
  /** What a shell reports for a program that a closed pipe ended. */
  closedPipe: 141,
} as const;
