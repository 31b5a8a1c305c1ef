// The playground: the viewer of `tearoff serve`, with the WebAssembly in place of the server.

import { App } from "../../src/server/page/app.js";
import { byId, element } from "../../src/server/page/common.js";
import { BrowserBackend } from "./backend.js";

byId("header").append(element("small", "", "Playground. Nothing leaves your browser."));
new App(new BrowserBackend()).start();
