/**
 * Decides which words are macros whose definitions were not seen. A visible declaration always
 * wins, then the name's other uses in the file, then the shape of the text, and last its spelling.
 */
import type { AnyNode } from "../../ast/any_phase.ts";
import type { Headed } from "../../ast/readings/macros/head.ts";
import {
  headReadings,
  type MacroReading,
  type ReadWord,
  wordAround,
} from "../../ast/readings/macros/readings.ts";
import type { AmbiguousMacros, NodeBase } from "../../ast/types.ts";
import { looksLikeMacro, styleOf } from "../../source/name_styles.ts";
import { unknownMacro } from "../../source/unknown_macro.ts";
import { declaredAsMacro, type Word } from "../messages.ts";
import type { Names } from "../names.ts";
import type { Decision, DeclaredSymbol } from "../result.ts";
import { GROUNDS, isLoneMacro, isMacro, type Objections, objectionsTo } from "./objections.ts";
import type { FileUses } from "./uses.ts";

interface Weighed extends MacroReading {
  objections: Objections;
}

type Reason = Pick<Decision, "basis" | "declaration">;

/** A word that is a macro in every reading. */
const ONLY_READING: Reason = { basis: "inferred", declaration: null };

export class UnknownMacros {
  private readonly names: Names;
  private readonly uses: FileUses;
  /** Why each macro of a chosen reading is one, by its offset. */
  private readonly reasons = new Map<number, Reason>();
  /** The offsets of names that are declared only by a guess. */
  private readonly guessed = new Set<number>();
  private readonly macrosElsewhere = new Map<string, boolean>();

  constructor(names: Names, uses: FileUses) {
    this.names = names;
    this.uses = uses;
  }

  choose(node: AmbiguousMacros): MacroReading {
    return this.best(this.uses.readingsOf(node), node);
  }

  /** The reading of a type name or parameter, which are common, and so are not marked. */
  chooseHead(node: Headed): AnyNode {
    const readings = headReadings(node);
    if (readings.length === 1) return node;
    return this.best(readings, { place: "parameter", text: "", textStart: 0 }).node;
  }

  isMacroElsewhere(name: string): boolean {
    // This is asked of every parameter's name, and those repeat.
    let isMacro = this.macrosElsewhere.get(name);
    if (isMacro === undefined) {
      isMacro = looksLikeMacro(name) && this.uses.has(name, "macro");
      this.macrosElsewhere.set(name, isMacro);
    }
    return isMacro;
  }

  /** Whether the `X` of `f(X) { ... }` is a type or a macro, such as one for `void`, and no name. */
  standsForParameters(name: string): boolean {
    const { uses } = this;
    const isStyled = looksLikeMacro(name) || styleOf(name) === "type";
    const mayBeValue = uses.has(name, "value") || uses.has(name, "argument");
    return uses.has(name, "type") || (isStyled && !mayBeValue);
  }

  /** Reports a macro of the tree. One that a declaration rules out is a syntax error. */
  report(macro: Word): void {
    const { names } = this;
    if (!names.rules.infer) return;
    const { start, end, name } = macro;
    const symbol = this.declared(name);
    if (symbol && symbol.declarations.length > 0) {
      names.diagnostics.push(declaredAsMacro({ start, end: start + name.length, name }, symbol));
      return;
    }
    names.diagnostics.push(unknownMacro(name, start));
    const reason = this.reasons.get(start) ?? ONLY_READING;
    this.decide({ start, end }, "macro", name, "macro", reason);
  }

  /** What `name` denotes, unless it was only guessed to be declared. */
  private readonly declared = (name: string): DeclaredSymbol | undefined => {
    const symbol = this.names.lookup(name);
    return symbol && this.guessed.has(symbol.declarations.at(-1)?.start ?? -1) ? undefined : symbol;
  };

  private best(
    readings: MacroReading[],
    { place, text, textStart }: Pick<AmbiguousMacros, "place" | "text" | "textStart">,
  ): MacroReading {
    const { names, uses } = this;
    const [own] = readings;
    const macrosNeeded = own.words.filter(isLoneMacro).length;
    const around = { names, declared: this.declared, uses, place, text, textStart, macrosNeeded };
    const [best, ...others] = readings
      .map((reading): Weighed => ({ ...reading, objections: objectionsTo(reading, around) }))
      .sort(byObjections);
    for (const word of best.words) {
      const rivals = others.filter((other) => !agrees(other, word));
      // A reading that nobody would write does not make the choice a guess, if a likelier one lost.
      const rival = rivals.find(({ objections }) => objections.shape <= best.objections.shape) ??
        rivals.at(0);
      if (!rival) continue;
      const reason = reasonFor(best, rival);
      if (isMacro(word)) this.reasons.set(word.start, reason);
      else if (
        word.role === "declared" && reason.basis === "guessed" &&
        rival.words.some((each) => each.start === word.start && isMacro(each))
      ) {
        this.guessed.add(word.start);
      }
    }
    if (!best.words.some(isMacro)) this.explainPlainReading(best, others[0]);
    return best;
  }

  /** C's own reading is a decision only if something spoke for a macro. */
  private explainPlainReading(best: Weighed, rival: Weighed | undefined): void {
    const macro = rival?.words.findLast(isMacro);
    const word = best.words.find(({ start }) => start === macro?.start);
    if (!rival || !word) return;
    const { contradictsDeclaration, hidesTypedef, uses, shape } = best.objections;
    const hadGrounds = contradictsDeclaration + hidesTypedef + uses + shape > 0;
    const isStyled = word.role !== "type" && looksLikeMacro(word.name);
    const reason = reasonFor(best, rival);
    const hidesName = reason.basis === "guessed" &&
      best.words.some(({ role, name }) => role === "declared" && this.declared(name));
    if (!hadGrounds && !isStyled && !hidesName) return;
    this.decide(word, "no-macro", word.name, word.role === "type" ? "typedef" : "object", reason);
  }

  private decide(
    { start, end }: NodeBase,
    reading: "macro" | "no-macro",
    name: string,
    kind: Decision["kind"],
    { declaration, basis }: Reason,
  ): void {
    const ambiguity = "macro-or-name";
    this.names.decisions.push({ start, end, ambiguity, reading, name, kind, declaration, basis });
  }
}

function agrees(reading: MacroReading, word: ReadWord): boolean {
  const other = wordAround(reading, word.end - 1);
  return other?.end === word.end && (other.role === word.role || (isMacro(other) && isMacro(word)));
}

function byObjections(a: Weighed, b: Weighed): number {
  const [ground] = GROUNDS.find(([each]) => a.objections[each] !== b.objections[each]) ?? [];
  return ground ? a.objections[ground] - b.objections[ground] : 0;
}

function reasonFor(best: Weighed, { objections }: Weighed): Reason {
  const [, basis = "guessed"] =
    GROUNDS.find(([ground]) => best.objections[ground] !== objections[ground]) ?? [];
  const place = basis === "declared" ? objections.symbol?.declarations.at(-1) : undefined;
  return { basis, declaration: place ? { start: place.start, end: place.end } : null };
}
