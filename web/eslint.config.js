import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["*.js"], languageOptions: { globals: globals.node } },
  { files: ["scripts/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["scripts/worker.js"],
    languageOptions: { globals: { ...globals.worker, RUNTIME_BYTES: "readonly" } },
  },
];
