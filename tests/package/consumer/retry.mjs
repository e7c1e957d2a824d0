// Loads with a WASM file out of its place, then again with it back.

import { renameSync } from "node:fs";
import { argv } from "node:process";
import { createParser } from "clearc";

renameSync(argv[2], "moved.wasm");
const failure = await createParser().catch((error) => error.message);
renameSync("moved.wasm", argv[2]);
const { name } = (await createParser()).parse("int x;").symbols[0];
console.log(JSON.stringify({ failure, name }));
