/*
 * Apple's blocks. A `^` starts a block literal if a signature and a `{` follow it. No LR(1) grammar
 * can tell that from `^` as an operator or in a declarator, so the lexer looks ahead.
 */

/* Whether the braces at `offset` hold statements, which those of a compound literal do not. */
static bool holds_statements(uint32_t offset) {
  offset = after_trivia(offset + 1);
  if (unit_at(offset) == '}') return true;
  for (uint32_t depth = 0, limit = offset + LONGEST_LOOK; offset < limit; offset = after_piece(offset)) {
    int32_t unit = unit_at(offset);
    if (unit == ';') return true;
    if (unit == '}' && depth-- == 0) break;
    depth += unit == '{';
  }
  return false;
}

/* Whether a literal's signature and body follow the `^` that ends at `offset`. */
static bool starts_block_literal(uint32_t offset, bool is_after_operand) {
  uint32_t depth = 0;
  int32_t last = '^';
  for (uint32_t limit = offset + LONGEST_LOOK; (offset = after_trivia(offset)) < limit; offset = after_piece(offset)) {
    int32_t unit = unit_at(offset);
    // `(x) ^ (T){1}` is an operator before a compound literal.
    if (unit == '{' && depth == 0) return !is_after_operand || last != ')' || holds_statements(offset);
    if (unit == '(') depth++;
    else if (depth == 0 ? !is_word_start(unit) && unit != '*' : unit == ';' || offset >= text_end) break;
    else if (unit == ')') depth--;
    last = unit;
  }
  return false;
}
