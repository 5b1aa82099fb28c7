import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build", "web/dist"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  {
    files: ["bench/**", "scripts/**", "spec/**", "web/test/**", "web/inline.js"],
    languageOptions: { globals: globals.node },
  },
];
