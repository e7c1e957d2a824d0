/** What one runtime adds to a generated module, and what it cannot do. */
export interface Runtime {
  /** Its name in a sentence. */
  title: string;
  /** The module's imports. */
  imports: string;
  /** Defines `native` and `RuntimePointer`. */
  adapter: string;
  /** The most scalars that one call passes. */
  mostArguments: number;
  /** The most scalars that a callback takes. */
  mostCallbackArguments: number;
  /** Whether a callback can return a struct that is neither one scalar nor behind an argument. */
  callbacksReturnStructs: boolean;
  /** Whether a callback on 64-bit ARM gets the arguments that are on the stack right. */
  callbacksReadArmStack: boolean;
}

/** Node and Bun name the platform alike. */
export const PROCESS_PLATFORM: string = String.raw`
declare const process: { arch: string; platform: string };

function processPlatform(): string {
  const names: Record<string, string> = { x64: "x86_64", arm64: "aarch64", ia32: "x86", win32: "windows" };
  return [process.arch, process.platform].map((name) => names[name] ?? name).join("-");
}
`;
