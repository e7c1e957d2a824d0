/* The keywords, which the host fills in from src/target/dialects/keywords.ts: a hash table of words. */
enum { KEYWORD_SLOTS = 1024, LONGEST_KEYWORD = 29 };

typedef struct {
  TSSymbol symbol;
  uint8_t length;
  char word[LONGEST_KEYWORD];
} Keyword;

static Keyword *keywords;
static uint32_t keyword_count;

/* The slot that holds the text from `start` to `end`, or the empty one where it would go. */
static Keyword *keyword_slot(uint32_t start, uint32_t end) {
  uint32_t length = end - start;
  uint32_t hash = unit_at(start) * 613 + unit_at(start + length / 2) * 89 + unit_at(end - 1) * 11 + length * 257;
  for (;; hash++) {
    Keyword *slot = &keywords[hash % KEYWORD_SLOTS];
    if (slot->length == 0) return slot;
    if (slot->length != length) continue;
    uint32_t same = 0;
    while (same < length && slot->word[same] == unit_at(start + same)) same++;
    if (same == length) return slot;
  }
}

void EXPORT(clear_keywords)(void) {
  __builtin_memset(keywords, 0, KEYWORD_SLOTS * sizeof(Keyword));
  keyword_count = 0;
}

/* Makes the text from `start` to `end` stand for `symbol`. False if it does not fit. */
bool EXPORT(add_keyword)(uint32_t start, uint32_t end, TSSymbol symbol) {
  if (end - start > LONGEST_KEYWORD || ++keyword_count > KEYWORD_SLOTS / 2) return false;
  Keyword *slot = keyword_slot(start, end);
  *slot = (Keyword){symbol, end - start};
  for (uint32_t i = start; i < end; i++) slot->word[i - start] = unit_at(i);
  return true;
}

/* The symbol of the word from `start` to `end`. */
static TSSymbol symbol_of_word(uint32_t start, uint32_t end) {
  const Keyword *slot = keyword_slot(start, end);
  return slot->length == 0 ? sym_identifier : slot->symbol;
}
