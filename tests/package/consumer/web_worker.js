import * as clearc from "clearc";
import { useLayers } from "./layers.ts";
import { read } from "./read.mjs";
import source from "./sample.mjs";

Promise.all([read(clearc, source), useLayers()])
  .then(postMessage, (error) => postMessage([String(error)]));
