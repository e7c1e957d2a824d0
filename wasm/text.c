/*
 * A lexer interface over a small buffer of the text, which the host refills. The generated lexer is
 * written in macros; those below read this buffer in line, and call any other lexer as usual.
 */
enum { BUFFER_SIZE = 4096 };

/* Copies up to `size` UTF-16 units from `offset` of the text, and gives their number. */
__attribute__((import_name("read_text"))) uint32_t read_text(uint16_t *to, uint32_t offset, uint32_t size);

static uint16_t buffer[BUFFER_SIZE];
static uint32_t buffer_start, buffer_length, text_end;
static uint32_t scan_offset, scan_start, scan_end;
static TSLexer text_lexer;

static void end_text_at(uint32_t end) {
  text_end = end;
  buffer_length = 0;
}

__attribute__((noinline)) static int32_t unit_after_refill(uint32_t offset) {
  if (offset >= text_end) return 0;
  buffer_start = offset;
  buffer_length = read_text(buffer, offset, text_end - offset < BUFFER_SIZE ? text_end - offset : BUFFER_SIZE);
  return buffer[0];
}

static inline int32_t unit_at(uint32_t offset) {
  return offset - buffer_start < buffer_length ? buffer[offset - buffer_start] : unit_after_refill(offset);
}

static inline void move_to(uint32_t offset) {
  int32_t unit = unit_at(offset);
  if (__builtin_expect((unit & 0xFC00) == 0xD800, 0) && (unit_at(offset + 1) & 0xFC00) == 0xDC00) {
    unit = 0x10000 + ((unit & 0x3FF) << 10) + (unit_at(offset + 1) & 0x3FF);
  }
  scan_offset = offset;
  text_lexer.lookahead = unit;
}

static inline void scan_from(uint32_t offset) {
  scan_start = offset;
  move_to(offset);
}

static inline void text_advance(TSLexer *lexer, bool skip) {
  move_to(scan_offset + (text_lexer.lookahead > 0xFFFF ? 2 : 1));
  if (skip) scan_start = scan_offset;
}

static void text_mark_end(TSLexer *lexer) {
  scan_end = scan_offset;
}

static bool text_eof(const TSLexer *lexer) {
  return scan_offset >= text_end;
}

static TSLexer text_lexer = {.advance = text_advance, .mark_end = text_mark_end, .eof = text_eof};

static inline bool is_at_end(TSLexer *lexer) {
  return lexer == &text_lexer ? text_eof(lexer) : lexer->eof(lexer);
}

#undef START_LEXER
#define START_LEXER() \
  bool result = false, skip = false, eof; \
  int32_t lookahead; \
  goto start; \
  next_state: \
  if (lexer == &text_lexer) text_advance(lexer, skip); \
  else lexer->advance(lexer, skip); \
  start: \
  skip = false; \
  lookahead = lexer->lookahead;

#undef ACCEPT_TOKEN
#define ACCEPT_TOKEN(symbol) \
  result = true; \
  lexer->result_symbol = symbol; \
  if (lexer == &text_lexer) text_mark_end(lexer); \
  else lexer->mark_end(lexer);
