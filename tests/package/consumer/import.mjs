import * as clearc from "clearc";
import { disambiguate } from "clearc/core";
import { read } from "./read.mjs";
import source from "./sample.mjs";

if (disambiguate !== clearc.disambiguate) throw new Error("clearc/core is a second copy");
read(clearc, source).then(console.log);
