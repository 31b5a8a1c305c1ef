// The page of `tearoff serve`. The playground has a file of its own in place of this one.

import { App } from "./app.js";
import { ServerBackend } from "./server.js";

new App(new ServerBackend()).start();
