// Calls the zoo through its generated module. The same program runs in each runtime.

import assert from "node:assert/strict";
import process from "node:process";
import { inspect } from "node:util";
import * as zoo from "./zoo_bindings.ts";
import { addressOf, bytesOf, createCallback, outPointer, readString } from "./zoo_bindings.ts";

const path = process.argv[2] ?? "";
using lib = zoo.load(path);
const text = new Uint8Array(200);

const PARTS: Record<string, () => void> = {
  constants() {
    assert.deepEqual([zoo.LEFT, zoo.AHEAD, zoo.RIGHT, zoo.BACK], [-1, 0, 4, 5]);
    assert.deepEqual([zoo.SIDES, zoo.TOP_BIT, zoo.NARROWED, zoo.LETTER], [4, 2 ** 31, 255, 97]);
    assert.deepEqual([zoo.ALL_ONES, zoo.LOWEST, zoo.DISTANT], [
      2n ** 64n - 1n,
      -(2n ** 63n),
      2n ** 60n,
    ]);
    assert.deepEqual([zoo.TENTH, zoo.POINT_SIZE], [Math.fround(0.1), 16n]);
    assert.deepEqual([zoo.NO_CAGE, zoo.FAILED], [null, 2n ** 64n - 1n]);
    assert.deepEqual([zoo.VERSION, zoo.MOTTO], ["zoo (1 << 2)", 'say "*/" \\ `${x}`\n']);
    assert.ok(!("HERE" in zoo));
  },

  numbers() {
    assert.deepEqual([lib.zoo_add(2, -5), lib.zoo_plus(1, 1), lib.zoo_labelled()], [-3, 2, 77]);
    assert.equal(lib.zoo_complement(1), 2n ** 64n - 2n);
    assert.equal(lib.zoo_complement(2n ** 64n - 2n), 1n);
    assert.deepEqual([lib.zoo_negate(5), lib.zoo_half(3), lib.zoo_not(false)], [-5, 1.5, true]);
    assert.equal(lib.zoo_turn(zoo.RIGHT), zoo.LEFT);
  },

  "wrong arguments"() {
    assert.throws(
      () => lib.zoo_add(1.5, 1),
      /zoo_add, argument 1: expected an integer, but got 1.5/,
    );
    assert.throws(() => lib.zoo_negate(256), /256 does not fit in 8 bits/);
    assert.throws(() => lib.zoo_complement(2 ** 60), /a safe integer or a bigint/);
    // @ts-expect-error: one is missing.
    assert.throws(() => lib.zoo_add(1), /takes 2 arguments, but got 1/);
    // @ts-expect-error: C may write to it.
    assert.throws(() => lib.zoo_format("text", 4, ""), /expected a pointer/);
    // @ts-expect-error: it is another struct.
    assert.throws(() => lib.zoo_invert(new zoo.point()), /expected colour/);
  },

  pointers() {
    const numbers = new Int32Array([1, 2, 3, 4]);
    assert.equal(lib.zoo_sum(numbers, 4), 10);
    assert.equal(lib.zoo_sum(numbers.subarray(2), 2n), 7);
    assert.equal(lib.zoo_sum(numbers.buffer, 2), 3);
    assert.equal(lib.zoo_sum(addressOf(numbers), 3), 6);
    assert.deepEqual([lib.zoo_is_null(null), lib.zoo_is_null(new Uint8Array())], [true, false]);
  },

  strings() {
    assert.deepEqual([lib.zoo_length("é€"), lib.zoo_length(zoo.cString("ab"))], [5n, 2n]);
    assert.deepEqual([lib.zoo_skip("ab€", 1), lib.zoo_skip(null, 0)], ["b€", null]);
    assert.equal(lib.zoo_skip("x".repeat(10_000), 1)?.length, 9999);
    assert.equal(lib.zoo_first_byte("é"), 0xc3);
    const bytes = zoo.cString("abc");
    assert.equal(zoo.withPointerResult(lib.zoo_skip)(bytes, 2), addressOf(bytes) + 2n);
    const names = lib.zoo_names()!;
    assert.deepEqual([0, 1, 2].map((index) => readString(zoo.readPointer(names, index))), [
      "ant",
      "bee",
      null,
    ]);
    assert.equal(readString(zoo.readPointer(names), 2), "an");
  },

  variadics() {
    lib.zoo_format(text, 200, "%d %s %.1f %lld %p", ["int", -1], "a", ["double", 2], [
      "long long",
      2n ** 62n,
    ], zoo.FAILED);
    assert.equal(readString(text), "-1 a 2.0 4611686018427387904 0xffffffffffffffff");
    const many = Array.from({ length: 24 }, (_, n): zoo.Variadic => [n % 2 ? "double" : "int", n]);
    lib.zoo_format(text, 200, "%d %g ".repeat(12), ...many);
    assert.equal(readString(text), many.map((_, n) => `${n} `).join(""));
    // The count of floating registers must also be right once the call is optimized.
    for (let n = 0; n < 20_000; n++) {
      lib.zoo_format(text, 200, "%g", ["double", n]);
      assert.equal(readString(text), String(n));
    }
    // @ts-expect-error: 2 could be an int or a double.
    const untyped = () => lib.zoo_format(text, 200, "%g", 2);
    assert.throws(untyped, /argument 4: expected a number with its C type/);
  },

  variables() {
    assert.deepEqual([lib.zoo_visitors, readString(lib.zoo_title)], [12, "The zoo"]);
    assert.deepEqual([...lib.zoo_rates], [0.5, 1.5, 2.5]);
    lib.zoo_visitors = 30;
    lib.zoo_entrance.x = 12;
    lib.zoo_sign = "Keep out";
    assert.deepEqual([lib.zoo_count_visitors(), lib.zoo_sign_length()], [42, 8n]);
    assert.equal(new Int32Array(zoo.viewMemory(zoo.lookUp(lib, "zoo_visitors")!, 4))[0], 30);
    // @ts-expect-error: it is const.
    assert.throws(() => lib.zoo_rates = [1], /zoo_rates is const/);
    assert.throws(() => lib.zoo_rates[0] = 1, /const/);
  },

  "records by value"() {
    const middle = lib.zoo_middle({ x: 1, y: 2 }, new zoo.point({ x: 3, y: 8 }));
    assert.deepEqual([middle.x, middle.y], [2, 5]);
    const load = lib.zoo_double_load({ count: -4, weight: 1.25 });
    assert.deepEqual([load.count, load.weight], [-8, 2.5]);
    assert.deepEqual([...lib.zoo_reverse(10, { words: [1, 2, 3n] }).words], [
      10n,
      10n,
      13n,
      12n,
      11n,
    ]);
    assert.deepEqual([...bytesOf(lib.zoo_invert({ red: 1, blue: 255 }))], [254, 255, 0]);
    assert.equal(lib.zoo_next_float({ real: 1 }).real, 1 + 2 ** -23);
    const wire = lib.zoo_bump({ tag: 1, value: 0x01020304, pair: [5, 6] });
    assert.deepEqual([zoo.wire.size, wire.tag, wire.value, ...wire.pair], [9, 2, 0x01020305, 6, 5]);
    assert.equal(JSON.stringify(wire), '{"tag":2,"value":16909061,"pair":[6,5]}');
    assert.equal(inspect(wire).replace(/\s/g, ""), "{tag:2,value:16909061,pair:[6,5]}");
  },

  "bit-fields"() {
    const flags = new zoo.flags();
    lib.zoo_fill_flags(flags);
    assert.deepEqual([flags.ready, flags.level, flags.wide, flags.on, flags.heading], [
      1,
      -9,
      0xfedcba9876n,
      true,
      -1,
    ]);
    Object.assign(flags, { ready: 0, level: 15, wide: 0x8000000001, heading: zoo.BACK });
    assert.ok(lib.zoo_check_flags(flags));
    assert.throws(() => flags.level = 32, /flags.level: 32 does not fit in 5 bits/);
  },

  "records by pointer"() {
    const rex = new zoo.animal();
    lib.zoo_fill_animal(rex);
    assert.deepEqual([readString(rex.name), readString(rex.species)], ["rex", "dog"]);
    assert.deepEqual([rex.path[1]?.x, rex.grid[1]?.[2], rex.body.legs, rex.age], [3, -6, 4, 9]);
    assert.deepEqual([rex.born.tv_sec, rex.speak?.(5), rex.next], [
      1700000000n,
      15,
      addressOf(rex),
    ]);
    zoo.animal.at(rex.next!).body.legs = 3;
    assert.equal(rex.body.legs, 3);

    using speak = createCallback((times: number) => times + 40);
    const tom = new zoo.animal({
      name: "tom",
      species: "cat",
      next: rex,
      body: { legs: 2 },
      speak,
    });
    tom.path[1]!.y = 0.5;
    tom.grid = [[], [7, 8, 9]];
    tom.mass = 1.5;
    lib.zoo_describe(tom, text, text.length);
    assert.equal(readString(text), "tom cat rex 0.5 9 2 1.5 42");
    assert.throws(() => tom.name = "too long", /9 elements do not fit in an array of 8/);
    assert.throws(() => tom.grid[1]![3] = 0, /has no element 3/);
    // @ts-expect-error: there is no such member.
    assert.throws(() => new zoo.point({ z: 1 }), /point has no member z/);
  },

  "arrays of records, and alignment"() {
    const points = new Float64Array([1, 2, 3, 4]);
    assert.deepEqual([zoo.point.at(points, 1).y, zoo.point.at(addressOf(points), 1).x], [4, 3]);
    assert.throws(() => zoo.point.at(points, 2), RangeError);
    const packet = zoo.packet.at(new Uint8Array(zoo.packet.size + 6));
    packet.length = 3;
    new Uint16Array(zoo.viewMemory(packet.data, 6)).set([1, 20, 300]);
    assert.deepEqual([lib.zoo_packet_sum(packet), zoo.packet.offsetOf("data")], [321, 4]);
    for (let n = 0; n < 10; n++) assert.equal(addressOf(new zoo.aligned()) % 64n, 0n);
  },

  "what a member points to stays alive"() {
    const animals = Array.from(
      { length: 200 },
      (_, n) => new zoo.animal({ species: `species ${n}` }),
    );
    for (let n = 0; n < 200_000; n++) zoo.cString("something else entirely");
    assert.deepEqual(
      animals.map(({ species }) => readString(species)),
      animals.map((_, n) => `species ${n}`),
    );
  },

  handles() {
    const opened = outPointer<zoo.cage>();
    lib.zoo_open(7, opened);
    assert.equal(lib.zoo_cage_size(opened.value), 7);
    lib.zoo_free(opened.value);
    // @ts-expect-error: a keeper is no cage.
    lib.zoo_free(lib.zoo_keeper());
    // @ts-expect-error: nor is a ticket.
    lib.zoo_free(lib.zoo_ticket());
  },

  "a function for one call"() {
    const seen: unknown[] = [];
    const sum = lib.zoo_visit(
      (name, index, context) => seen.push([readString(name), index, context]),
      null,
    );
    assert.deepEqual([sum, seen], [3, [["ant", 0n, null], ["bee", 2n ** 40n, null]]]);
    for (let n = 0; n < 10_000; n++) assert.equal(lib.zoo_visit(() => n, null), 2 * n);
    assert.equal(lib.zoo_visit(() => lib.zoo_visit(() => 1, null), null), 4);
    assert.equal(lib.zoo_map_point((at, box) => at.y + Number(box.words[4]), { y: 0.5 }), 5.5);
    assert.equal(lib.zoo_paint(() => ({ green: 5 })).green, 250);
    assert.throws(() => lib.zoo_visit(() => assert.fail("from inside"), null), /from inside/);
    lib.zoo_listen(() => 1);
    assert.throws(() => lib.zoo_notify(1), /zoo_listen, argument 1: C called this function after/);
  },

  "a callback that lasts"() {
    const listener = createCallback((value: number) => value + 1);
    lib.zoo_listen(listener);
    assert.equal(lib.zoo_notify(1), 2);
    lib.zoo_listen(null);
    listener.close();
    assert.throws(() => lib.zoo_listen(listener), /the callback is closed/);
    using visit = new zoo.visitor((name) => readString(name)?.length ?? 0);
    assert.deepEqual([lib.zoo_visit(visit, null), lib.zoo_visit_last(0, visit)], [6, 6]);
    assert.equal(zoo.visitor.at(addressOf(visit))("four", 0, null), 4);
    // @ts-expect-error: nothing would say how long it lives.
    assert.throws(() => new zoo.animal().speak = () => 1, /pass createCallback/);
  },

  "pointers to C's functions"() {
    assert.equal(lib.zoo_tripler()?.(4), 12);
    lib.zoo_listen(lib.zoo_tripler());
    assert.equal(lib.zoo_notify(5), 15);
  },

  "names that JavaScript has"() {
    assert.deepEqual([zoo.Symbol, zoo.function, zoo.load_, zoo.__proto__], [1, 2, 3, 4]);
    assert.deepEqual([zoo.native, zoo.undefined, zoo.default], [5, 6, 8]);
    assert.equal(lib.constructor(2, 3, 4), 10);
    assert.equal(lib.walk(new zoo.path({ c: 3 })), 3);
    const object = new zoo.Object();
    [object.constructor, object.__proto__, object.new, object.toString] = [1, 20, 300, 4000];
    assert.deepEqual([lib.delete(object), object.__proto__], [4321, 20n]);
    const pointer = new zoo.Pointer_();
    pointer.constructor = pointer;
    assert.equal(lib.prototype(pointer), 1);
  },

  "loading and closing"() {
    assert.equal(zoo.lookUp(lib, "zoo_absent"), null);
    assert.throws(() => lib.zoo_absent(), /has no symbol zoo_absent/);
    assert.throws(() => zoo.load(`${path}.absent`));
    let escaped: zoo.Library;
    {
      using again = escaped = zoo.load(path);
      assert.equal(again.zoo_add(1, 2), 3);
    }
    assert.throws(() => escaped.zoo_add(1, 2), /is closed/);
    assert.throws(() => escaped.zoo_visitors, /is closed/);
    escaped.close();
    const closing = zoo.load(path);
    assert.equal(closing.zoo_visit(() => (closing.close(), 1), null), 2);
    assert.equal(lib.zoo_add(1, 2), 3);
  },
};

for (const part of Object.values(PARTS)) part();
console.log(`${Object.keys(PARTS).length} parts passed`);
