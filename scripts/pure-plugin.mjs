// Lets a user's bundler drop whatever their program does not use, though the entry is one file. A bundler keeps every top-level
// statement that might have an effect: a call, a spread, or a class with a computed key or a static block. None of ours has any
// but on the name that it declares, so each is marked as pure.

/** Its static block defines the functions that reach its private fields. */
const EFFECTIVE = ["Holder"];
const HARMLESS = /^(Literal|Identifier|(Arrow)?FunctionExpression|(Array|Object|Unary|Binary)Expression|Property)$/;

function mayHaveEffect(node) {
  if (node.type === "ClassDeclaration") {
    return node.body.body.some((member) => member.computed || member.static || member.type === "StaticBlock");
  }
  const parts = node.elements ??
    node.properties ?? [node.type === "Property" && node.value, node.argument, node.left, node.right];
  return !HARMLESS.test(node.type) || parts.some((part) => part && mayHaveEffect(part));
}

function pure(node, code) {
  if (node.callee?.type === "Identifier" && !node.arguments.some(mayHaveEffect)) return `/* @__PURE__ */ ${code}`;
  // Engines compile a function in brackets at once, and so parse it only once.
  return `/* @__PURE__ */ (function () { return ${code}; })()`;
}

export const markPure = {
  name: "mark-pure",
  renderChunk(code) {
    for (const statement of this.parse(code).body.toReversed()) {
      const isClass = statement.type === "ClassDeclaration";
      for (const node of isClass ? [statement] : (statement.declarations ?? []).toReversed()) {
        const value = isClass ? node : node.init;
        if (!value || EFFECTIVE.includes(node.id.name) || !mayHaveEffect(value)) continue;
        const wrapped = pure(value, code.slice(value.start, value.end));
        code =
          code.slice(0, value.start) +
          (isClass ? `const ${node.id.name} = ${wrapped};` : wrapped) +
          code.slice(value.end);
      }
    }
    return code;
  },
};
