/**
 * Finds text that the cover grammar takes although it is not C, and that is C if one name in it is
 * a macro. The parser gave no error there, so recovery has to be told where to look.
 */
import { looksLikeMacro } from "../../source/name_styles.ts";
import { NONE, type SyntaxNode, type SyntaxTree } from "../syntax_tree.ts";

/** The offset of each such name, with the token that it must be. */
export type Suspects = Map<number, string>;

/** Adds those of `tree`. Unless `lenient`, it looks only for what would hide a whole definition. */
export function findAccidents(tree: SyntaxTree, lenient: boolean, suspects: Suspects): void {
  const suspect = (name: SyntaxNode, symbol = "macro"): void => {
    if (tree.kind(name) === "identifier") suspects.set(tree.start(name), symbol);
  };
  if (!lenient) {
    for (let i = 0; i < tree.count(tree.root); i++) {
      const word = wordBeforeTag(tree, tree.child(tree.root, i));
      if (word !== NONE && looksLikeMacro(tree.word(word))) suspect(word);
    }
    return;
  }
  tree.forEach((node) => {
    const kind = tree.kind(node);
    const first = tree.child(node, 0), second = tree.child(node, 1);
    if (kind === "external_definition" || kind === "function_definition") {
      suspect(wordBeforeTag(tree, node));
      suspect(wordBeforeBlock(tree, node));
    } else if (kind === "external_declaration") {
      // The statements in `DEFINE(a, f(b););` pass for GNU's forward declarations of parameters.
      if (tree.kind(tree.child(second, 0)) === "forward_parameters") suspect(first);
    } else if (kind === "member_declaration" || kind === "last_member") {
      // `DECLARE(a, b);` and `DECLARE(a, b)[2];` declare no name.
      let list = second;
      while (
        tree.kind(tree.child(list, 1)) === "brackets" && tree.kind(list) === "suffixed_declarator"
      ) list = tree.child(list, 0);
      if (tree.kind(list) === "parameter_list") suspect(first);
    } else if (kind === "asm_statement") {
      const clobbers = tree.map(node, (child) => child).filter((child) =>
        tree.kind(child) === "asm_section"
      ).at(2);
      if (clobbers) tree.map(clobbers, (entry) => suspect(entry, "string"));
    } else if (kind === "expression_statement") {
      suspect(wordBeforeDereference(tree, first, true));
    } else if (kind === "cast" || kind === "compound_literal" || kind === "groups") {
      suspect(wordInTypeName(tree, first));
      if (kind === "cast" && isNoType(tree, first)) suspectAfterOperand(tree, second, suspects);
      if (kind === "groups") suspect(wordInTypeName(tree, second));
    } else if (kind === "binary") {
      suspect(wordInTypeName(tree, first));
      suspect(wordInTypeName(tree, tree.last(node)));
    } else if (kind === "prefix" || kind === "typeof_specifier") {
      suspect(wordInTypeName(tree, tree.last(node)));
    } else if (kind === "if_statement" || kind === "while_statement") {
      suspect(wordBeforeBody(tree, second));
    } else if (kind === "else_clause" || kind === "for_statement") {
      suspect(wordBeforeBody(tree, tree.last(node)));
    }
  });
}

/** The `PACKED` of `struct PACKED name {` or `struct PACKED(1) {`, which the grammar takes for a function. */
function wordBeforeTag(tree: SyntaxTree, definition: SyntaxNode): SyntaxNode {
  const count = tree.count(definition);
  const type = tree.child(definition, count - 3);
  const kind = tree.kind(type), head = tree.child(definition, count - 2);
  return (kind === "struct_specifier" || kind === "enum_specifier") &&
      /^(identifier|parameter_list|parenthesized_declarator)$/.test(tree.kind(head)) &&
      !/declarator$/.test(tree.kind(tree.child(head, 0))) &&
      tree.kind(tree.last(definition)) === "compound_statement"
    ? tree.last(type)
    : NONE;
}

/** The `UNUSED` of `T x UNUSED; { ... }`, which the grammar takes for an old-style function. */
function wordBeforeBlock(tree: SyntaxTree, definition: SyntaxNode): SyntaxNode {
  const children = tree.map(definition, (child) => child);
  const at = children.findIndex((child) => tree.kind(child) === "declaration");
  let head = children[at - 1] ?? NONE;
  while (tree.kind(head) === "pointer_declarator") head = tree.last(head);
  return tree.kind(head) === "identifier" ? tree.child(children[at], 0) : NONE;
}

/** The first word of `for_each(x) *p++ |= x`, since a product cannot be assigned to (6.5.17). */
function wordBeforeDereference(
  tree: SyntaxTree,
  assignment: SyntaxNode,
  isItem: boolean,
): SyntaxNode {
  const product = tree.child(assignment, 0);
  if (
    tree.kind(assignment) !== "assignment" || tree.kind(product) !== "binary" ||
    tree.kind(tree.child(product, 1)) !== "*"
  ) return NONE;
  if (
    isItem && tree.kind(tree.child(assignment, 1)) === "=" && mayDeclare(tree, tree.last(product))
  ) {
    return NONE;
  }
  const left = tree.child(product, 0);
  const isCall = tree.kind(left) === "postfix" && tree.kind(tree.child(left, 1)) === "group";
  const word = isCall ? tree.child(left, 0) : left;
  return isCall || looksLikeMacro(tree.word(word)) ? word : NONE;
}

/** Whether an expression has only the operators that a declarator has. */
function mayDeclare(tree: SyntaxTree, expression: SyntaxNode): boolean {
  for (let node = expression;;) {
    const kind = tree.kind(node), first = tree.child(node, 0);
    const suffix = tree.kind(tree.child(node, 1));
    // A function has no initializer.
    if (kind === "postfix" && suffix === "group" && tree.kind(first) === "identifier") return false;
    if (kind === "prefix" && tree.kind(first) === "*") node = tree.last(node);
    else if (kind === "group" || kind === "groups" || kind === "attributed") node = first;
    else if (kind === "postfix" && suffix !== "++" && suffix !== "--") node = first;
    else return kind === "identifier" || kind === "parameter";
  }
}

/** Whether parentheses plainly hold an expression, so that nothing is cast to them. */
function isNoType(tree: SyntaxTree, group: SyntaxNode): boolean {
  const content = tree.child(group, 0), kind = tree.kind(content);
  return tree.kind(group) === "group" &&
    (/^(member_access|number|group|cast|prefix|conditional|assignment)$/.test(kind) ||
      (kind === "binary" && tree.kind(tree.child(content, 1)) !== "*"));
}

/** The `MORE` of `(a & 1) MORE(b)`. */
function suspectAfterOperand(tree: SyntaxTree, operand: SyntaxNode, suspects: Suspects): void {
  const word = tree.kind(operand) === "postfix" ? tree.child(operand, 0) : operand;
  const kind = tree.kind(word);
  if (kind === "macro_operand" || (kind === "identifier" && looksLikeMacro(tree.word(word)))) {
    suspects.set(tree.start(word), "macro");
  }
}

/** A type name declares nothing (6.7.8), so a word too many in `(__force u32)` is a macro. */
function wordInTypeName(tree: SyntaxTree, group: SyntaxNode): SyntaxNode {
  const parameter = tree.child(group, 0);
  if (tree.kind(group) !== "group" || tree.count(group) !== 1) return NONE;
  if (tree.kind(parameter) !== "parameter" || tree.count(parameter) < 2) return NONE;
  let word = tree.last(parameter);
  while (tree.kind(word) === "pointer_declarator") word = tree.last(word);
  const hasType = (child: SyntaxNode): boolean =>
    /^(identifier|basic_type|optional_type)$|^(struct|enum|typeof)_specifier$/.test(
      tree.kind(child),
    );
  return tree.map(parameter, hasType, 0, tree.count(parameter) - 1).includes(true) ? word : NONE;
}

/** The `LOCK` of `if (a) LOCK b = 1;`, since no declaration can stand there (6.8.1). */
function wordBeforeBody(tree: SyntaxTree, body: SyntaxNode): SyntaxNode {
  const word = tree.child(body, 0);
  if (tree.kind(body) === "expression_statement") return wordBeforeDereference(tree, word, false);
  return tree.kind(body) === "declaration" && tree.kind(word) === "identifier" &&
      looksLikeMacro(tree.word(word))
    ? word
    : NONE;
}
