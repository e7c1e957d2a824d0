// The tokens of the old name to which no reading gave a meaning.

import type { Span } from "../../source/diagnostic.ts";
import { type Notice, notice } from "../text/notice.ts";
import type { WrittenFile } from "../text/written_file.ts";
import { wordsInPragmas } from "./mentions.ts";
import type { Site } from "./occurrences.ts";
import type { NameUse, Survey } from "./survey.ts";
import type { RenameTarget } from "./target.ts";

const IN_PRAGMA = "it is in a directive for the compiler";

export class Undecided {
  /** Those of them that can be the target, as far as their file, scope and neighbours tell. */
  readonly sites: Site[];
  readonly #survey: Survey;
  readonly #target: RenameTarget;
  readonly #blocks: ReturnType<typeof distinctBlocks> | undefined;

  constructor(survey: Survey, target: RenameTarget) {
    this.#survey = survey;
    this.#target = target;
    const { nameSpace } = target.things[0];
    const elsewhere = new Set(
      survey.uses.filter((use) => use.nameSpace && use.nameSpace !== nameSpace).map(({ site }) =>
        site
      ),
    );
    this.#blocks = target.isLocal ? distinctBlocks(target) : undefined;
    this.sites = [...this.#files()].flatMap((file) => survey.old.in(file).sites).filter((site) =>
      !target.deciding.has(site) && !elsewhere.has(site) && !survey.attributeWords.has(site) &&
      (site.nameSpace ?? nameSpace) === nameSpace && !site.isOperand &&
      this.#isInScope(site.file, site)
    );
  }

  #isInScope(file: WrittenFile, { start, end }: Span): boolean {
    return this.#blocks?.some((block) =>
      block.file === file && block.start <= start && end <= block.end
    ) ?? true;
  }

  /** The files of the readings that can see the target. */
  #files(): Set<WrittenFile> {
    const target = this.#target;
    const units = new Set(target.things.map(({ reading }) => reading.unit.fileName));
    const sites = new Set<Site | undefined>(target.sites);
    const readings = this.#survey.readings.filter(({ unit, missingHeaders, tokens }) =>
      target.isExternal || tokens.some(({ site }) => sites.has(site)) || units.has(unit.fileName) ||
      missingHeaders.length > 0
    );
    return new Set(readings.flatMap(({ files }) => files));
  }

  /**
   * Those that the compiler never sees, in an unused macro or a dropped argument, if nothing else
   * of their kind has the name. No build can break by renaming them, and a later one would by not.
   */
  byElimination(): Site[] {
    const [survey, target] = [this.#survey, this.#target];
    const { nameSpace } = target.things[0];
    const isOnly = survey.things.every((thing) =>
      thing.nameSpace !== nameSpace || target.has({ thing })
    );
    if (!isOnly || target.isLocal) return [];
    return this.sites.filter((site) =>
      !this.#survey.unresolved.has(site) && !survey.macroCalls.has(site) &&
      (site.nameSpace ?? "ordinary") === nameSpace &&
      (site.context === "body" || survey.macroArguments.has(site))
    );
  }

  notices(renamed: ReadonlySet<Site>, guessed: ReadonlySet<Site>): Notice[] {
    const [survey, target] = [this.#survey, this.#target];
    const { name } = survey.old;
    const warn = (message: string, place: NameUse["place"]): Notice =>
      notice("warning", "undecided-name", message, place);
    const isMacro = survey.macroCalls.size > 0 ||
      this.sites.some((site) => site.context === "macro" && site.definition);
    const mayBeMacro = (site: Site): boolean =>
      site.context === "macro" ||
      (site.context === "body" && !site.nameSpace && !survey.unresolved.has(site));
    const left = this.sites.filter((site) =>
      !renamed.has(site) && !survey.macroCalls.has(site) && !(isMacro && mayBeMacro(site))
    );
    const dropped = target.sites.filter((site) => !renamed.has(site));
    const strings = target.isLocal ? [] : survey.strings.filter(({ kind }) => kind === "assembly");
    // A header in angle brackets is more likely another platform's than the project's own.
    const missing = (target.isLocal ? [] : survey.readings).flatMap((each) => each.missingHeaders)
      .filter(({ isQuoted }) => isQuoted);
    return [
      ...[...left, ...dropped].map((site) =>
        warn(`this '${name}' was left: ${this.#reason(site)}`, site.file.place(site))
      ),
      ...this.sites.filter((site) => guessed.has(site)).map((site) => {
        const message = `this '${name}' was renamed since nothing else has the name, though ${
          this.#reason(site)
        }`;
        return notice("note", "undecided-name", message, site.file.place(site));
      }),
      ...this.#unresolvedCalls(renamed).map(({ place }) =>
        warn(
          `the macro's '${name}' was renamed, but what it means in this call is not known`,
          place,
        )
      ),
      ...this.#blindArguments(renamed).map((site) =>
        warn(
          `this '${name}' was ${renamed.has(site) ? "renamed" : "left"}, but the macro that ` +
            "gets it was not seen, and may mean something else by it",
          site.file.place(site),
        )
      ),
      ...missing.map(({ message, ...place }) =>
        notice("warning", "incomplete-search", `${message}; if it has '${name}', that stays`, place)
      ),
      ...[...this.#files()].flatMap((file) =>
        wordsInPragmas(file, survey.old).filter((word) => this.#isInScope(file, word))
          .map((word) => warn(`this '${name}' was left: ${IN_PRAGMA}`, file.place(word)))
      ),
      ...strings.map(({ place }) => warn(`this assembly has '${name}', and was left`, place)),
    ];
  }

  /** Those that were read as ordinary names, where a member, tag or label could be meant. */
  #blindArguments(renamed: ReadonlySet<Site>): Site[] {
    const { blindArguments, things } = this.#survey;
    const isOrdinary = this.#target.things[0].nameSpace === "ordinary";
    if (things.every(({ nameSpace }) => nameSpace === "ordinary")) return [];
    const files = this.#files();
    return [...blindArguments].filter((site) =>
      isOrdinary
        ? renamed.has(site)
        : !renamed.has(site) && files.has(site.file) && this.#isInScope(site.file, site)
    );
  }

  #reason(site: Site): string {
    if (site.context === "pragma") return IN_PRAGMA;
    if (site.context === "macro") return "it is tested as a macro";
    if (this.#survey.unresolved.has(site)) {
      return site.nameSpace === "member"
        ? "the type before it is not known"
        : "it is not declared, or stands in code that could not be read";
    }
    if (site.context === "body") return "no use of its macro shows what it means";
    return this.#survey.macroArguments.has(site)
      ? "the macro that gets it does not use it as a name"
      : "its branch could not be read";
  }

  /** The calls of macros with a renamed body, in which no configuration resolved the name. */
  #unresolvedCalls(renamed: ReadonlySet<Site>): NameUse[] {
    const uses = this.#survey.uses.filter(({ site }) =>
      site?.context === "body" && renamed.has(site)
    );
    const keyOf = ({ site, place }: NameUse): string =>
      `${site?.start} ${place.start} ${place.file}`;
    const resolved = new Set(uses.filter(({ thing }) => thing).map(keyOf));
    return uses.filter((use) => !use.isWeak && !resolved.has(keyOf(use)));
  }
}

function distinctBlocks(
  { things }: RenameTarget,
): NonNullable<RenameTarget["things"][number]["block"]>[] {
  const blocks = things.flatMap(({ block }) => block ?? []);
  return [...new Map(blocks.map((block) => [`${block.start} ${block.file.path}`, block])).values()];
}
