// Reads the renamed files again. First the preprocessed text must differ only in the tokens that
// were meant. Where the new name was not in use, that alone proves that every name binds as before;
// any other reading is also parsed and its bindings compared. So is the given configuration of the
// first file that has each declaration, and of each file where a use is not bound to one.

import { analyze } from "../../../types.ts";
import { holdsName } from "../../ast/declared.ts";
import type { OpenFile } from "../../parser/open_file.ts";
import type { PreprocessResult } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import { edited, type FileChange } from "../text/changes.ts";
import { type Notice, notice } from "../text/notice.ts";
import { type FilePlace, tokensOf } from "../text/written_file.ts";
import { allDiagnostics, Correspondence, type Meaning, newOnes } from "../verify.ts";
import type { Overlay, Workspace } from "../workspace.ts";
import { forcedTexts } from "./explorer.ts";
import { inConfiguration } from "./objections.ts";
import { fingerprintOf, focusOn, nameSpaceOf, walkMentions, wordsIn } from "./mentions.ts";
import { type Site, Sites } from "./occurrences.ts";
import type { Reading, Survey } from "./survey.ts";

/** What is to be changed. */
export interface RenamePlan {
  sites: ReadonlySet<Site>;
  newName: string;
  /** The local names that `##` makes from the old name, each with the one that it will make. */
  pasted: ReadonlyMap<string, string>;
  changes: FileChange[];
}

export function needsParsing(reading: Reading): boolean {
  const { flags, hasNewName, forcing, meanings, repeatsDeclarations } = reading;
  return hasNewName ||
    (flags.length === 0 && !forcing && meanings.length > 0 && !repeatsDeclarations);
}

export class RenameCheck {
  /** Set by `run` if its error is a pasted name that could be renamed along. */
  localPaste: { from: string; to: string } | undefined;
  readonly #plan: RenamePlan;
  readonly #workspace: Workspace;
  readonly #survey: Survey;
  readonly #reading: Reading;
  readonly #sites: ReadonlySet<Site | undefined>;
  readonly #overlays: [before: Overlay | undefined, after: Overlay];
  readonly #after: OpenFile;
  #original: OpenFile | undefined;

  constructor(
    workspace: Workspace,
    survey: Survey,
    reading: Reading,
    plan: RenamePlan,
  ) {
    const { sites, changes } = this.#plan = plan;
    this.#workspace = workspace;
    this.#survey = survey;
    this.#reading = reading;
    this.#sites = sites;
    const { forcing, unit } = reading;
    this.#overlays = forcing
      ? [
        forcedTexts(forcing),
        forcedTexts(
          forcing,
          new Map(changes.map(({ file, edits }) => [workspace.file(file, unit), edits])),
        ),
      ]
      : [undefined, new Map(changes.map(({ file, after }) => [file, after]))];
    this.#after = workspace.open(unit, this.#overlays[1]);
  }

  /** Going back and forth between two texts of a header defeats its cache, so this is put off. */
  get #opened(): OpenFile {
    return this.#original ??= this.#workspace.open(this.#reading.unit, this.#overlays[0]);
  }

  get #before(): PreprocessResult {
    return this.#opened.preprocessed;
  }

  /** Whether the text is the one of the reading once the renamed tokens are put back. */
  #isAsMeant(): boolean {
    const { text } = this.#after.preprocessed;
    const { newName } = this.#plan;
    let shift = 0;
    const undoing = this.#reading.tokens.filter(({ site }) => this.#sites.has(site)).map(
      (token) => {
        const start = token.start + shift;
        shift += newName.length - (token.end - token.start);
        return { start, end: start + newName.length, text: this.#survey.old.name };
      },
    );
    return undoing.every(({ start }) => text.startsWith(newName, start)) &&
      fingerprintOf(edited(text, undoing)) === this.#reading.fingerprint;
  }

  /** In a reading that no build makes, a problem is only a warning. */
  run(): Notice[] {
    const { forcing, tokens } = this.#reading;
    const notices = this.#compareTexts();
    const isParsed = needsParsing(this.#reading);
    if (
      isParsed && tokens.some(({ site }) => this.#sites.has(site)) &&
      notices.every(({ severity }) => severity !== "error")
    ) {
      notices.push(...this.#compareTrees());
    }
    return forcing ? notices.map((each) => ({ ...each, severity: "warning" })) : notices;
  }

  #placeOf({ start, end }: Span): FilePlace {
    const { unit } = this.#reading;
    const range = this.#before.originalRange({ start, end }) ??
      { file: unit.fileName, start: 0, end: 0 };
    return this.#workspace.file(range.file, unit, this.#before).place(range);
  }

  #error(code: Notice["code"], message: string, span: Span, related?: Notice["related"]): Notice {
    return notice(
      "error",
      code,
      message + inConfiguration(this.#reading),
      this.#placeOf(span),
      related,
    );
  }

  #compareTexts(): Notice[] {
    if (this.#isAsMeant()) return [];
    const { newName } = this.#plan;
    const { tokens } = this.#reading;
    const before = this.#before;
    const { name } = this.#survey.old;
    const edits = tokens.filter(({ site }) => this.#sites.has(site)).map((token) => ({
      ...token,
      text: newName,
    }));
    const [expected, actual] = [
      edited(before.text, edits),
      this.#after.preprocessed.text,
    ];
    if (expected === actual) return [];
    const [old, wanted, found] = [before.text, expected, actual].map(tokensOf);
    const notices: Notice[] = [];
    // Such a name must change everywhere or nowhere.
    const pasted = new Map(
      [...this.#plan.pasted].filter(([from, to]) =>
        !found.some(({ text }) => text === from) && this.#isLocal(from, to)
      ),
    );
    for (let index = 0; index < Math.max(wanted.length, found.length); index++) {
      const [want, got] = [wanted.at(index), found.at(index)];
      if (want && (pasted.get(want.text) ?? want.text) === got?.text) continue;
      const token = old[Math.min(index, old.length - 1)];
      const isMade = before.spellingRange(token.start) === undefined;
      if (!isMade || want?.kind !== "string" || got?.kind !== "string") {
        if (isMade && want?.kind === "identifier" && got && this.#isLocal(want.text, got.text)) {
          this.localPaste = { from: want.text, to: got.text };
        }
        const change = `'${token.text}' here would become '${got?.text ?? ""}'`;
        return [
          isMade && want?.kind === "identifier"
            ? this.#error("pasted-name", `'${name}' is also pasted by ##: ${change}`, token)
            : this.#error("changed-binding", `a macro would expand differently: ${change}`, token),
        ];
      }
      // The others are `__TIME__`, and the messages of `assert`.
      if (got.text.includes(newName) && !this.#isFromSystemMacro(token.start)) {
        const message = `a macro makes a string of '${name}' here, which changes too`;
        notices.push(notice("warning", "stringified-name", message, this.#placeOf(token)));
      }
    }
    return notices;
  }

  /** Whether all that has one name is local, and nothing has the other. */
  #isLocal(name: string, other: string): boolean {
    const names = { old: new Sites(name), fresh: new Sites(other) };
    if (!this.#before.text.includes(name) || wordsIn(this.#before.text, names.fresh).length > 0) {
      return false;
    }
    const result = this.#workspace.parse(this.#reading.unit, this.#overlays[0]);
    const program = analyze(result);
    let isLocal = true;
    walkMentions(result, names, (node) => {
      if (!holdsName(node) || node.name !== name) return;
      const entity = program.entityOf(node);
      isLocal &&= entity !== undefined && entity.kind !== "member" &&
        entity.scope.type !== "TranslationUnit";
    });
    return isLocal;
  }

  #isFromSystemMacro(offset: number): boolean {
    const [origin] = this.#before.origins(offset);
    return origin?.kind === "macro" &&
      this.#before.files.some(({ path, kind }) =>
        kind === "system" && path === origin.location.file
      );
  }

  #compareTrees(): Notice[] {
    const [survey, { meanings, tokens }] = [this.#survey, this.#reading];
    const after = this.#after.read({ focus: focusOn(this.#after.preprocessed.text, survey) });
    const program = analyze(after);
    // The texts agree token for token, so a place moves by the renamed tokens before it.
    const growth = survey.fresh.name.length - survey.old.name.length;
    const renamed = tokens.filter(({ site }) => this.#sites.has(site)).map(({ start }, at) =>
      start + at * growth
    );
    const oldSpan = ({ start }: Span): Span => {
      const offset = start - growth * renamed.filter((each) => each < start).length;
      return { start: offset, end: offset + 1 };
    };
    const uses: { span: Span; meaning: Meaning }[] = [];
    walkMentions(after, survey, (node, parent) => {
      const isOld = holdsName(node) && survey.old.is({ text: node.name });
      if (!isOld && !(holdsName(node) && survey.fresh.is({ text: node.name }))) return;
      uses.push({
        span: node,
        meaning: program.entityOf(node) ?? `${isOld} ${nameSpaceOf(node, parent)}`,
      });
    });
    const correspondence = new Correspondence<Span>();
    for (const [index, { span, meaning }] of uses.entries()) {
      // What was unresolved may stay so under either name.
      if (typeof meaning === "string" && typeof meanings[index] === "string") continue;
      const other = uses.length === meanings.length
        ? correspondence.add(span, meanings[index], meaning)
        : span;
      if (other === undefined) continue;
      const message =
        `'${survey.fresh.name}' would be captured: this name would mean something else`;
      const related = [{
        ...this.#placeOf(oldSpan(other)),
        message: "it would be confused with this one",
      }];
      return [
        this.#error("changed-binding", message, oldSpan(span), other === span ? [] : related),
      ];
    }
    const errors = allDiagnostics(after, program).filter(({ severity }) => severity === "error");
    if (errors.length === 0) return [];
    const before = this.#opened.read({ focus: focusOn(this.#before.text, survey) });
    const known = allDiagnostics(before, analyze(before)).filter(({ severity }) =>
      severity === "error"
    );
    return newOnes(known.map(({ code }) => code), errors.map((error) => [error.code, error]))
      .slice(0, 1).map((error) =>
        this.#error(
          "new-diagnostic",
          `the result would have this error: ${error.message}`,
          oldSpan(error),
        )
      );
  }
}
