/* Looks at the text past the token that is being scanned, for assembler.c and blocks.c. */

/* How far a token may look to learn its kind, which keeps the time of a scan linear. */
enum { LONGEST_LOOK = 4096 };

static bool is_line_end(uint32_t offset) {
  return offset >= text_end || unit_at(offset) == '\n' || unit_at(offset) == '\r';
}

static uint32_t end_of_line(uint32_t offset) {
  while (!is_line_end(offset)) offset++;
  return offset;
}

static uint32_t end_of_word(uint32_t offset) {
  while (is_word_part(unit_at(offset))) offset++;
  return offset;
}

/* The end of the comment at `offset`, or `offset` if there is none. */
static uint32_t after_comment(uint32_t offset) {
  if (unit_at(offset) != '/') return offset;
  if (unit_at(offset + 1) == '/') return end_of_line(offset);
  if (unit_at(offset + 1) != '*') return offset;
  for (offset += 2; offset < text_end; offset++) {
    if (unit_at(offset) == '*' && unit_at(offset + 1) == '/') return offset + 2;
  }
  return text_end;
}

/* The first offset that is not in blanks, comments or a line marker. */
static uint32_t after_trivia(uint32_t offset) {
  for (uint32_t before = UINT32_MAX; offset != before;) {
    before = offset;
    while (is_blank(unit_at(offset))) offset++;
    bool is_marker = unit_at(offset) == '#' && offset > before && is_line_end(offset - 1);
    offset = is_marker ? end_of_line(offset) : after_comment(offset);
  }
  return offset;
}

/* The end of the comment, literal, word or single character at `offset`. A lone quote is a character. */
static uint32_t after_piece(uint32_t offset) {
  int32_t unit = unit_at(offset);
  if (is_word_part(unit)) return end_of_word(offset);
  if (unit == '"' || unit == '\'') {
    for (uint32_t at = offset + 1; !is_line_end(at) && at - offset < LONGEST_LOOK; at++) {
      if (unit_at(at) == unit) return at + 1;
      if (unit_at(at) == '\\') at++;
    }
  }
  uint32_t end = after_comment(offset);
  return end > offset ? end : offset + 1;
}

static bool is_word_at(uint32_t offset, const char *word) {
  while (*word && unit_at(offset) == *word) offset++, word++;
  return !*word && !is_word_part(unit_at(offset));
}
