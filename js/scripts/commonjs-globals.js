// What the CommonJS builds use in place of globals that they may lack. CommonJS has no
// `import.meta`, and Jest's jsdom environment has no text codecs.

import { pathToFileURL } from "node:url";

export { TextDecoder, TextEncoder } from "node:util";

export const moduleUrl = pathToFileURL(__filename).href;
