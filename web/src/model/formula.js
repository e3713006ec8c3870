// The one evaluator of formulas, for lessons and for a student's rule. Nothing is run as script.

/**
 * What the parts of a formula mean. Each function gives the operation for one node of jsep's tree,
 * or throws. A kind of node that has none is refused.
 * @typedef {object} Dialect
 * @property {Record<string, (node: any) => (...operands: any[]) => any>} nodes by the node's type.
 *   The operation of an Identifier gets the scope.
 * @property {() => Error} refusal
 */

/** @param {any} node @returns {any[]} */
function operandsOf(node) {
  if (node.type === "MemberExpression")
    return node.computed ? [node.object, node.property] : [node.object];
  const { argument, left, right, test, consequent, alternate } = node;
  return (
    node.elements ??
    node.arguments ??
    [argument, left, right, test, consequent, alternate].filter(Boolean)
  );
}

/** @param {any} node of jsep's tree @param {Dialect} dialect @returns {(scope: any) => any} */
export function compiled(node, dialect) {
  const operation = dialect.nodes[node?.type]?.(node);
  if (!operation) throw dialect.refusal();
  if (node.type === "Identifier") return operation;
  const operands = operandsOf(node).map((operand) => compiled(operand, dialect));
  return (scope) => operation(...operands.map((operand) => operand(scope)));
}
