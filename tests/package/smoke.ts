// The package test: `npm run test:package`, or `npm run test:package -- TARBALL`.
// It needs the npm registry and Chromium, so `npm test` leaves it out.

import "./contents.ts";
import "./servers.ts";
import "./browsers.ts";
import "./edge.ts";
