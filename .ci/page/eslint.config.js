import js from "@eslint/js";

const AS_TEXT = "Users' text must stay text: build nodes with text/dom.js.";
const BUNDLED = "The reports' bundler knows only named imports, and export before a declaration of one name.";

export default [
  js.configs.recommended,
  {
    rules: {
      "no-undef": "off", // tsc knows the browser's names.
      curly: "error",
      eqeqeq: "error",
      "no-console": "error",
      "no-eval": "error",
      "no-new-func": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "max-lines": ["error", 300],
      "max-lines-per-function": ["error", 70],
      "no-restricted-syntax": [
        "error",
        { selector: "Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML|srcdoc)$/]", message: AS_TEXT },
        { selector: "CallExpression[callee.property.name='html']", message: AS_TEXT },
        {
          selector:
            "ExportDefaultDeclaration, ExportAllDeclaration, ExportSpecifier, ImportDefaultSpecifier," +
            "ImportNamespaceSpecifier, ImportExpression, ImportDeclaration[specifiers.length=0]," +
            "ExportNamedDeclaration > VariableDeclaration:matches([kind='let'], [declarations.length>1])," +
            "ExportNamedDeclaration > VariableDeclaration > VariableDeclarator[id.type!='Identifier']",
          message: BUNDLED,
        },
        { selector: "Literal[value=/<(\\u002Fscript|!--)/i]", message: "This would end a report's script." },
      ],
    },
  },
];
