/**
 * A head with its words' roles taken away. Every word becomes a macro, and those that could be the
 * declared name form one run, at the core of what is left of the declarator. Closing it again with
 * any word of the run as the name, and any word of the specifiers as the type, gives a reading.
 */
import type { AnyDeclarator } from "../../any_phase.ts";
import type { Annotation, MacroInvocation, NodeBase, Specifier, Unresolved } from "../../types.ts";
import { isAnnotation, withAttributes } from "../declarator_forms.ts";
import type { Head } from "./head.ts";

type AnyAnnotation = Annotation<Unresolved>;
/** A declarator that is built around another. */
export type Layer = Extract<AnyDeclarator, { declarator: unknown }>;

export interface OpenHead {
  specifiers: Specifier<Unresolved>[];
  /** From the outermost to the innermost. */
  layers: Layer[];
  run: AnyAnnotation[];
  /** What follows the declarator, and is not next to the run. */
  attributes: AnyAnnotation[];
}

export function asMacro(
  { start, end, name }: NodeBase & { name: string },
  argumentText: string | null = null,
): MacroInvocation {
  return { type: "MacroInvocation", start, end, name, argumentText };
}

/** `specifiers` with a macro in place of any typedef name. */
export function asMacros(specifiers: Specifier<Unresolved>[]): Specifier<Unresolved>[] {
  return specifiers.map((each) => each.type === "TypedefName" ? asMacro(each) : each);
}

export function isSuffix(layer: Layer): boolean {
  return layer.type !== "PointerDeclarator" && layer.type !== "ParenthesizedDeclarator" &&
    layer.type !== "MacroDeclarator" &&
    !(layer.type === "AttributedDeclarator" && layer.position === "before");
}

/** The layers of a declarator from the outermost, and what is inside them all. */
export function layersOf(
  declarator: AnyDeclarator | null,
): { layers: Layer[]; core: Exclude<AnyDeclarator, Layer> | null } {
  const layers: Layer[] = [];
  let core = declarator;
  for (; core && "declarator" in core; core = core.declarator) layers.push(core);
  return { layers, core };
}

/** Opens a head whose declarator is `layers` around `core`, the words that stand for its name. */
export function openHead(head: Head, outerLayers: Layer[], core: MacroInvocation[]): OpenHead {
  const layers = outerLayers.slice();
  let specifiers = asMacros(head.specifiers);
  let run: AnyAnnotation[] = core;
  const innermost = layers.at(-1);
  if (innermost?.type === "AttributedDeclarator" && innermost.position === "after") {
    run = [...run, ...innermost.attributes];
    layers.pop();
  }
  const at = layers.findLastIndex((layer) => !isSuffix(layer));
  const before = layers[at];
  if (!before) {
    const kept = specifiers.findLastIndex((each) => !isAnnotation(each)) + 1;
    run = [...specifiers.slice(kept).filter(isAnnotation), ...run];
    specifiers = specifiers.slice(0, kept);
  } else if (before.type === "PointerDeclarator") {
    const kept = before.qualifiers.findLastIndex((each) => !isAnnotation(each)) + 1;
    run = [...before.qualifiers.slice(kept).filter(isAnnotation), ...run];
    layers[at] = { ...before, qualifiers: before.qualifiers.slice(0, kept) };
  }
  return layers.every(({ type }) => type === "PointerDeclarator")
    ? { specifiers, layers, run: [...run, ...head.attributes], attributes: [] }
    : { specifiers, layers, run, attributes: head.attributes };
}

/**
 * The head in which the word at `index` of the run stands where the name does, and none if `index`
 * is the run's length. A word with arguments stays a macro there. No word is a type yet.
 */
export function closeHead(open: OpenHead, index: number): Head | null {
  const layers = open.layers.slice();
  const word = open.run.at(index);
  const before = open.run.slice(0, index), after = open.run.slice(index + 1);
  const isPlain = layers.every(({ type }) => type === "PointerDeclarator");
  if (word ? word.type !== "MacroInvocation" : !isPlain) return null;

  let { specifiers } = open;
  const at = layers.findLastIndex((layer) => !isSuffix(layer));
  const holder = layers[at];
  if (!holder) specifiers = [...specifiers, ...before];
  else if (holder.type === "PointerDeclarator") {
    layers[at] = { ...holder, qualifiers: [...holder.qualifiers, ...before] };
  } else if (before.length > 0) return null;

  let declarator: AnyDeclarator | null = null;
  if (word?.type === "MacroInvocation") {
    const { start, end, name } = word;
    declarator = word.argumentText === null
      ? { type: "IdentifierDeclarator", start, end, name }
      : { type: "MacroDeclarator", start, end, macro: word, declarator: null };
    if (!isPlain) declarator = withAttributes(declarator, "after", after);
  }
  return {
    specifiers,
    declarator: withLayers(layers, declarator),
    attributes: isPlain ? after : open.attributes,
  };
}

/** `layers` around another core. */
export function withLayers(layers: Layer[], core: AnyDeclarator | null): AnyDeclarator | null {
  return layers.reduceRight((declarator: AnyDeclarator | null, layer): AnyDeclarator | null => {
    if (layer.type === "PointerDeclarator") {
      const end = (declarator ?? layer.qualifiers.at(-1))?.end ?? layer.start + 1;
      return { ...layer, end, declarator };
    }
    if (!declarator || layer.type === "MacroDeclarator") return layer;
    return { ...layer, start: isSuffix(layer) ? declarator.start : layer.start, declarator };
  }, core);
}
