/*
 * The grammar as a WASM side module for web-tree-sitter: the generated parser, with three additions.
 *
 * - Keywords can be turned off, because `std` decides which words are keywords.
 * - Overrides make a range of text one given token. Error recovery uses them to step over a broken
 *   statement or an unknown macro, with the text left as it is.
 * - The lexer and the parse table are exported, so that recovery can find where a parse fails.
 */
#define TREE_SITTER_HIDE_SYMBOLS
#include "parser.c"

#include "enum_colon.c"

#define EXPORT(name) __attribute__((export_name(#name))) name

/* The start of tree-sitter's private `Lexer`; the first field after the public part is the offset. */
typedef struct {
  TSLexer public_part;
  uint32_t byte_offset;
} PositionedLexer;

/* Offsets are in UTF-16 units. `from` is the end of the token before. */
typedef struct {
  uint32_t from, start, end, symbol;
} Override;

static const Override *next_override, *overrides_end;
static bool is_plain_name[TOKEN_COUNT];

void EXPORT(set_keyword)(TSSymbol symbol, bool is_keyword) {
  is_plain_name[symbol] = !is_keyword;
}

void EXPORT(set_overrides)(const Override *overrides, uint32_t count) {
  next_override = overrides;
  overrides_end = overrides + count;
}

static uint32_t offset_of(TSLexer *lexer) {
  return ((PositionedLexer *)lexer)->byte_offset / 2;
}

/* C's tokens do not depend on the parser's state, so this always uses state 0, which has them all. */
static bool lex(TSLexer *lexer, TSStateId state) {
  if (next_override == overrides_end || offset_of(lexer) < next_override->from) {
    return ts_lex(lexer, 0);
  }
  while (offset_of(lexer) < next_override->start && !lexer->eof(lexer)) lexer->advance(lexer, true);
  while (offset_of(lexer) < next_override->end && !lexer->eof(lexer)) lexer->advance(lexer, false);
  lexer->mark_end(lexer);
  lexer->result_symbol = next_override++->symbol;
  return true;
}

static bool lex_keyword(TSLexer *lexer, TSStateId state) {
  return ts_lex_keywords(lexer, state) && !is_plain_name[lexer->result_symbol];
}

const TSLanguage *EXPORT(tree_sitter_c)(void) {
  static TSLanguage language;
  language = *tree_sitter_clearc();
  language.lex_fn = lex;
  language.keyword_lex_fn = lex_keyword;
  return &language;
}

/* ---- The lexer and the table, for src/cst/automaton.ts ---- */

/* The code point at an offset of the text, or -1 past its end. */
__attribute__((import_name("code_point_at"))) int32_t code_point_at(uint32_t offset);

static uint32_t scan_offset, scan_start, scan_end;

static void move_to(TSLexer *lexer, uint32_t offset) {
  int32_t code_point = code_point_at(offset);
  scan_offset = offset;
  lexer->lookahead = code_point < 0 ? 0 : code_point;
}

static void scan_advance(TSLexer *lexer, bool skip) {
  move_to(lexer, scan_offset + (lexer->lookahead > 0xFFFF ? 2 : 1));
  if (skip) scan_start = scan_offset;
}

static void scan_mark_end(TSLexer *lexer) {
  scan_end = scan_offset;
}

static bool scan_eof(const TSLexer *lexer) {
  return lexer->lookahead == 0 && code_point_at(scan_offset) < 0;
}

static void scan_from(TSLexer *lexer, uint32_t offset) {
  scan_start = offset;
  move_to(lexer, offset);
}

/* The symbol of the token at `offset`, as the parser in `state` would see it, or -1 if none. */
int32_t EXPORT(scan_token)(uint32_t offset, TSStateId state) {
  TSLexer lexer = {.advance = scan_advance, .mark_end = scan_mark_end, .eof = scan_eof};
  scan_from(&lexer, offset);
  if (ts_lex_modes[state].external_lex_state) {
    if (scan_enum_colon(&lexer)) return sym__enum_colon;
    scan_from(&lexer, offset);
  }
  if (!ts_lex(&lexer, 0)) return -1;
  if (lexer.result_symbol != sym_identifier) return lexer.result_symbol;
  uint32_t word_end = scan_end;
  scan_from(&lexer, scan_start);
  bool is_keyword = lex_keyword(&lexer, 0) && scan_end == word_end;
  scan_end = word_end;
  return is_keyword ? lexer.result_symbol : sym_identifier;
}

uint32_t EXPORT(token_start)(void) {
  return scan_start;
}

uint32_t EXPORT(token_end)(void) {
  return scan_end;
}

/* For a token, an index into the actions; for a rule, the state to go to; 0 if there is neither. */
uint32_t EXPORT(table_entry)(TSStateId state, TSSymbol symbol) {
  if (state < LARGE_STATE_COUNT) return ts_parse_table[state][symbol];
  const uint16_t *row = &ts_small_parse_table[ts_small_parse_table_map[state - LARGE_STATE_COUNT]];
  for (unsigned groups = *row++; groups > 0; groups--) {
    uint16_t value = *row++;
    for (unsigned symbols = *row++; symbols > 0; symbols--) {
      if (*row++ == symbol) return value;
    }
  }
  return 0;
}

/*
 * 0 for an error, 1 to accept, `state << 2 | 2` to shift, `rule << 10 | length << 2 | 3` to reduce.
 * An entry has a second action only for `repeat`, whose shift the parser ignores too.
 */
uint32_t EXPORT(parse_action)(TSStateId state, TSSymbol symbol) {
  const TSParseActionEntry *entry = &ts_parse_actions[table_entry(state, symbol)];
  if (entry->entry.count == 0) return 0;
  TSParseAction action = entry[1].action;
  switch (action.type) {
  case TSParseActionTypeAccept: return 1;
  case TSParseActionTypeShift: return action.shift.state << 2 | 2;
  case TSParseActionTypeReduce: return action.reduce.symbol << 10 | action.reduce.child_count << 2 | 3;
  default: return 0;
  }
}
