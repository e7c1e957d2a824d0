/** Lifts declaration specifiers (6.7.2 to 6.7.6). */
import type { AnySpecifier } from "../ast/any_phase.ts";
import { usualSpelling } from "../target/dialects/keywords.ts";
import { OPTIONAL_TYPE_KEYWORDS } from "../target/dialects/optional_types.ts";
import type {
  Annotation,
  StorageClass,
  TypeofKeyword,
  TypeQualifier,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import { isAnnotationKind, liftAnnotation } from "./attributes.ts";
import type { Context } from "./context.ts";
import { liftGroupContent } from "./expressions.ts";
import { liftEnum, liftStruct } from "./tagged_types.ts";
import { liftGroupOperand, liftGroupType } from "./type_names.ts";

const STORAGE_CLASSES: readonly StorageClass[] = [
  "static",
  "extern",
  "typedef",
  "register",
  "auto",
  "constexpr",
  "_Thread_local",
  "__private_extern__",
];
const TYPEOF_KEYWORDS: readonly TypeofKeyword[] = [
  "typeof",
  "__typeof__",
  "__typeof",
  "typeof_unqual",
  "__typeof_unqual__",
  "__typeof_unqual",
];
/** The words that go with another type specifier (6.7.3.1). */
const ADJECTIVES = new Set([
  "unsigned",
  "signed",
  "long",
  "short",
  "_Complex",
  "_Imaginary",
  "_Sat",
]);

/** Lifts the specifiers that `parent` starts with: one for each child, up to the first that is none. */
export function liftSpecifiers(context: Context, parent: SyntaxNode): AnySpecifier[] {
  const { tree } = context;
  let count = 0;
  for (let hasType = false;; count++) {
    const role = roleOf(context, tree.child(parent, count));
    if (!role || (role === "name" && hasType)) break;
    hasType ||= role !== "modifier";
  }
  const specifiers = tree.map(parent, (child) => liftSpecifier(context, child), 0, count);
  if (count > 1) checkOneType(context, specifiers);
  return specifiers;
}

function roleOf({ tree }: Context, node: SyntaxNode): "name" | "type" | "modifier" | null {
  const kind = tree.kind(node);
  if (kind === "identifier") return "name";
  if (
    kind === "basic_type" || kind === "struct_specifier" || kind === "enum_specifier" ||
    kind === "typeof_specifier" || kind === "optional_type" || kind === "atomic_specifier" ||
    kind === "bit_int_specifier"
  ) return "type";
  const isModifier = kind === "qualifier" || kind === "storage_class" ||
    kind === "function_specifier" || kind === "extension" || kind === "alignment_specifier" ||
    isAnnotationKind(kind);
  return isModifier ? "modifier" : null;
}

/** Two types in one declaration are most often a `;` that is missing after a struct. */
function checkOneType(context: Context, specifiers: AnySpecifier[]): void {
  let first: AnySpecifier | undefined;
  for (const specifier of specifiers) {
    const { type } = specifier;
    const isType = type === "BasicTypeSpecifier"
      ? !ADJECTIVES.has(specifier.keyword) || first?.type === "StructOrUnionSpecifier" ||
        first?.type === "EnumSpecifier"
      : type === "TypedefName"
      ? !OPTIONAL_TYPE_KEYWORDS.includes(specifier.name)
      : type === "StructOrUnionSpecifier" || type === "EnumSpecifier" ||
        type === "TypeofSpecifier" || type === "AtomicTypeSpecifier";
    if (!isType) continue;
    if (first) {
      const afterBraces = context.tree.source[first.end - 1] === "}";
      const { start, end } = afterBraces ? { start: first.end - 1, end: first.end } : specifier;
      const message = afterBraces
        ? "expected ';' after '}'"
        : "expected a name, but found a second type";
      context.diagnostics.push({ severity: "error", code: "syntax-error", message, start, end });
      return;
    }
    first = specifier;
  }
}

export function liftQualifier(
  context: Context,
  node: SyntaxNode,
): TypeQualifier | Annotation<Unresolved> {
  return context.tree.kind(node) === "qualifier"
    ? liftKeyword(context, node, "TypeQualifier", (keyword) => keyword)
    : liftAnnotation(context, node);
}

function liftKeyword<Type extends string, Keyword extends string>(
  { tree }: Context,
  node: SyntaxNode,
  type: Type,
  check: (keyword: string) => Keyword,
): { type: Type; start: number; end: number; keyword: Keyword; spelling?: string } {
  const start = tree.start(node), end = tree.end(node), spelling = tree.word(node);
  const keyword = check(usualSpelling(spelling));
  return keyword === spelling
    ? { type, start, end, keyword }
    : { type, start, end, keyword, spelling };
}

function liftSpecifier(context: Context, node: SyntaxNode): AnySpecifier {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node), kind = tree.kind(node);
  switch (kind) {
    case "identifier":
    case "optional_type":
      return { type: "TypedefName", start, end, name: tree.word(node) };
    case "basic_type":
      return liftKeyword(context, node, "BasicTypeSpecifier", (keyword) => keyword);
    case "storage_class":
      return liftKeyword(
        context,
        node,
        "StorageClassSpecifier",
        (keyword) => context.word(node, STORAGE_CLASSES, keyword),
      );
    case "function_specifier":
      return liftKeyword(
        context,
        node,
        "FunctionSpecifier",
        (keyword) => context.word(node, ["inline", "_Noreturn"] as const, keyword),
      );
    case "extension":
      return { type: "ExtensionSpecifier", start, end };
    case "struct_specifier":
      return liftStruct(context, node);
    case "enum_specifier":
      return liftEnum(context, node);
    case "typeof_specifier":
    case "alignment_specifier":
    case "atomic_specifier":
    case "bit_int_specifier":
      context.enter(node);
      return context.leave(liftWithOperand(context, node));
    default:
      return liftQualifier(context, node);
  }
}

function liftWithOperand(context: Context, node: SyntaxNode): AnySpecifier {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node), kind = tree.kind(node);
  const word = tree.child(node, 0), group = tree.last(node);
  if (kind === "atomic_specifier") {
    return { type: "AtomicTypeSpecifier", start, end, typeName: liftGroupType(context, group) };
  }
  if (kind === "bit_int_specifier") {
    return { type: "BitIntSpecifier", start, end, width: liftGroupContent(context, group) };
  }
  const operand = liftGroupOperand(context, group);
  return kind === "typeof_specifier"
    ? { type: "TypeofSpecifier", start, end, keyword: context.word(word, TYPEOF_KEYWORDS), operand }
    : {
      type: "AlignmentSpecifier",
      start,
      end,
      keyword: context.word(word, ["_Alignas", "alignas"]),
      operand,
    };
}
