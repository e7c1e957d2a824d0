import assert from "node:assert/strict";
import { analyze } from "../../mod.ts";
import { parser } from "./analyzed.ts";

const codesOf = (source: string) =>
  analyze(parser.parse(source)).diagnostics.map(({ code }) => code).join(" ");

Deno.test("a declaration in a block is held against those of the file and of other blocks", () => {
  const cases = {
    "void f(void) { extern int x; } static int x;": "conflicting-linkage",
    "void f(void) { extern int x; } void g(void) { extern int x; } static int x;":
      "conflicting-linkage",
    "void f(void) { extern int x; } extern int x; static int x;": "conflicting-linkage",
    "void f(void) { int g(void); } static int g(void) { return 0; }": "conflicting-linkage",
    "void f(void) { g(); } static int g(void) { return 0; }": "conflicting-linkage",
    "void f(void) { extern int x; } void g(void) { extern _Thread_local int x; }":
      "conflicting-linkage",
    "_Thread_local int x; void f(void) { extern int x; }": "conflicting-linkage",
    "void f(void) { extern int a[]; } void g(void) { extern int a[2]; } void h(void) { extern int a[3]; }":
      "conflicting-types",
    "static int x; void f(void) { extern int x; }": "",
    "static int g(void); void f(void) { int g(void); } static int g(void) { return 0; }": "",
    "void f(void) { extern int x; } int x;": "",
    "int a[3]; int f(void) { extern int a[]; return sizeof a; }": "",
    "void f(void) { extern _Thread_local int x; } void g(void) { extern _Thread_local int x; }": "",
    '#include "absent.h"\nvoid f(void) { extern int x; } static int x;': "",
  };
  for (const [source, codes] of Object.entries(cases)) assert.equal(codesOf(source), codes, source);
});

Deno.test("a syntax error silences only what it may hide", () => {
  const cases = {
    "int broken = ;\nint fine;\nint n = sizeof(struct never);": "incomplete-type",
    "int broken = ;\nvoid f(void) { enum never e; }": "incomplete-type",
    "int broken = ;\nstruct never x;": "incomplete-type",
    "int broken = ;\nvoid f(void) { g(); }\ndouble g(void);": "conflicting-types",
    "int broken = ;\nvoid f(void) { extern int x; }\nstatic int x;": "conflicting-linkage",
    "int n = sizeof(struct s);\nstruct s { int a; } broken = ;": "incomplete-type",
    "struct s { int a; } broken = ;\nint n = sizeof(struct s);": "",
    "struct s x;\nstruct s { int a; } broken = ;": "",
    "struct caf\\u00e9 { int a; } broken = ;\nint n = sizeof(struct café);": "",
    "double g(int a,,);\nvoid f(void) { g(); }\ndouble g(void);": "",
    "static int x = ;\nvoid f(void) { extern int x; }\nstatic int x;": "",
    "void f(void) { int n = ; break; goto out; }": "misplaced-statement undefined-label",
    "void f(void) { while (1 +) break; }": "",
    "void f(void) { goto out; out: 1 + ; }": "",
    "extern int a[];\nint a[3] = ;\nint n = sizeof a;": "",
    "int broken = ;\nint f(void) { struct s *p; struct s { int a; }; return p->a; }": "",
  };
  for (const [source, codes] of Object.entries(cases)) assert.equal(codesOf(source), codes, source);
});
