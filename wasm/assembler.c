/*
 * Assembler text that is not in a string. It is not made of C's tokens, so all of it becomes one
 * token. Text with no closing mark runs to the end, as a raw string does.
 */

/* Where the bodies of the last few `__asm` functions start. Recovery scans ahead and comes back. */
enum { BODIES_KEPT = 16 };
static uint32_t body_starts[BODIES_KEPT], next_body;

static bool starts_asm_body(uint32_t offset) {
  for (unsigned i = 0; i < BODIES_KEPT; i++) {
    if (body_starts[i] == offset) return offset > 0;
  }
  return false;
}

static void forget_asm_bodies(void) {
  __builtin_memset(body_starts, 0, sizeof body_starts);
}

/* The offset of the `}` that closes the braces which `offset` is in. */
static uint32_t closing_brace(uint32_t offset, bool semicolon_starts_comment) {
  for (uint32_t depth = 0; offset < text_end;) {
    int32_t unit = unit_at(offset);
    if (unit == '}' && depth-- == 0) return offset;
    depth += unit == '{';
    offset = unit == ';' && semicolon_starts_comment ? end_of_line(offset) : after_piece(offset);
  }
  return text_end;
}

/* Whether `volatile (` or the like is at `offset`, which makes the `__asm` before it GNU's. */
static bool is_gnu_asm(uint32_t offset) {
  for (unsigned words = 0; words < 4 && is_word_start(unit_at(offset)); words++) {
    uint32_t end = end_of_word(offset);
    TSSymbol symbol = symbol_of_word(offset, end);
    if (symbol != sym_qualifier && symbol != sym_function_specifier && symbol != anon_sym_inline &&
        symbol != anon_sym_goto) return false;
    offset = after_trivia(end);
  }
  return unit_at(offset) == '(';
}

/* Microsoft's `__asm nop` ends with its line or at a `}`. Lines in a row are one statement, as in clang. */
static uint32_t end_of_asm_lines(uint32_t offset) {
  for (uint32_t end = offset, depth = 0;;) {
    if (is_line_end(offset) && (depth == 0 || offset >= text_end)) {
      uint32_t next = after_trivia(offset), word_end = end_of_word(next);
      if (word_end == next || symbol_of_word(next, word_end) != sym_gnu_asm) return end;
      uint32_t operand = after_trivia(word_end);
      if (is_gnu_asm(operand) || unit_at(operand) == '{') return end;
      offset = next;
    }
    int32_t unit = unit_at(offset);
    if (unit == '}' && depth-- == 0) return end;
    depth += unit == '{';
    offset = unit == ';' ? end_of_line(offset) : after_piece(offset);
    if (!is_blank(unit)) end = offset;
  }
}

/* SDCC's `__asm nop __endasm;`, with its `;`. */
static uint32_t after_endasm(uint32_t offset) {
  for (; offset < text_end; offset = is_word_part(unit_at(offset)) ? end_of_word(offset) : offset + 1) {
    if (!is_word_at(offset, "__endasm") && !is_word_at(offset, "_endasm")) continue;
    uint32_t end = end_of_word(offset), next = after_trivia(end);
    return unit_at(next) == ';' ? next + 1 : end;
  }
  return text_end;
}

/* armcc's `__asm void f(void) { ... }`: notes where the body starts, if there is one. */
static void note_asm_body(uint32_t offset) {
  for (uint32_t limit = offset + LONGEST_LOOK; offset < limit && offset < text_end; offset = after_piece(offset)) {
    int32_t unit = unit_at(offset);
    if (unit == ';' || unit == '}' || is_word_at(offset, "__asm") || is_word_at(offset, "__asm__")) return;
    if (unit != '{') continue;
    if (!starts_asm_body(offset + 1)) body_starts[next_body++ % BODIES_KEPT] = offset + 1;
    return;
  }
}

/* The token that the `__asm` just scanned starts. */
static TSSymbol scan_asm(void) {
  uint32_t next = after_trivia(scan_end);
  if (is_gnu_asm(next)) return sym_gnu_asm;
  if (syntax & ASM_BRACES && unit_at(next) == '{') {
    uint32_t close = closing_brace(next + 1, syntax & ASM_LINES);
    scan_end = close + (close < text_end);
    return syntax & ASM_LINES ? sym_asm_braces : sym_asm_arm_braces;
  }
  if (syntax & ASM_ENDASM) {
    scan_end = after_endasm(scan_end);
    return sym_asm_endasm;
  }
  if (syntax & ASM_FUNCTIONS) {
    note_asm_body(next);
    return sym_attribute_word;
  }
  if (!(syntax & ASM_LINES)) return sym_gnu_asm;
  scan_end = end_of_asm_lines(scan_end);
  return sym_asm_lines;
}

/* All that is between the braces of an `__asm` function, if `offset` starts that and it is not empty. */
static bool scan_asm_body(uint32_t offset) {
  if (!starts_asm_body(offset) || unit_at(after_trivia(offset)) == '}' || offset >= text_end) return false;
  scan_start = offset;
  scan_end = closing_brace(offset, false);
  return true;
}

/* Whether the line at `offset` is `#pragma name`, in either case. */
static bool is_pragma(uint32_t offset, const char *name, const char *capitals) {
  if (unit_at(offset) != '#') return false;
  do offset++;
  while (unit_at(offset) == ' ' || unit_at(offset) == '\t');
  if (!is_word_at(offset, "pragma")) return false;
  for (offset = end_of_word(offset); unit_at(offset) == ' ' || unit_at(offset) == '\t';) offset++;
  return is_word_at(offset, name) || is_word_at(offset, capitals);
}

/* Extends the directive just scanned to Keil's `#pragma endasm`, if it is `#pragma asm`. */
static bool scan_asm_pragmas(void) {
  if (!is_pragma(scan_start, "asm", "ASM")) return false;
  while (scan_end < text_end && !is_pragma(scan_end, "endasm", "ENDASM")) scan_end++;
  scan_end = end_of_line(scan_end);
  return true;
}
