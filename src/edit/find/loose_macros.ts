// A replacement may call a macro that lacks parentheses of its own, as `#define TWICE(x) x * 2`
// does. They are then put around the call and around its arguments.

import { POSTFIX } from "../../print/grouping.ts";
import { append } from "../lists.ts";
import { shapeOfText } from "../text/shape.ts";
import { bracketStep, type Definition, definitionOf, tokensOf } from "../text/written_file.ts";
import type { WrittenFile } from "../text/written_file.ts";
import type { Hole, Template } from "./template.ts";

/** The template, with places that suit every definition of its macros in some files. */
export function fitToMacros(template: Template, files: Iterable<WrittenFile>): Template {
  const tokens = tokensOf(template.text);
  const definitions = new Map<string, Definition[]>();
  for (const { directives } of files) {
    for (const directive of directives) {
      const definition = definitionOf(directive);
      if (definition) append(definitions, definition.name.text, definition);
    }
  }
  let macroLevel = POSTFIX;
  const exposed = new Set<number>();
  const calls: { macros: Definition[]; argument: number }[] = [];
  for (const [index, token] of tokens.entries()) {
    const call = calls.at(-1);
    const step = bracketStep(token);
    if (step > 0) {
      const macros = token.text === "(" ? definitions.get(tokens[index - 1]?.text) : undefined;
      calls.push({ macros: macros ?? [], argument: 0 });
    } else if (step < 0) calls.pop();
    else if (call === undefined) {
      for (const { body } of definitions.get(token.text) ?? []) {
        macroLevel = Math.min(
          macroLevel,
          shapeOfText(body.map(({ text }) => text).join(" ")).level,
        );
      }
    } else if (token.text === ",") call.argument++;
    else if (call.macros.some((macro) => exposes(macro, call.argument))) exposed.add(token.start);
  }
  const holes = template.holes.map((hole): Hole =>
    exposed.has(hole.start) && !hole.isRun
      ? { ...hole, operand: { kind: "operand", level: POSTFIX } }
      : hole
  );
  return { ...template, holes, macroLevel };
}

/** Whether an operator can take a part of the argument. What `#` or `##` takes must stay bare. */
function exposes({ parameters, body }: Definition, argument: number): boolean {
  const neighbours = body.flatMap(({ text }, at) =>
    text === parameters?.[argument] ? [[body[at - 1]?.text ?? "", body[at + 1]?.text ?? ""]] : []
  );
  return !neighbours.flat().includes("##") &&
    neighbours.some(([before, after]) =>
      before !== "#" && !(/^(?:[([{,;=]|return)$/.test(before) && /^[)\]},;]$/.test(after))
    );
}
