// `npm run lint` runs from the top of the checkout, so that it reaches examples/node too.

import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/node_modules", "**/dist", "**/build", "**/target"]),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: "error", curly: "error", "prefer-const": "error" },
  },
  { files: ["**/*.ts", "**/*.cts"], extends: [typescript.configs.strict] },
  {
    files: ["js/src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
  },
  {
    files: ["js/playground/**", "src/server/page/**"],
    languageOptions: { globals: globals.browser },
  },
);
