/* GNU C's raw strings, `R"end(any text)end"`. No regular expression can match the closing delimiter. */

static bool is_raw_prefix(uint32_t start, uint32_t end) {
  if (unit_at(end) != '"' || unit_at(end - 1) != 'R') return false;
  int32_t first = unit_at(start);
  if (end - start == 3) return first == 'u' && unit_at(start + 1) == '8';
  return end - start == 1 || (end - start == 2 && (first == 'L' || first == 'u' || first == 'U'));
}

/* Extends the word just scanned over the raw string that it is the prefix of, if there is one. */
static bool scan_raw_string(void) {
  if (!(syntax & RAW_STRINGS) || !is_raw_prefix(scan_start, scan_end)) return false;
  uint16_t delimiter[17];
  uint32_t length = 0, offset = scan_end + 1;
  for (; unit_at(offset) != '('; offset++) {
    if (length == 16 || unit_at(offset) <= ' ') return false;
    delimiter[length++] = unit_at(offset);
  }
  delimiter[length++] = '"';
  for (offset++; offset < text_end; offset++) {
    if (unit_at(offset) != ')') continue;
    uint32_t matched = 0;
    while (matched < length && unit_at(offset + 1 + matched) == delimiter[matched]) matched++;
    if (matched < length) continue;
    scan_end = offset + 1 + length;
    return true;
  }
  /* With no closing delimiter it runs to the end of the text, where the parse then fails. */
  scan_end = text_end;
  return true;
}
