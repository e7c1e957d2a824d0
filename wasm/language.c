/*
 * The grammar as a WASM side module for web-tree-sitter. It exports the generated language twice:
 * as it is, for any user of web-tree-sitter, and set up for src/cst/. The second has the same
 * states, actions and tokens, with these differences:
 *
 * - Its table has a row for every state. The generated one searches a list in most states.
 * - It reads the text itself (text.c), and not by two indirect calls for each character.
 * - The host says which words are keywords, and for which symbols (keywords.c).
 * - It knows raw strings, assembler text and block literals, where the host turns them on.
 * - Overrides make a range of text one given token. Error recovery uses them to step over a broken
 *   statement or an unknown macro, with the text left as it is.
 * - It stops at the first error, since src/cst/recovery/ deals with errors.
 */
#define EXPORT(name) __attribute__((export_name(#name))) name
#define TREE_SITTER_HIDE_SYMBOLS
#include "tree_sitter/parser.h"

#include "text.c"

#include "parser.c"

/* The bits of `syntax`, in the order of `SYNTAX_BITS` in src/cst/engine.ts. */
enum { RAW_STRINGS = 1, BLOCKS = 2, ASM_LINES = 4, ASM_BRACES = 8, ASM_FUNCTIONS = 16, ASM_ENDASM = 32, ASM_PRAGMAS = 64 };
static uint32_t syntax;

#include "enum_colon.c"
#include "raw_string.c"
#include "keywords.c"
#include "lookahead.c"
#include "assembler.c"
#include "blocks.c"

/* The start of tree-sitter's private `Lexer`. Offsets here count UTF-16 units, all on one row. */
typedef struct {
  uint32_t offset, row, column;
} Position;

typedef struct {
  TSLexer public_part;
  Position current, token_start, token_end;
} PrivateLexer;

/* `from` is the end of the token or comment before. */
typedef struct {
  uint32_t from, start, end, symbol;
} Override;

enum { NO_TOKEN = -1, CONTROL_Z = 0x1A };
/* What the lexer is told of the parser's state, as bits. */
enum { AFTER_ENUM_TAG = 1, AFTER_OPERAND = 2, MAY_START_BLOCK = 4, RECOVERING = 8 };

static uint16_t (*table)[SYMBOL_COUNT];
static TSLexerMode modes[STATE_COUNT];
static const Override *next_override, *overrides_end;
static uint32_t window_start;
static bool has_failed;

/* Called before each new text. */
void EXPORT(set_syntax)(uint32_t bits) {
  syntax = bits;
  forget_asm_bodies();
}

/* Makes the text from `start` to `end` the one to parse or scan. */
void EXPORT(set_window)(uint32_t start, uint32_t end, const Override *overrides, uint32_t count) {
  window_start = start;
  end_text_at(end);
  next_override = overrides;
  overrides_end = overrides + count;
  has_failed = false;
}

bool EXPORT(window_failed)(void) {
  return has_failed;
}

/* A shortcut for an ASCII name that is no literal's prefix; the generated lexer searches ranges. */
static bool scan_plain_word(uint32_t offset) {
  int32_t unit = unit_at(offset);
  if (unit >= 0x80 || !is_word_start(unit)) return false;
  scan_start = offset;
  do unit = unit_at(++offset);
  while (unit < 0x80 && is_word_part(unit));
  scan_end = offset;
  return unit < 0x80 && unit != '\\' && unit != '"' && unit != '\'';
}

/* A shortcut for the commonest tokens, which start no longer one. */
static int32_t lone_punctuator(int32_t unit) {
  switch (unit) {
  case '(': return anon_sym_LPAREN;
  case ')': return anon_sym_RPAREN;
  case ',': return anon_sym_COMMA;
  case ';': return anon_sym_SEMI;
  case '{': return sym__open_brace;
  case '}': return sym__close_brace;
  default: return NO_TOKEN;
  }
}

/* The start of a comment with no end, or the spelling of a placeholder. */
static bool is_no_token(TSSymbol symbol) {
  if (symbol == anon_sym_SLASH) return unit_at(scan_end) == '*';
  return symbol >= sym_skipped_item && symbol <= sym_balanced_tokens;
}

/* C's tokens do not depend on the parser's state, so this uses the lexer state that has them all. */
static int32_t scan_other(uint32_t offset, uint16_t mode) {
  scan_from(offset);
  if (unit_at(offset) == '@') {
    TSSymbol symbol = symbol_of_word(offset, scan_end = offset + 1);
    return symbol == sym_identifier ? NO_TOKEN : symbol;
  }
  if (!ts_lex(&text_lexer, 0) || is_no_token(text_lexer.result_symbol)) return NO_TOKEN;
  TSSymbol symbol = text_lexer.result_symbol;
  if (symbol == anon_sym_CARET && syntax & BLOCKS) {
    return mode & MAY_START_BLOCK && starts_block_literal(scan_end, mode & AFTER_OPERAND) ? sym_block_caret : sym_caret;
  }
  return symbol == sym_directive && syntax & ASM_PRAGMAS && scan_asm_pragmas() ? sym_asm_pragmas : symbol;
}

static int32_t scan(uint32_t offset, uint16_t mode) {
  if (mode & AFTER_ENUM_TAG) {
    scan_from(offset);
    if (scan_enum_colon(&text_lexer)) return sym__enum_colon;
  }
  if (syntax & ASM_FUNCTIONS && scan_asm_body(offset)) return sym_asm_body;
  while (is_blank(unit_at(offset)) || (unit_at(offset) == CONTROL_Z && offset + 1 == text_end)) offset++;
  int32_t mark = lone_punctuator(unit_at(offset));
  if (mark != NO_TOKEN) {
    scan_start = offset;
    scan_end = offset + 1;
    return mark;
  }
  if (!scan_plain_word(offset)) {
    int32_t symbol = scan_other(offset, mode);
    if (symbol != sym_identifier) return symbol;
  }
  if (scan_raw_string()) return sym_string;
  TSSymbol symbol = symbol_of_word(scan_start, scan_end);
  return symbol == sym_gnu_asm && syntax >= ASM_LINES ? scan_asm() : symbol;
}

static Position position_at(uint32_t offset) {
  return (Position){offset - window_start, 0, offset - window_start};
}

static bool lex(TSLexer *public_part, TSStateId mode) {
  PrivateLexer *lexer = (PrivateLexer *)public_part;
  uint32_t offset = window_start + lexer->current.offset;
  int32_t symbol = sym_comment;
  has_failed |= mode == RECOVERING;
  for (; symbol == sym_comment && !has_failed; offset = scan_end) {
    if (next_override != overrides_end && offset >= next_override->from) {
      scan_start = next_override->start;
      scan_end = next_override->end;
      symbol = next_override++->symbol;
    } else {
      symbol = scan(offset, mode);
      has_failed = symbol == NO_TOKEN;
    }
  }
  if (has_failed) scan_start = scan_end = window_start + lexer->current.offset;
  public_part->result_symbol = has_failed ? ts_builtin_sym_end : symbol;
  lexer->token_start = position_at(scan_start);
  lexer->current = lexer->token_end = position_at(scan_end);
  return true;
}

static void fill_row(TSStateId state) {
  if (state < LARGE_STATE_COUNT) {
    __builtin_memcpy(table[state], ts_parse_table[state], sizeof table[state]);
    return;
  }
  const uint16_t *row = &ts_small_parse_table[ts_small_parse_table_map[state - LARGE_STATE_COUNT]];
  for (unsigned groups = *row++; groups > 0; groups--) {
    uint16_t value = *row++;
    for (unsigned symbols = *row++; symbols > 0; symbols--) table[state][*row++] = value;
  }
}

const TSLanguage *EXPORT(tree_sitter_c)(void) {
  return tree_sitter_clearc();
}

/* The host allocates the tables, since a side module carries its zeroed data in its file. */
typedef struct {
  uint16_t rows[STATE_COUNT][SYMBOL_COUNT];
  Keyword keywords[KEYWORD_SLOTS];
} Tables;

uint32_t EXPORT(size_of_tables)(void) {
  return sizeof(Tables);
}

const TSLanguage *EXPORT(clearc_language)(Tables *zeroed) {
  table = zeroed->rows;
  keywords = zeroed->keywords;
  for (TSStateId state = 0; state < STATE_COUNT; state++) {
    fill_row(state);
    modes[state].lex_state = (ts_lex_modes[state].external_lex_state ? AFTER_ENUM_TAG : 0) |
                             (table[state][anon_sym_DASH_GT] ? AFTER_OPERAND : 0) |
                             (table[state][sym_block_caret] ? MAY_START_BLOCK : 0);
  }
  modes[0].lex_state = RECOVERING;

  static TSLanguage language;
  language = *tree_sitter_clearc();
  language.large_state_count = STATE_COUNT;
  language.parse_table = &table[0][0];
  language.lex_modes = modes;
  language.lex_fn = lex;
  language.keyword_capture_token = 0;
  return &language;
}

/* ---- The lexer and the table, for src/cst/recovery/automaton.ts ---- */

/* The symbol of the token at `offset`, as the parser in `state` would see it, or -1 if none. */
int32_t EXPORT(scan_token)(uint32_t offset, TSStateId state) {
  return scan(offset, modes[state].lex_state);
}

uint32_t EXPORT(token_start)(void) {
  return scan_start;
}

uint32_t EXPORT(token_end)(void) {
  return scan_end;
}

uint32_t EXPORT(state_after)(TSStateId state, TSSymbol rule) {
  return table[state][rule];
}

/*
 * 0 for an error, 1 to accept, `state << 2 | 2` to shift, `rule << 10 | length << 2 | 3` to reduce.
 * An entry has a second action only for `repeat`, whose shift the parser ignores too.
 */
uint32_t EXPORT(parse_action)(TSStateId state, TSSymbol symbol) {
  const TSParseActionEntry *entry = &ts_parse_actions[table[state][symbol]];
  if (entry->entry.count == 0) return 0;
  TSParseAction action = entry[1].action;
  switch (action.type) {
  case TSParseActionTypeAccept: return 1;
  case TSParseActionTypeShift: return action.shift.state << 2 | 2;
  case TSParseActionTypeReduce: return action.reduce.symbol << 10 | action.reduce.child_count << 2 | 3;
  default: return 0;
  }
}
