import * as clearc from "clearc";
import { read } from "./read.mjs";
import source from "./sample.mjs";

read(clearc, source).then(postMessage, (error) => postMessage(String(error)));
