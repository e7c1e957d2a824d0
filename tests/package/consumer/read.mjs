// What each runtime reports: everything about the sample that can be written as JSON.

export async function read({ createParser, disambiguate, print }, source) {
  const parser = await createParser();
  const { ast, text, diagnostics, symbols, decisions } = parser.parse(source);
  const inTwoSteps = disambiguate(parser.parseAmbiguous(source).ast).ast;
  return JSON.stringify({ ast, text, diagnostics, symbols, decisions, printed: print(inTwoSteps) });
}
