// Every place where a name is typed in a file, in active code or not.

import { canonicalName } from "../../lexical/names.ts";
import type { Span } from "../../source/diagnostic.ts";
import { isInclude } from "../configurations/outline.ts";
import { conditionalRole, type Definition, definitionOf, type Line } from "../text/written_file.ts";
import type { WrittenFile, WrittenToken } from "../text/written_file.ts";

/** The name spaces of 6.2.3. */
export type SiteNameSpace = "ordinary" | "tag" | "member" | "label";

/** One token of a file. There is one object for each, so they are compared with `===`. */
export interface Site extends Span {
  file: WrittenFile;
  /** A `"macro"` is the name in `#define`, `#undef` or a condition, which can only be a macro's. */
  context: "code" | "body" | "macro" | "pragma";
  /** The `#define` whose name or body it is in. */
  definition: Definition | undefined;
  /** Where the token before it shows that. */
  nameSpace: SiteNameSpace | undefined;
  /** Whether `##` takes it as an operand. */
  isOperand: boolean;
}

export interface FileSites {
  /** In order. A macro's parameters are left out. */
  sites: Site[];
  byStart: Map<number, Site>;
  /**
   * The names on the same lines and of the calls around them: macros among them may hide a site.
   */
  neighbours: Set<string>;
}

const NAME_SPACES: ReadonlyMap<string | undefined, SiteNameSpace> = new Map([
  [".", "member"],
  ["->", "member"],
  ["struct", "tag"],
  ["union", "tag"],
  ["enum", "tag"],
  ["goto", "label"],
]);

/** The old and the new name of a rename. */
export interface Names {
  old: Sites;
  fresh: Sites;
}

/** The sites of one name. */
export class Sites {
  readonly name: string;
  /**
   * What a text that has the name must hold. Outside ASCII a name has several spellings (6.4.3).
   */
  readonly clue: string;
  readonly #files = new Map<WrittenFile, FileSites>();

  constructor(name: string) {
    this.name = canonicalName(name);
    this.clue = /^[\w$]*/.exec(this.name)?.[0] ?? "";
  }

  is({ text }: Pick<WrittenToken, "text">): boolean {
    return text.startsWith(this.clue) && canonicalName(text) === this.name;
  }

  in(file: WrittenFile): FileSites {
    let found = this.#files.get(file);
    if (found === undefined) this.#files.set(file, found = this.#scan(file));
    return found;
  }

  #scan(file: WrittenFile): FileSites {
    const found: FileSites = { sites: [], byStart: new Map(), neighbours: new Set() };
    const code: Pass = { previous: undefined, callees: [], known: 0 };
    for (const line of file.mentions(this.clue) ? file.lines() : []) {
      this.#scanLine(
        file,
        line,
        line.directive ? { previous: undefined, callees: [], known: 0 } : code,
        found,
      );
    }
    for (const site of found.sites) found.byStart.set(site.start, site);
    return found;
  }

  #scanLine(
    file: WrittenFile,
    { tokens, directive }: Line,
    pass: Pass,
    found: FileSites,
  ): void {
    if (
      directive &&
      (isInclude(directive) || /^(?:error|warning|line|embed|endif|else)$/.test(directive.name))
    ) return;
    const definition = directive && definitionOf(directive);
    const isParameter = definition?.parameters?.some((text) => this.is({ text }));
    const isAboutMacros = directive && (directive.name === "undef" || conditionalRole(directive));
    const before = found.sites.length;
    for (const [index, token] of tokens.entries()) {
      const { previous, callees } = pass;
      pass.previous = token.text;
      if (token.text === "(") callees.push(previous ?? "");
      if (token.text === ")") callees.pop();
      pass.known = Math.min(pass.known, callees.length);
      if (token.kind !== "identifier" || !this.is(token) || (isParameter && index > 0)) continue;
      const context = directive === undefined
        ? "code"
        : isAboutMacros || token === definition?.name
        ? "macro"
        : definition
        ? "body"
        : "pragma";
      const isOperand = previous === "##" || tokens[index + 1]?.text === "##";
      const { start, end } = token;
      found.sites.push({
        file,
        start,
        end,
        context,
        definition,
        nameSpace: NAME_SPACES.get(previous),
        isOperand,
      });
      for (; pass.known < callees.length; pass.known++) {
        found.neighbours.add(callees[pass.known]);
      }
    }
    if (found.sites.length === before) return;
    for (const { kind, text } of tokens) if (kind === "identifier") found.neighbours.add(text);
  }
}

/** The state of a pass over a file's code, or over one directive. */
interface Pass {
  previous: string | undefined;
  /** The token before each open parenthesis; the first `known` have been noted. */
  callees: string[];
  known: number;
}
