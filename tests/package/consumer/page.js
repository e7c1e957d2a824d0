import * as clearc from "clearc";
import { useLayers } from "./layers.ts";
import { read } from "./read.mjs";
import source from "./sample.mjs";

const worker = new Worker(new URL("./web_worker.js", import.meta.url), { type: "module" });
const inWorker = new Promise((resolve, reject) => {
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = reject;
});
globalThis.results = Promise.all([Promise.all([read(clearc, source), useLayers()]), inWorker]);
