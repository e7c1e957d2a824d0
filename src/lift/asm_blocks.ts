/** Lifts assembler text that is not in a string. Only the words that may be C names are read. */
import type { AsmBlock, Identifier } from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import { patternOf } from "../target/dialects/dialect.ts";
import type { Context } from "./context.ts";

/** An assembler whose operands may be C's variables and functions. */
interface Assembler {
  /** Matches each comment, literal, word, label, or mark that ends an instruction. */
  tokens: RegExp;
  /** The words that are the assembler's own wherever they stand. */
  reserved?: RegExp;
}

const TOKENS = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)|".*?"|'.*?'|\.?[\w$]+:?|[\r\n;]`;

const ARM: Assembler = { tokens: new RegExp(TOKENS, "g") };
const MICROSOFT: Assembler = {
  tokens: new RegExp(`;.*|${TOKENS}`, "g"),
  reserved: patternOf(
    String.raw`[er]?([abcd]x|[sd]i|[sb]p) [abcd][hl] [c-gs]s [cdt]r\d [xyz]?mm\d+ st
    byte ([dfq]|[xy]?mm)?word tbyte ptr offset length size type short near far and or not xor mod sh[lr]`,
  ),
};
/** The words after which an instruction has yet to start. */
const PREFIXES = patternOf("_?_asm lock rep(n?[ez])?");

interface Form {
  form: AsmBlock["form"];
  opener: RegExp;
  /** What ends the text, and how a message names that. */
  closer?: [RegExp, string];
  assembler?: Assembler;
}

const BRACES: Form = {
  form: "braces",
  // A comment can end only at its first `*/`, or a row of them could be matched in many ways.
  opener: /^\w+(?:\s|\/\*[^*]*\*+(?:[^*/][^*]*\*+)*\/|(?:\/\/|#)[^\r\n]*[\r\n])*?\{/,
  closer: [/\}$/, "}"],
};

/** By the kind of the token, which `wasm/assembler.c` chooses. */
const FORMS = {
  asm_lines: { form: "line", opener: /^\w+\s*/, assembler: MICROSOFT },
  asm_braces: { ...BRACES, assembler: MICROSOFT },
  asm_arm_braces: { ...BRACES, assembler: ARM },
  asm_body: { form: "body", opener: /^/ },
  asm_endasm: { form: "endasm", opener: /^\w+/, closer: [/\b__?endasm\b/, "__endasm"] },
  asm_pragmas: {
    form: "pragma",
    opener: /^.*/,
    closer: [/#[ \t]*pragma[ \t]+endasm\b/i, "#pragma endasm"],
  },
} satisfies Record<string, Form>;

export function liftAsmBlock(
  context: Context,
  node: SyntaxNode,
  kind: keyof typeof FORMS,
): AsmBlock {
  const { form, opener, closer, assembler }: Form = FORMS[kind];
  const { start, end } = context.span(node);
  const rest = context.tree.text(node).replace(opener, "");
  const length = closer ? rest.search(closer[0]) : rest.length;
  if (length < 0) {
    context.fail({ start, end: start + 1 }, `this assembler text has no closing '${closer?.[1]}'`);
  }
  const written = rest.slice(0, length);
  // The first line keeps its indentation, by which Arm's assembler tells it from a label.
  const text = written.trimEnd().replace(/^\s*[\r\n]/, "");
  const names = assembler ? operandWords(written, end - rest.length, assembler) : [];
  const isOld = form === "endasm" && rest.startsWith("_endasm", length);
  return { type: "AsmBlock", start, end, form, ...(isOld && { spelling: "_asm" }), text, names };
}

/** The words of `text`, which starts at `offset`, that stand where a C name could. */
function operandWords(text: string, offset: number, { tokens, reserved }: Assembler): Identifier[] {
  const words: Identifier[] = [];
  let isMnemonicDue = true;
  for (const { 0: token, index } of text.matchAll(tokens)) {
    const plain = token.toLowerCase();
    if (/^[\r\n;]/.test(token) || PREFIXES.test(plain)) isMnemonicDue = true;
    else if (!/^[a-z_$][\w$]*$/.test(plain)) continue;
    else if (isMnemonicDue) isMnemonicDue = false;
    else if (!reserved?.test(plain)) {
      const start = offset + index;
      words.push({ type: "Identifier", start, end: start + token.length, name: token });
    }
  }
  return words;
}
