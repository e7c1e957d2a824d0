// `clearc bindings`: from headers to a module, or to their description.

import { existsSync } from "node:fs";
import process from "node:process";
import { describeLibrary, writeBindings } from "../../../bindings.ts";
import type {
  BindingRuntime,
  DescribeResult,
  LibraryDescription,
  SkippedItem,
} from "../../../bindings.ts";
import { createParser, formatDiagnostic, type ParseOptions, type Places } from "../../../mod.ts";
import { findTriple } from "../../target/triple.ts";
import type { Invocation } from "../arguments.ts";
import { EXIT, Failure } from "../failure.ts";
import { DISK, isFolder, withSlashes } from "../files.ts";
import { withSysroot } from "../../project/flags/search.ts";
import { createInputReader } from "../input_reader.ts";
import { jsonPieces } from "../json.ts";
import { standardError, standardOutput } from "../terminal.ts";
import { counted } from "../text.ts";
import { assumptionWarnings, layoutWarning } from "./bindings_warnings.ts";

const RUNTIMES: readonly BindingRuntime[] = ["deno", "bun", "koffi"];

const PROCESSORS: Readonly<Record<string, string>> = {
  x64: "x86_64",
  arm64: "aarch64",
  ia32: "i686",
};
const SYSTEMS: Readonly<Record<string, string>> = {
  linux: "linux-gnu",
  darwin: "apple-darwin",
  win32: "windows-msvc",
};

export async function run(invocation: Invocation): Promise<number> {
  const { paths, values, database } = invocation;
  const wanted = values.get("--for")?.at(-1) ?? (invocation.format === "json" ? "json" : undefined);
  if (wanted === undefined) throw new Failure("say what to write: --for deno, bun, koffi or json");
  if (database !== undefined || paths.includes("-")) {
    throw new Failure("'clearc bindings' takes headers by name, and neither '-' nor -p");
  }
  const folder = paths.find(isFolder);
  if (folder !== undefined) throw new Failure(`'${folder}' is a directory: name its headers`);

  const { description, parsed } = await describe(paths.map(withSlashes), invocation);
  const absent = description.headers.find((header) => parsed.missingHeaders.includes(header));
  if (absent !== undefined) throw new Failure(`cannot find the header '${absent}'`);
  const { color } = standardError.display;
  // The main file is only our list of the headers, so it is no place to show.
  const places: Places = {
    ...parsed,
    origins: (offset) =>
      parsed.origins(offset).filter(({ location }) => location.file !== parsed.files[0].path),
  };
  for (const diagnostic of parsed.diagnostics) {
    await standardError.write(`${formatDiagnostic(diagnostic, places, { color })}\n`);
  }
  await standardError.write(
    assumptionWarnings(description, color) + layoutWarning(description, color),
  );

  const runtime = RUNTIMES.find((name) => name === wanted);
  const { text, skipped } = runtime === undefined
    ? { text: [...jsonPieces(description, true), "\n"].join(""), skipped: description.skipped }
    : writeBindings(description, runtime);
  await standardOutput.write(text);
  await standardError.write(summary(description, skipped));
  const hasErrors = parsed.diagnostics.some(({ severity }) => severity === "error");
  return hasErrors ? EXIT.errorsInC : EXIT.success;
}

async function describe(headers: string[], invocation: Invocation): Promise<DescribeResult> {
  const parser = await createParser();
  const input = { file: headers[0], flags: [], named: true, source: new Uint8Array() };
  const { options } = createInputReader(invocation)(input);
  const patterns = (flag: string): string[] | undefined =>
    invocation.values.get(flag)?.flatMap((value) => value.split(","));
  try {
    return describeLibrary(parser, headers, {
      ...forHost(options),
      include: patterns("--include"),
      exclude: patterns("--exclude"),
      includeFiles: patterns("--include-file"),
      excludeFiles: patterns("--exclude-file"),
    });
  } catch (error) {
    throw error instanceof TypeError ? new Failure(error.message) : error;
  }
}

/** A library that is to be loaded here was built for this machine, against its headers. */
function forHost(options: ParseOptions): ParseOptions {
  const { arch, platform } = process;
  const host = `${PROCESSORS[arch] ?? arch}-${SYSTEMS[platform] ?? platform}`;
  const { target = host, standardHeaders, systemIncludePaths = [], targetFlags = [] } = options;
  if (typeof target !== "string" || findTriple(target)?.name !== findTriple(host)?.name) {
    return options;
  }
  if (standardHeaders !== undefined || targetFlags.includes("-m32")) return { ...options, target };
  if (existsSync("/usr/include/stdio.h")) {
    return withSysroot({ ...options, target }, "/", host, DISK);
  }
  // With no C library installed, the bundled one stands in.
  const installed = ["/opt/homebrew/include", "/usr/local/include", "/usr/include"].filter(
    isFolder,
  );
  return { ...options, target, systemIncludePaths: [...systemIncludePaths, ...installed] };
}

function summary(description: LibraryDescription, skipped: readonly SkippedItem[]): string {
  const lost = new Set(skipped.filter(({ kind }) => kind === "function").map(({ name }) => name));
  const bound = [
    counted(description.functions.filter(({ name }) => !lost.has(name)).length, "function"),
    counted(description.variables.length, "variable"),
    counted(description.constants.length, "constant"),
    counted(description.records.length, "struct or union", "structs and unions"),
  ];
  const rest = skipped.length === 0 ? "" : ` The output lists ${skipped.length} left out.`;
  return `Bound ${bound.join(", ")}.${rest}\n`;
}
