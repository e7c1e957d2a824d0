// Asks the preprocessor alone which files a main file reads, so that no WASM need be loaded.

import { type PreprocessOptions, Preprocessor } from "../../preprocess/mod.ts";

export function createFilesRead(): (source: Uint8Array, options: PreprocessOptions) => string[] {
  const preprocessor = new Preprocessor();
  return (source, options) => preprocessor.run(source, options).files.map(({ path }) => path);
}
