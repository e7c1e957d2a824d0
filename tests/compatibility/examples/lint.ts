/**
 * A small linter. It reports locals that are never used, names that hide another, assignments used
 * as conditions, and an `if` whose body is a lone `;`.
 *
 *     deno run --allow-read examples/lint.ts FILE [INCLUDE_DIRECTORY...]
 */
import {
  createParser,
  type Declaration,
  declaredName,
  derivations,
  type Expression,
  type Finding,
  formatDiagnostic,
  type IdentifierDeclarator,
  type InitDeclarator,
  type Name,
  type Node,
  type ParseResult,
  type Span,
  walk,
} from "clearc";
import { hasStorageClass, readArguments, readFile } from "./shared.ts";

function warning(code: string, { start, end }: Span, message: string): Finding {
  return { severity: "warning", code, message, start, end };
}

function isMarkedUnused(declaration: Declaration, declarator: InitDeclarator): boolean {
  let marked = false;
  for (const node of [...declaration.specifiers, declarator]) {
    walk(node, {
      Attribute: ({ name }) => marked ||= /^(__)?(unused|maybe_unused|cleanup)(__)?$/.test(name),
    });
  }
  return marked;
}

function unusedLocals({ ast, symbols }: ParseResult): Finding[] {
  const unused = new Set(
    symbols.filter(({ references }) => references.length === 0)
      .flatMap(({ declarations }) => declarations.map(({ start }) => start)),
  );
  const findings: Finding[] = [];
  walk(ast, {
    Declaration(declaration, parent): void {
      if (parent?.type === "TranslationUnit" || parent?.type === "FunctionDefinition") return;
      for (const each of declaration.declarators) {
        const name = declaredName(each.declarator);
        if (name === null || !unused.has(name.start) || isMarkedUnused(declaration, each)) continue;
        findings.push(warning("unused-local", name, `'${name.name}' is never used`));
      }
    },
  });
  return findings;
}

function shadowing({ ast }: ParseResult): Finding[] {
  const findings: Finding[] = [];
  const scopes = [new Map<string, Span>()];
  const declare = (name: IdentifierDeclarator | Name | null): void => {
    if (name === null) return;
    const hidden = scopes.findLast((scope) => scope.has(name.name));
    if (hidden !== undefined && hidden !== scopes.at(-1)) {
      const { start, end } = hidden.get(name.name)!;
      findings.push({
        ...warning("shadow", name, `'${name.name}' hides an outer declaration`),
        related: [{ start, end, message: "the outer one is here" }],
      });
    }
    scopes.at(-1)!.set(name.name, name);
  };
  const opensScope = ({ type }: Node): boolean =>
    type === "CompoundStatement" || type === "ForStatement";
  walk(ast, {
    enter: (node) => opensScope(node) && scopes.push(new Map()),
    leave: (node) => (opensScope(node) || node.type === "FunctionDefinition") && scopes.pop(),
    Enumerator: ({ name }) => declare(name),
    InitDeclarator({ declarator }, parent): void {
      const [nearest] = derivations(declarator);
      // In a block, these name the outer thing again (6.2.2).
      const isLinked = parent?.type === "Declaration" &&
        !hasStorageClass(parent.specifiers, "typedef") &&
        (hasStorageClass(parent.specifiers, "extern") || nearest?.type === "FunctionDeclarator");
      if (scopes.length === 1 || !isLinked) declare(declaredName(declarator));
    },
    FunctionDefinition({ declarator }): void {
      const [own] = derivations(declarator);
      declare(declaredName(declarator));
      scopes.push(new Map());
      if (own?.type === "OldStyleFunctionDeclarator") own.names.forEach(declare);
      if (own?.type !== "FunctionDeclarator") return;
      for (const parameter of own.parameters) declare(declaredName(parameter.declarator));
    },
  });
  return findings;
}

function conditions({ ast, origins }: ParseResult): Finding[] {
  const findings: Finding[] = [];
  // The tree keeps parentheses, so `if ((a = b))`, the usual way to say it is meant, passes.
  const check = ({ test }: { test: Expression | null }): void => {
    if (test?.type !== "AssignmentExpression" || test.operator !== "=") return;
    findings.push(warning("assignment-as-condition", test, "this assigns; did you mean '=='?"));
  };
  walk(ast, {
    WhileStatement: check,
    DoStatement: check,
    ForStatement: check,
    IfStatement(statement): void {
      check(statement);
      const { consequent, alternate } = statement;
      if (consequent.type !== "NullStatement" || alternate !== null) return;
      if (origins(consequent.start).some(({ kind }) => kind === "macro")) return;
      findings.push(warning("empty-body", consequent, "this ';' is the whole body of the 'if'"));
    },
  });
  return findings;
}

const { source, fileName, includePaths } = readArguments("lint.ts FILE");
const result = (await createParser()).parse(source, { fileName, includePaths, readFile });
const findings = [unusedLocals, shadowing, conditions]
  .flatMap((rule) => rule(result))
  .filter(({ start }) => result.origins(start).every(({ kind }) => kind !== "include"));
const all = [...result.diagnostics, ...findings].sort((a, b) => a.start - b.start);
for (const finding of all) console.log(formatDiagnostic(finding, result));
if (all.length > 0) Deno.exitCode = 1;
