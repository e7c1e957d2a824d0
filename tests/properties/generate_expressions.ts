/** Writes valid expressions of integer type, one function for each level of the grammar (6.5). */
import { type Author, type Kind, NAMES } from "./author.ts";
import { blockItems, enumeration } from "./generate.ts";

/** From the loosest to the tightest (6.5.15 back to 6.5.6). */
const OPERATORS = [["||"], ["&&"], ["|"], ["^"], ["&"], ["==", "!="], ["<", ">="], ["<<"], [
  "+",
  "-",
], ["*", "/"]];
const LIKELY_LEVELS = [8, 9, 4, 8, 9, 1, 0, 2, 3, 5, 6, 7];
export const EVERY_KIND: Kind[] = [
  "typedef",
  "variable",
  "enumerator",
  "pointer",
  "array",
  "function",
];

export function expression(author: Author) {
  const item = () => assignment(author);
  author.oneOf(item, item, item, () => author.expression("CommaExpression", item, ",", item));
}

export function assignment(author: Author): void {
  const operation = () => binary(author, 0);
  author.oneOf(
    operation,
    operation,
    () => conditional(author),
    author.has("variable") && (() =>
      author.expression(
        "AssignmentExpression",
        () => named(author, "variable"),
        author.pick(["=", "*=", "-="]),
        () => assignment(author),
      )),
  );
}

function conditional(author: Author) {
  const operand = () => binary(author, 0);
  author.expression("ConditionalExpression", operand, "?", () => expression(author), ":", operand);
}

/** An expression whose operators are all of level `loosest` or tighter. */
function binary(author: Author, loosest: number): void {
  const levels = LIKELY_LEVELS.filter((level) => level >= loosest);
  const operation = (left: (level: number, operator: string) => void) => () => {
    const level = author.pick(levels);
    const operator = author.pick(OPERATORS[level]);
    const right = () => binary(author, level + 1);
    author.expression("BinaryExpression", () => left(level, operator), operator, right);
  };
  author.oneOf(
    () => cast(author),
    () => cast(author),
    levels.length > 0 && operation((level) => binary(author, level)),
    levels.length > 0 && author.has("variable", "enumerator") && operation((_, operator) => {
      const mention = parenthesizedName(author, "variable", "enumerator");
      if (["+", "-", "*", "&"].includes(operator)) {
        author.expect(mention, "cast-or-operator", "operator");
      }
    }),
  );
}

function cast(author: Author): void {
  author.oneOf(
    () => unary(author),
    () => unary(author),
    () => author.expression("CastExpression", "( long )", () => cast(author)),
    author.has("typedef") && (() => castToTypedef(author)),
    author.has("typedef") && (() => castToTypedef(author)),
  );
}

function castToTypedef(author: Author) {
  author.expression("CastExpression", "(", () => {
    const mention = author.use("typedef");
    const ambiguous = (form: () => unknown) => () => {
      author.expect(mention, "cast-or-operator", "cast");
      form();
    };
    const prefixed = (operator: string, operand: () => unknown) =>
      ambiguous(() => author.expression("UnaryExpression", operator, operand));
    author.write(")");
    author.oneOf(
      () => primary(author),
      () => cast(author),
      prefixed("-", () => cast(author)),
      prefixed("+", () => cast(author)),
      author.has("pointer", "array") && prefixed("*", () => named(author, "pointer", "array")),
      author.has("variable") && prefixed("&", () => named(author, "variable")),
      ambiguous(() => author.expression("LabelAddress", "&&", author.label)),
      author.has("pointer") &&
        ambiguous(() =>
          author.expression(
            "UpdateExpression",
            "++",
            () => author.expression("UnaryExpression", "*", () => named(author, "pointer")),
          )
        ),
      () => {
        author.expect(mention, "cast-or-call", "cast");
        author.expression("ParenthesizedExpression", "(", () => expression(author), ")");
      },
    );
  });
}

function unary(author: Author): void {
  author.oneOf(
    () => postfix(author),
    () => postfix(author),
    () =>
      author.expression("UnaryExpression", author.pick(["-", "+", "~", "!"]), () => cast(author)),
    author.has("pointer") &&
      (() => author.expression("UnaryExpression", "*", () => named(author, "pointer"))),
    author.has("variable") &&
      (() => author.expression("UpdateExpression", "--", () => named(author, "variable"))),
    () => size(author),
    () => author.expression("SizeofExpression", "sizeof", () => unary(author)),
    author.free().length > 0 &&
      (() => author.expression("SizeofType", "sizeof (", () => enumeration(author), ")")),
  );
}

/** `sizeof(X)`, `sizeof(X[n])`, `sizeof(X(Y))` or the like: a positive constant. */
export function size(author: Author): void {
  const [keyword, prefix] = author.pick([["sizeof", "Sizeof"], ["sizeof", "Sizeof"], [
    "__alignof__",
    "Alignof",
  ]]);
  const decided = (kind: Kind) => () =>
    author.expect(
      author.use(kind),
      "type-or-expression",
      kind === "typedef" ? "type" : "expression",
    );
  const ofType = (...parts: (string | (() => unknown))[]) => () =>
    author.expression(`${prefix}Type`, keyword, "(", ...parts, ")");
  const ofValue = (operand: () => unknown) => () =>
    author.expression(
      `${prefix}Expression`,
      keyword,
      () => author.expression("ParenthesizedExpression", "(", operand, ")"),
    );
  const index = ["[", () => size(author), "]"];
  author.oneOf(
    ofType("long"),
    ...EVERY_KIND.map((kind) =>
      author.has(kind) && (kind === "typedef" ? ofType : ofValue)(decided(kind))
    ),
    author.has("typedef") && ofType(decided("typedef"), ...index),
    author.has("typedef") && ofType(() => author.use("typedef"), "*"),
    author.has("typedef") && ofType(decided("typedef"), "(", () => author.use("typedef"), ")"),
    author.has("array") &&
      ofValue(() => author.expression("SubscriptExpression", decided("array"), ...index)),
    author.has("function") && author.has("variable") &&
      ofValue(() =>
        author.expression(
          "CallExpression",
          decided("function"),
          "(",
          () => author.use("variable"),
          ")",
        )
      ),
  );
}

function postfix(author: Author) {
  const argument = ["(", () => assignment(author), ")"];
  author.oneOf(
    () => primary(author),
    () => primary(author),
    author.has("variable") &&
      (() => author.expression("UpdateExpression", () => named(author, "variable"), "++")),
    author.has("array", "pointer") &&
      (() =>
        author.expression(
          "SubscriptExpression",
          () => named(author, "array", "pointer"),
          "[",
          () => expression(author),
          "]",
        )),
    author.has("function") &&
      (() => author.expression("CallExpression", () => author.use("function"), ...argument)),
    author.has("function") && (() => {
      const callee = () =>
        author.expect(parenthesizedName(author, "function"), "cast-or-call", "call");
      author.expression("CallExpression", callee, ...argument);
    }),
    author.has("typedef") &&
      (() =>
        author.expression(
          "CompoundLiteral",
          "(",
          () => author.use("typedef"),
          ") {",
          () => assignment(author),
          "}",
        )),
  );
}

function primary(author: Author) {
  const name = author.has("variable", "enumerator") &&
    (() => named(author, "variable", "enumerator"));
  const value = () => assignment(author);
  author.oneOf(
    name,
    name,
    () => constant(author, "1"),
    () => author.expression("ParenthesizedExpression", "(", () => expression(author), ")"),
    () =>
      author.expression(
        "StatementExpression",
        "( {",
        () => author.scoped(() => blockItems(author, 2), value, ";"),
        "} )",
      ),
    author.has("typedef") &&
      (() =>
        author.expression(
          "GenericSelection",
          "_Generic (",
          () => constant(author, "1"),
          ",",
          () => author.use("typedef"),
          ":",
          value,
          ", default :",
          value,
          ")",
        )),
    () => {
      const member = author.pick(NAMES);
      const literal = () =>
        author.expression(
          "CompoundLiteral",
          `( struct { long ${member} ; } ) { . ${member} =`,
          value,
          "}",
        );
      author.expression("MemberExpression", literal, ".", member);
    },
  );
}

export function constant(author: Author, spelling: string) {
  author.expression("IntegerConstant", spelling);
}

function named(author: Author, ...kinds: Kind[]) {
  author.oneOf(() => author.use(...kinds), () => parenthesizedName(author, ...kinds));
}

function parenthesizedName(author: Author, ...kinds: Kind[]) {
  const index = author.mentions.length;
  author.expression("ParenthesizedExpression", "(", () => author.use(...kinds), ")");
  return author.mentions[index];
}
