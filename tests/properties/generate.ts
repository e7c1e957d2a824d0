/** Generates valid gnu17 programs that are dense with shadowing and with every kind of ambiguity. */
import fc from "fast-check";
import { Author, type Kind, type Mention, NAMES, type Program } from "./author.ts";
import { assignment, constant, expression, size } from "./generate_expressions.ts";

export const programs: fc.Arbitrary<Program> = fc
  .array(fc.noBias(fc.nat(5039)), { maxLength: 2000, size: "max" })
  .map((choices) => {
    const author = new Author(choices);
    translationUnit(author);
    const { text, mentions, readings, expressions } = author;
    return { text, mentions, readings, expressions, [fc.toStringMethod]: () => text };
  });

function translationUnit(author: Author) {
  author.write("typedef long", () => author.bind(author.introduce("typedef")), ";");
  for (let count = 2 + author.below(5); count > 0; count--) declaration(author, false);
  for (let index = 0; index < 3; index++) {
    if (author.below(2)) prototype(author, `declared${index}`);
    definition(author, `defined${index}`);
  }
}

/** Every enumerator is 16, so that any can be an alignment. Its scope starts after its value. */
export function enumeration(author: Author) {
  author.write("enum {");
  const enumerator = author.introduce("enumerator");
  author.write("=");
  author.oneOf(
    () => constant(author, "16"),
    () =>
      author.expression(
        "ConditionalExpression",
        () => size(author),
        "?",
        () => constant(author, "16"),
        ":",
        () => constant(author, "0"),
      ),
  );
  author.bind(enumerator);
  author.write("}");
}

/** Writes a type that means `long`. */
function longType(author: Author) {
  author.oneOf(
    () => author.write("long"),
    author.has("typedef") && (() => author.use("typedef")),
    author.has("typedef", "variable") &&
      (() => author.write("typeof (", () => operand(author, "variable"), ")")),
  );
}

function operand(author: Author, valueKind: Kind) {
  const mention = author.use("typedef", valueKind);
  author.expect(mention, "type-or-expression", mention.kind === "typedef" ? "type" : "expression");
}

/** Declares one name, whose scope starts at the end of its declarator (6.2.1). */
function declarator(author: Author, kind: Kind, parenthesized: boolean) {
  const index = author.mentions.length;
  if (kind === "pointer") author.write("*");
  if (kind === "function") {
    author.write(
      "( *",
      () => author.introduce(kind),
      ") (",
      () => longType(author),
      ")",
    );
  } else if (parenthesized) author.write("(", () => author.introduce(kind), ")");
  else author.introduce(kind);
  if (kind === "array") author.write("[", () => size(author), "]");
  author.bind(author.mentions[index]);
}

const OBJECT_KINDS: Kind[] = ["variable", "variable", "pointer", "array", "function"];

function objects(author: Author, inBlock: boolean) {
  while (true) {
    const kind = author.pick(OBJECT_KINDS);
    declarator(author, kind, author.below(2) === 1);
    if (inBlock && kind === "variable" && author.below(2)) {
      author.write("=", () => assignment(author));
    }
    if (author.free().length === 0 || author.below(4) < 3) break;
    author.write(",");
  }
  author.write(";");
}

/** `X * y;`, `X (y);` or `X (*y)(Z);`, where `X` is a type. */
function ambiguousDeclaration(author: Author) {
  author.expect(author.use("typedef"), "declaration-or-statement", "declaration");
  const kind = author.pick<Kind>(["pointer", "variable", "array"]);
  declarator(author, kind, kind !== "pointer");
  author.write(";");
}

/** `X * y;` or `X (y);`, where `X` is not a type. */
function ambiguousStatement(author: Author) {
  const decided = (...kinds: Kind[]) => () =>
    author.expect(author.use(...kinds), "declaration-or-statement", "statement");
  const value = () => author.use("variable", "enumerator");
  author.oneOf(
    () => author.expression("BinaryExpression", decided("variable", "enumerator"), "*", value),
    author.has("function") &&
      (() => author.expression("CallExpression", decided("function"), "(", value, ")")),
  );
  author.write(";");
}

function declaration(author: Author, inBlock: boolean) {
  if (author.free().length === 0) return;
  const type = () => longType(author);
  const typedef = () =>
    author.write("typedef", type, () => declarator(author, "typedef", author.below(2) === 1), ";");
  const untyped = author.free().filter((name) => author.lookUp(name)?.kind !== "typedef");
  author.oneOf(
    () => author.write(type, () => objects(author, inBlock)),
    () => author.write(type, () => objects(author, inBlock)),
    typedef,
    () => author.write(() => enumeration(author), ";"),
    inBlock && author.has("typedef") && (() => ambiguousDeclaration(author)),
    author.has("typedef", "enumerator") &&
      (() =>
        author.write(
          "_Alignas (",
          () => operand(author, "enumerator"),
          ")",
          type,
          () => objects(author, false),
        )),
    () =>
      author.write(
        "struct {",
        type,
        `( ${author.pick(NAMES)} ) ; }`,
        () => declarator(author, "other", false),
        ";",
      ),
    author.has("typedef") && (() => {
      author.write(
        "static",
        () => author.expect(author.use("typedef"), "implicit-int", "typedef-name"),
      );
      author.write(() => declarator(author, "variable", true), ";");
    }),
    untyped.length > 0 &&
      (() =>
        author.write(
          "static",
          () => author.bind(author.introduce("other", author.pick(untyped))),
          ";",
        )),
  );
}

function parameter(author: Author, mayBeUnnamed: boolean) {
  const untyped = author.free().filter((name) => author.lookUp(name)?.kind !== "typedef");
  const declare = (kind: Kind): Mention =>
    author.bind(author.introduce(kind, author.pick(untyped)));
  const unnamed = mayBeUnnamed && author.has("typedef");
  author.oneOf(
    () =>
      author.write(
        () => longType(author),
        () => declarator(author, author.pick(OBJECT_KINDS), false),
      ),
    untyped.length > 0 &&
      (() =>
        author.write(
          "long (",
          () => author.expect(declare("variable"), "parameter-declarator", "declarator"),
          ")",
        )),
    unnamed &&
      (() =>
        author.write(
          "long (",
          () => author.expect(author.use("typedef"), "parameter-declarator", "abstract-declarator"),
          ")",
        )),
    untyped.length > 0 &&
      (() =>
        author.write(
          "const",
          () => author.expect(declare("other"), "implicit-int", "implicit-int"),
        )),
    unnamed &&
      (() =>
        author.write(
          "const",
          () => author.expect(author.use("typedef"), "implicit-int", "typedef-name"),
        )),
  );
}

function parameters(author: Author, mayBeUnnamed: boolean) {
  parameter(author, mayBeUnnamed);
  for (let count = author.below(3); count > 0; count--) {
    author.write(",", () => parameter(author, mayBeUnnamed));
  }
}

function prototype(author: Author, name: string) {
  author.scoped(`long ${name} (`, () =>
    author.oneOf(
      () => parameters(author, true),
      author.has("typedef") && (() => {
        author.expect(author.use("typedef"), "parameter-list", "parameter-types");
        author.write(",", () => author.use("typedef"));
      }),
    ), ") ;");
}

function definition(author: Author, name: string) {
  author.label = author.pick(NAMES);
  const untyped = NAMES.filter((name) => author.lookUp(name)?.kind !== "typedef");
  const head = () =>
    author.oneOf(
      () => author.write(`long ${name} (`, () => parameters(author, false), ")"),
      // The parameters of the returned function are out of scope in the body.
      () =>
        author.write(
          `long ( * ${name} (`,
          () => parameters(author, false),
          ") ) (",
          () => author.scoped(`long ${author.pick(NAMES)}`),
          ")",
        ),
      untyped.length > 0 && (() => {
        author.write(`long ${name} (`);
        const mention = author.bind(author.introduce("variable", author.pick(untyped)));
        author.expect(mention, "parameter-list", "identifier-list");
        author.write(") long", mention.name, ";");
      }),
    );
  author.scoped(
    head,
    "{",
    () => blockItems(author, 12),
    `${author.label} : return`,
    () => constant(author, "0"),
    "; }",
  );
}

export function blockItems(author: Author, most: number) {
  for (let count = author.below(most + 1); count > 0; count--) {
    author.oneOf(
      () => statement(author),
      () => declaration(author, true),
      () => statement(author),
      () => declaration(author, true),
      author.has("variable", "enumerator") && (() => ambiguousStatement(author)),
    );
  }
}

function block(author: Author) {
  author.scoped("{", () => blockItems(author, 4), "}");
}

/** A selection or iteration statement is a scope, and so is each of its bodies (6.8.5, 6.8.6). */
function statement(author: Author): void {
  const value = () => expression(author);
  const body = () => author.scoped(() => statement(author));
  const hasValue = author.has("variable", "enumerator");
  const firstClause = () =>
    author.oneOf(
      () => author.write(() => longType(author), () => objects(author, false)),
      author.has("typedef") && (() => ambiguousDeclaration(author)),
      hasValue && (() => ambiguousStatement(author)),
    );
  author.oneOf(
    () => author.write(value, ";"),
    () => author.write(value, ";"),
    () => block(author),
    () => author.scoped("if (", value, ")", body),
    () => author.scoped("if (", value, ")", () => block(author), "else", body),
    () => author.scoped("while (", value, ")", body),
    () => author.scoped("do", body, "while (", value, ") ;"),
    () => author.scoped("for (", firstClause, value, ";", value, ")", body),
    () => author.scoped("switch (", value, ") case", () => size(author), ":", body),
  );
}
