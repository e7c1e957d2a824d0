// Runs an SQLite query with a callback, and deflates through a z_stream.

import assert from "node:assert/strict";
import { inflateSync } from "node:zlib";
import * as sql from "./sqlite3_bindings.ts";
import * as z from "./zlib_bindings.ts";

using sqlite = sql.load("libsqlite3.so.0");
const opened = sql.outPointer<sql.sqlite3>();
assert.equal(sqlite.sqlite3_open(":memory:", opened), sql.SQLITE_OK);
const rows: (string | null)[][] = [];
const query = "select 1 + 1, 'é' union all select 7, null";
const status = sqlite.sqlite3_exec(
  opened.value,
  query,
  (_, count, values) => {
    rows.push(
      Array.from({ length: count }, (_, index) => sql.readString(sql.readPointer(values!, index))),
    );
    return 0;
  },
  null,
  null,
);
assert.deepEqual([status, rows], [sql.SQLITE_OK, [["2", "é"], ["7", null]]]);

const statement = sql.outPointer<sql.sqlite3_stmt>();
sqlite.sqlite3_prepare_v2(opened.value, "select upper(?), ? - 1", -1, statement, null);
sqlite.sqlite3_bind_text(statement.value, 1, "abc", -1, sql.SQLITE_TRANSIENT);
sqlite.sqlite3_bind_int64(statement.value, 2, 2n ** 63n - 1n);
assert.equal(sqlite.sqlite3_step(statement.value), sql.SQLITE_ROW);
assert.equal(sql.readString(sqlite.sqlite3_column_text(statement.value, 0)), "ABC");
assert.equal(sqlite.sqlite3_column_int64(statement.value, 1), 2n ** 63n - 2n);
sqlite.sqlite3_finalize(statement.value);
assert.equal(sqlite.sqlite3_close(opened.value), sql.SQLITE_OK);
assert.equal(sqlite.sqlite3_libversion(), sql.SQLITE_VERSION);

using zlib = z.load("libz.so.1");
const input = new TextEncoder().encode("again and ".repeat(1000));
const output = new Uint8Array(1000);
const stream = new z.z_stream({
  next_in: input,
  avail_in: input.length,
  next_out: output,
  avail_out: 1000,
});
assert.equal(
  zlib.deflateInit_(stream, z.Z_BEST_COMPRESSION, z.ZLIB_VERSION, z.z_stream.size),
  z.Z_OK,
);
assert.equal(zlib.deflate(stream, z.Z_FINISH), z.Z_STREAM_END);
assert.deepEqual(new Uint8Array(inflateSync(output.subarray(0, Number(stream.total_out)))), input);
assert.equal(zlib.deflateEnd(stream), z.Z_OK);
console.log("passed");
