/**
 * The tokens that an unknown macro could stand for at one place, and what speaks against each. This
 * only has to find text that parses: where a declaration has other readings, the adapter marks it,
 * and `disambiguate` chooses with the scopes in view. A name that is not written as a macro is
 * tried only where a slip, such as a lost `;`, is the less likely cause.
 */
import { looksLikeMacro, macroLikeness, NAME_STYLES } from "../../source/name_styles.ts";
import type { Token } from "../engine.ts";
import { type Automaton, END, type Stack } from "./automaton.ts";
import {
  holdsValue,
  isWord,
  looksLikeParameters,
  onlyMacroTakes,
  opensDeclarator,
  SPECIFIERS,
  startsPrototype,
} from "./token_shapes.ts";

/** A name that is tried as a macro, with or without the parentheses after it. */
export interface MacroSite {
  name: Token;
  /** From the `(` to the `)`, or none. */
  argumentTokens: readonly Token[];
  /** The tokens after it, up to four. */
  following: readonly Token[];
  before: Stack;
}

export interface MacroForm {
  tokens: Token[];
  cost: number;
}

/** What each macro costs. A search takes the cheapest set, so this outweighs any one doubt. */
const MACRO = 8;
/** For each step from the style most like a macro's. */
const STYLE = 2;
/** For a form that the layout or the neighbours speak against. */
const UNUSUAL = 3;
/** Only orders two forms that are equally good. */
const SECOND = 1;

/** The symbols on the stack before a type's word if the declaration has its type already. */
const TYPED =
  /^(_typed|_typedef_named|identifier|bool)$|_(head|type)$|^(struct|enum|typeof|atomic|bit_int)_spec/;
const TAG_KEYWORDS = new Set(["struct", "union", "enum"]);
const AFTER_DECLARED_NAME = new Set(["=", "(", "_open_bracket", "_open_brace"]);
const DECLARATOR_ENDS = new Set([";", ",", ")", "=", "_open_brace"]);
/** After `(...)`, these show that the parentheses are a cast or the type of a compound literal. */
const AFTER_CAST = /^(identifier|number|string|character|sizeof|alignof|[(~!]|_open_brace)$/;

export class MacroForms {
  private readonly automaton: Automaton;
  /** Whether definitions may be missing. If not, a macro is only a way to keep a broken item. */
  private readonly lenient: boolean;

  constructor(automaton: Automaton, lenient: boolean) {
    this.automaton = automaton;
    this.lenient = lenient;
  }

  /** `isForced` says that the name cannot be anything but a macro. */
  at(site: MacroSite, isForced: boolean): MacroForm[] {
    const { automaton, lenient } = this;
    const { name, argumentTokens, before, following: [next] } = site;
    const spelling = automaton.spelling(name);
    const hasArguments = argumentTokens.length > 0;
    const isStyled = isForced || looksLikeMacro(spelling, hasArguments);
    if (!isStyled && !lenient) return [];

    const base = MACRO + STYLE * (NAME_STYLES.length - 1 - macroLikeness(spelling, hasArguments));
    const end = (argumentTokens.at(-1) ?? name).end;
    const forms: MacroForm[] = [];
    const add = (symbol: string, doubt: number | null): void => {
      if (doubt !== null) forms.push({ tokens: [{ ...name, symbol, end }], cost: base + doubt });
    };
    // Arguments that are left unread cost as if each word in them were a macro.
    const unread = MACRO * argumentTokens.filter(({ symbol }) => isWord(symbol)).length;
    const accepts = (symbol: string): boolean => automaton.accepts(before, symbol);

    if (
      !hasArguments && next.symbol === "(" && !(accepts("return") && automaton.startsLine(next))
    ) {
      // The parentheses are the macro's own, unless they are a condition or a declarator.
      if (lenient) add("macro_name", -SECOND);
      if (lenient) forms.push(...this.asEndOfLoop(site, base));
      if (!accepts("number") && before.symbol !== ")" && opensDeclarator(site.following)) {
        add("macro", this.asAnnotation(site, isStyled, unread));
      }
      return forms;
    }
    add("macro", this.asAnnotation(site, isStyled, unread));
    if (accepts("macro_item")) add("macro_item", this.asItem(site, isStyled, unread));
    // Beside a string any name is tried: if it is a variable, `disambiguate` finds the lost comma.
    if (accepts("string")) {
      // In `asm` and `static_assert` only a string can stand.
      const isDue = before.symbol === "string" || !accepts("number");
      if (isDue) add("string", 0);
      else if (next.symbol === "string") add("string", hasArguments ? SECOND : -SECOND);
      else if (next.symbol === "identifier" && isStyled) add("string", UNUSUAL);
    }
    if (hasArguments && (isStyled || this.needsMacro(site))) add("macro_operand", unread);
    if (!lenient) return forms;

    if (isStyled && !(accepts(";") && accepts("storage_class")) && !this.isInList(before)) {
      add("macro_prefix", -SECOND);
    }
    if (hasArguments && TAG_KEYWORDS.has(before.symbol)) add("identifier", UNUSUAL);
    if (isStyled && next.symbol === "else" && next.from < next.start) {
      // The macro ends in a whole `if`. The blank before the `else` stands for its statement.
      const statement = { symbol: ";", from: next.from, start: next.start - 1, end: next.start };
      forms.push({ tokens: [{ ...name, symbol: "macro_if", end }, statement], cost: base + MACRO });
    }
    if (hasArguments && next.symbol === ":" && isStyled) add("macro_label", 0);
    if (hasArguments && this.isDeclaredName(site) && (isStyled || this.needsMacro(site))) {
      // As `name()`, whose `)` covers the arguments.
      const [open] = argumentTokens;
      const close = { symbol: ")", from: open.end, start: open.end, end };
      forms.push({ tokens: [name, open, close], cost: base + unread - SECOND });
    }
    return forms;
  }

  /** As an attribute, a type, the head of a statement or an element of a list. */
  private asAnnotation(site: MacroSite, isStyled: boolean, unread: number): number | null {
    const { automaton } = this;
    const { name, argumentTokens, before, following: [next, second] } = site;
    const hasArguments = argumentTokens.length > 0;
    const accepts = (symbol: string): boolean => automaton.accepts(before, symbol);
    if (accepts("->")) {
      // After an expression, which may be the cover of a declarator.
      const startsLine = automaton.startsLine(name);
      const followsType = before.symbol === "identifier" && !startsLine && !hasArguments &&
        (next.symbol === "identifier" || next.symbol === "*");
      if (followsType) return SECOND;
      // A call on the next line is a statement of its own.
      const isStatement = hasArguments ? startsLine && next.symbol === ";" : next.symbol === "(";
      return isStyled && !isStatement
        ? (startsLine || before.symbol === ")" ? MACRO : UNUSUAL) + unread
        : null;
    }
    if (accepts("return")) return this.asHead(site, isStyled, unread);
    if (this.isInList(before)) {
      const isWholeElement = next.symbol === "," || next.symbol === "_close_brace";
      return isStyled || hasArguments ? (isWholeElement ? unread + SECOND : 0) : null;
    }

    const beforeType = automaton.push(before, { ...name, symbol: "basic_type" })?.below;
    const hasNoType = Boolean(beforeType && !TYPED.test(beforeType.symbol));
    if (!hasArguments) {
      if (isStyled) return 0;
      return this.isAmongSpecifiers(site, hasNoType)
        ? Number(before.symbol === ")") * UNUSUAL
        : null;
    }
    // In `T CALL (*f)(int)` the parentheses are a declarator.
    if (
      argumentTokens[1].symbol === "*" && (next.symbol === "(" || next.symbol === "_open_bracket")
    ) return null;
    const isLast = DECLARATOR_ENDS.has(next.symbol);
    const isParameterList = looksLikeParameters(argumentTokens);
    if (hasNoType) {
      // At file scope `NAME(...);` would declare a function with no type.
      if (before.below === null) return isStyled || !isLast ? 0 : unread;
      if (isLast) {
        if (!isStyled && isParameterList && !this.needsMacro(site)) return null;
        // `(LESS(a, b, <))` is an operand, and a type only if there is something to cast.
        const isCast = next.symbol === ")" && AFTER_CAST.test(second?.symbol ?? "");
        return accepts("number") && !accepts(";") && !isCast ? unread + SECOND : unread;
      }
      // Among arguments, `f(a) B` is likelier a call than a parameter's type.
      if (!isStyled && accepts("number") && !accepts(";")) return MACRO;
      return isParameterList && before.symbol === "macro" ? unread : 0;
    }
    if (isStyled) return isParameterList ? unread : 0;
    if (isParameterList) return null;
    // `void f(T)` at the end of a line has lost its `;`, unless the function's name is yet to come.
    const isNoFunction = holdsValue(argumentTokens) ||
      (before.depth === 0 && startsPrototype(site.following));
    return isLast || isNoFunction || !automaton.startsLine(next) ? unread : null;
  }

  /** Whether a lone word that is not written as a macro stands where only one could. */
  private isAmongSpecifiers(site: MacroSite, hasNoType: boolean): boolean {
    const { automaton } = this;
    const { name, before, following: [next, second] } = site;
    if (before.symbol === ")" || before.symbol === "_close_bracket") {
      return !automaton.startsLine(name) &&
        (DECLARATOR_ENDS.has(next.symbol) || next.symbol === "identifier");
    }
    // An attribute follows a declared name more often than a macro.
    if (!isWord(next.symbol) && next.symbol !== "*") {
      return hasNoType && next.symbol === "_attribute_keyword";
    }
    // A function's name may start a line of its own, but before any other line a `;` was lost.
    return !automaton.startsLine(next) || hasNoType ||
      (before.depth === 0 && next.symbol === "identifier" && second?.symbol === "(");
  }

  /** At the start of an item in a block. */
  private asHead(site: MacroSite, isStyled: boolean, unread: number): number | null {
    const { argumentTokens, following: [next, second] } = site;
    if (next.symbol === ";") {
      if (isStyled) return unread + UNUSUAL;
      return this.needsMacro(site) ? unread : null;
    }
    if (this.standsAlone(site)) return isStyled ? UNUSUAL : null;
    if (isStyled || argumentTokens.length > 0) return 0;
    const startsDeclaration = SPECIFIERS.has(next.symbol) ||
      (next.symbol === "identifier" && (isWord(second?.symbol) || second?.symbol === "*"));
    return startsDeclaration ? 0 : null;
  }

  /** In `do { ... } UNTIL(x);` the macro is the condition, and the blank before it the `while`. */
  private asEndOfLoop({ name, before }: MacroSite, cost: number): MacroForm[] {
    const { from, start } = name;
    if (from === start || this.automaton.accepts(before, "identifier")) return [];
    const keyword = { symbol: "while", from, start: start - 1, end: start };
    return [{ tokens: [keyword, { ...name, from: start, symbol: "macro_name" }], cost }];
  }

  /** As a whole declaration, member or statement. */
  private asItem(site: MacroSite, isStyled: boolean, unread: number): number | null {
    const { automaton } = this;
    const { argumentTokens, before, following: [next] } = site;
    const hasArguments = argumentTokens.length > 0;
    const inBlock = automaton.accepts(before, "return");
    if (!isStyled && (inBlock || !hasArguments) && !this.needsMacro(site)) return null;
    if (!isStyled && looksLikeParameters(argumentTokens) && !this.needsMacro(site)) return null;
    if (next.symbol === ";") return unread + UNUSUAL + SECOND;
    if (inBlock) return this.standsAlone(site) ? 0 : UNUSUAL;
    const isOwnLine = hasArguments && this.standsAlone(site) && !this.precedesDeclarator(site);
    return isOwnLine ? -SECOND : UNUSUAL;
  }

  /** Whether the macro ends its line, and the next line is not set in under it. */
  private standsAlone({ name, before, following: [next] }: MacroSite): boolean {
    const { automaton } = this;
    if (next.symbol === END || next.symbol === "_close_brace") return true;
    if (next.symbol === "_open_brace" || !automaton.startsLine(next)) return false;
    return !automaton.accepts(before, "return") ||
      automaton.indentation(next) <= automaton.indentationOfLine(name);
  }

  /** Whether the line after `TYPE(int)` goes on with what it declares. */
  private precedesDeclarator({ following }: MacroSite): boolean {
    const [next, second] = following;
    if (next.symbol !== "identifier") return next.symbol === "*";
    if (second?.symbol !== "(") return /^([;,=]|_open_bracket)$/.test(second?.symbol ?? "");
    return !looksLikeMacro(this.automaton.spelling(next), true) || startsPrototype(following);
  }

  /** After a `*`, where the adapter cannot tell a macro for the name from a qualifier. */
  private isDeclaredName({ name, argumentTokens, before, following: [next] }: MacroSite): boolean {
    const { automaton } = this;
    if (
      !AFTER_DECLARED_NAME.has(next.symbol) || before.symbol !== "*" ||
      argumentTokens[1].symbol === "*"
    ) return false;
    const named = automaton.push(before, name);
    const opened = named && automaton.push(named, argumentTokens[0]);
    return opened !== null && !automaton.accepts(opened, "number");
  }

  private needsMacro({ argumentTokens, before }: MacroSite): boolean {
    return onlyMacroTakes(argumentTokens, this.automaton.accepts(before, "number"));
  }

  /** Whether an element of an initializer or an enumerator is due. */
  private isInList(before: Stack): boolean {
    const { automaton } = this;
    return automaton.accepts(before, "_close_brace") && automaton.accepts(before, "identifier") &&
      !automaton.accepts(before, "skipped_item") && !automaton.accepts(before, ";");
  }
}
