const clearc = require("clearc");
const { disambiguate } = require("clearc/core");

if (disambiguate !== clearc.disambiguate) throw new Error("clearc/core is a second copy");
Promise.all([import("./read.mjs"), import("./sample.mjs")])
  .then(([{ read }, sample]) => read(clearc, sample.default))
  .then(console.log);
