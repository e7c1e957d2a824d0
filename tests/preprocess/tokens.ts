const TOKEN =
  /(?:u8|[LuU])?(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\.?\d(?:[eEpP][-+]|'\w|[\w.])*|[\p{ID_Continue}$]+|%:%:|\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|<:|:>|<%|%>|%:|[-+*/%&|^<>=!]=|\/[/*]|\S/gu;

/** Cuts preprocessed text into tokens, without the preprocessor's own lexer. */
export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}
