/*
 * The external scanner. Its one token is the `:` that gives an enumeration its underlying type
 * (C23 6.7.3.3), as opposed to that of a bit-field `enum E : 3` or of `_Generic(x, enum E: y)`.
 * Telling them apart takes more than the one token of lookahead that the parser has.
 */

static bool is_word_start(int32_t c) {
  return c == '_' || c == '$' || c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

static bool is_word_part(int32_t c) {
  return is_word_start(c) || (c >= '0' && c <= '9');
}

static bool is_blank(int32_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

static void step(TSLexer *lexer) {
  lexer->advance(lexer, false);
}

/* Steps over blanks, comments and line markers. Returns false at a `/` that is an operator. */
static bool step_over_trivia(TSLexer *lexer) {
  for (;;) {
    while (is_blank(lexer->lookahead)) step(lexer);
    bool is_directive = lexer->lookahead == '#';
    if (!is_directive && lexer->lookahead != '/') return true;
    step(lexer);
    if (is_directive || lexer->lookahead == '/') {
      while (lexer->lookahead != '\n' && lexer->lookahead != '\r' && !lexer->eof(lexer)) step(lexer);
    } else if (lexer->lookahead == '*') {
      step(lexer);
      for (int32_t before = 0; !lexer->eof(lexer) && !(before == '*' && lexer->lookahead == '/');) {
        before = lexer->lookahead;
        step(lexer);
      }
      step(lexer);
    } else {
      return false;
    }
  }
}

static bool starts_with(const char *word, const char *prefix) {
  while (*prefix && *prefix == *word) prefix++, word++;
  return !*prefix;
}

static bool scan_enum_colon(TSLexer *lexer) {
  while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);
  if (lexer->lookahead != ':') return false;
  step(lexer);
  lexer->mark_end(lexer);
  lexer->result_symbol = 0;
  if (!step_over_trivia(lexer) || !is_word_start(lexer->lookahead)) return false;

  char word[16];
  unsigned length = 0;
  for (; is_word_part(lexer->lookahead); step(lexer)) {
    if (length < sizeof word - 2) word[length++] = (char)lexer->lookahead;
  }
  word[length++] = ' ';
  word[length] = 0;
  if (starts_with(word, "sizeof ") || starts_with(word, "__extension__ ")) return false;
  if (starts_with(word, "typeof ") || starts_with(word, "typeof_unqual ")) return true;
  if (starts_with(word, "__typeof") || starts_with(word, "_BitInt ")) return true;
  // `enum E : N;` is read as a type, and the adapter makes it a bit-field where it is a member.
  return step_over_trivia(lexer) &&
         (lexer->lookahead == '{' || lexer->lookahead == ';' || is_word_start(lexer->lookahead));
}

void *tree_sitter_clearc_external_scanner_create(void) {
  return 0;
}

void tree_sitter_clearc_external_scanner_destroy(void *payload) {}

unsigned tree_sitter_clearc_external_scanner_serialize(void *payload, char *buffer) {
  return 0;
}

void tree_sitter_clearc_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {}

bool tree_sitter_clearc_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  return scan_enum_colon(lexer);
}
