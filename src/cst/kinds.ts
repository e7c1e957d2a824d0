/** Tokens that stay in the concrete syntax. An operator's kind is its spelling. */
// deno-fmt-ignore
const TOKEN_KINDS = [
  "identifier", "number", "character", "string", "predefined_constant",
  "storage_class", "qualifier", "function_specifier", "basic_type", "optional_type", "attribute_word",
  "extension", "real", "imaginary", "sizeof", "alignof", "typeof", "asm", "alignas", "static_assert",
  "struct", "union", "case", "default", "goto",
  "macro", "macro_item", "macro_operand", "skipped_item", "balanced_tokens", "directive",
  "macro_name", "macro_if", "macro_label", "macro_prefix",
  "attribute_operator", "caret", "asm_lines", "asm_braces", "asm_arm_braces", "asm_endasm", "asm_pragmas", "asm_body",
  ";", ":", "...", ".", "->", "++", "--", "~", "!",
  "*", "/", "%", "+", "-", "<<", ">>", "<", ">", "<=", ">=", "==", "!=", "&", "^", "|", "&&", "||",
  "=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|=",
] as const;

/** The named rules of `wasm/grammar.js`. */
// deno-fmt-ignore
const RULE_KINDS = [
  "translation_unit", "external_declaration", "external_definition", "macro_block", "declaration",
  "function_definition", "init_declarator", "next_declarator", "static_assertion",
  "initializer_list", "designated_initializer", "member_designator", "subscript_designator",
  "atomic_specifier", "typeof_specifier", "bit_int_specifier", "alignment_specifier",
  "struct_specifier", "member_list", "member_declaration", "last_member", "bit_field", "next_member",
  "enum_specifier", "underlying_type", "enumerator_list", "enumerator",
  "standard_attributes", "gnu_attributes", "declspec", "attribute",
  "pointer_declarator", "suffixed_declarator", "parenthesized_declarator", "parameter_list",
  "forward_parameters", "parameter", "brackets", "asm_label",
  "compound_statement", "prefixed_item", "extended_item", "expression_statement", "null_statement",
  "headed_block", "labeled_statement", "parenthesized_expression", "if_statement", "else_clause",
  "switch_statement", "while_statement", "do_statement", "for_statement", "goto_statement",
  "continue_statement", "break_statement", "return_statement", "local_labels",
  "asm_statement", "asm_section", "asm_operand",
  "comma_expression", "strings", "generic_selection", "generic_association", "group", "groups",
  "cast", "compound_literal", "postfix", "member_access", "prefix", "binary", "conditional",
  "assignment", "attributed", "attributes_first", "pointer_type", "abstract_pointer", "abstract_suffixed",
  "macro_if_statement", "prefixed_expression",
  "try_statement", "leave_statement", "block_literal", "operator_attribute",
] as const;

/** The kind of a concrete syntax node; `"none"` is that of a child that is not there. */
export type Kind = "none" | (typeof TOKEN_KINDS)[number] | (typeof RULE_KINDS)[number];

/** Every kind, at the index that stands for it in a flat tree. */
export const KINDS: readonly Kind[] = ["none", ...TOKEN_KINDS, ...RULE_KINDS];

/** Tokens that the grammar keeps apart from their like, since they parse a little differently or depend on `std`. */
const SAME_KIND: ReadonlyMap<string, Kind> = new Map([
  ["c23_storage_class", "storage_class"],
  ["restrict", "qualifier"],
  ["_Atomic", "qualifier"],
  ["memory_space", "qualifier"],
  ["string_name", "identifier"],
  ["inline", "function_specifier"],
  ["bool", "basic_type"],
  ["reserved_alignof", "alignof"],
  ["gnu_typeof", "typeof"],
  ["typeof_unqual", "typeof"],
  ["gnu_asm", "asm"],
  ["_Alignas", "alignas"],
  ["_Static_assert", "static_assert"],
]);

/** The index of a grammar symbol's kind. 0 is for hidden rules and tokens that say nothing. */
export function kindIndexOf(symbolName: string): number {
  const name = SAME_KIND.get(symbolName) ?? symbolName;
  return Math.max(0, KINDS.findIndex((kind) => kind === name));
}
