// A student's rule for the next scaled capacity: a formula that is parsed, and never run as script.
import jsep from "jsep";

/** @typedef {Record<string, number>} Values of `RULE_NAMES` */
/** @typedef {(values: Values) => number} Rule */

export const PAPER_RULE = "lambda * capacity * openness + (1 - lambda) * capacity";
export const RULE_NAMES = ["capacity", "trueCapacity", "openness", "load", "lambda", "iteration"];
export const LONGEST_RULE = 500;

jsep.addBinaryOp("^", 11, true);

/** @type {Record<string, (a: number, b: number) => number>} */
const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": Math.pow,
  "<": (a, b) => Number(a < b),
  "<=": (a, b) => Number(a <= b),
  ">": (a, b) => Number(a > b),
  ">=": (a, b) => Number(a >= b),
  "==": (a, b) => Number(a === b),
  "&&": (a, b) => Number(a !== 0 && b !== 0),
  "||": (a, b) => Number(a !== 0 || b !== 0),
};

/** @type {Record<string, (...values: number[]) => number>} Each takes `length` numbers. */
const FUNCTIONS = {
  min: Math.min,
  max: Math.max,
  sqrt: Math.sqrt,
  abs: Math.abs,
  exp: Math.exp,
  log: Math.log,
};

/** @type {Record<string, string>} What is copied from a slide, or typed on a Japanese keyboard. */
const SIGNS = { "−": "-", ー: "-", "×": "*", "·": "*", "÷": "/", "、": "," };

export class RuleFault extends Error {
  kind = "input";

  /**
   * @param {"empty" | "long" | "syntax" | "name" | "function" | "count" | "operator" | "sign"} reason
   * @param {number} at where in the formula, from 0 @param {string} [word] what stands there
   */
  constructor(reason, at, word = "") {
    super(`the rule has a fault (${reason}) at character ${at + 1}`);
    this.reason = reason;
    this.at = at;
    this.word = word;
  }
}

/** One character for each, so that places stay. @param {string} character */
function plain(character) {
  const narrow = SIGNS[character] ?? character.normalize("NFKC");
  return narrow.length === 1 ? narrow : character;
}

/** The tree has no places, so a word is looked up again. @param {string} text @param {string} word */
function placeOf(text, word) {
  const words = [...text.matchAll(/[\p{L}\p{N}_$]+/gu)];
  return words.find(([found]) => found === word)?.index ?? Math.max(0, text.indexOf(word));
}

/** @param {any} node of jsep's tree @param {string} text @returns {Rule} */
function compiled(node, text) {
  /** @param {any} child */
  const part = (child) => compiled(child, text);
  /** @param {RuleFault["reason"]} reason @param {string} word */
  const fault = (reason, word) => new RuleFault(reason, placeOf(text, word), word);
  switch (node.type) {
    case "Literal":
      if (typeof node.value !== "number") throw fault("name", node.raw);
      return () => node.value;
    case "Identifier": {
      const name = node.name === "λ" ? "lambda" : node.name;
      if (!RULE_NAMES.includes(name)) throw fault("name", name);
      return (values) => values[name];
    }
    case "UnaryExpression": {
      if (!"+-".includes(node.operator)) throw fault("operator", node.operator);
      const [sign, operand] = [node.operator === "-" ? -1 : 1, part(node.argument)];
      return (values) => sign * operand(values);
    }
    case "BinaryExpression": {
      if (!Object.hasOwn(OPERATORS, node.operator)) throw fault("operator", node.operator);
      // The parser reads -x^2 as (-x)^2, which no student means.
      if (node.operator === "^" && node.left.type === "UnaryExpression") throw fault("sign", "^");
      const [apply, left, right] = [OPERATORS[node.operator], part(node.left), part(node.right)];
      return (values) => apply(left(values), right(values));
    }
    case "ConditionalExpression": {
      const [test, yes, no] = [node.test, node.consequent, node.alternate].map(part);
      return (values) => (test(values) ? yes(values) : no(values));
    }
    case "CallExpression": {
      const { name = "(" } = node.callee;
      if (!Object.hasOwn(FUNCTIONS, name)) throw fault("function", name);
      if (node.arguments.length !== FUNCTIONS[name].length) throw fault("count", name);
      const operands = /** @type {Rule[]} */ (node.arguments.map(part));
      return (values) => FUNCTIONS[name](...operands.map((operand) => operand(values)));
    }
    default: {
      // Most often two terms side by side, with no operator between them.
      const seam = /(?<=[\w)λ])\s+[\w(λ]|(?<=\))[\wλ]|[.[,;](?!\d)/.exec(text);
      throw new RuleFault("syntax", seam ? seam.index + seam[0].length - 1 : 0);
    }
  }
}

/** Throws a RuleFault. @param {string} formula @returns {Rule} */
export function parseRule(formula) {
  if (formula.trim() === "") throw new RuleFault("empty", 0);
  if (formula.length > LONGEST_RULE) throw new RuleFault("long", LONGEST_RULE);
  const text = formula.replace(/[^ -~]/g, plain);
  try {
    return compiled(jsep(text), text);
  } catch (error) {
    if (error instanceof RuleFault) throw error;
    throw new RuleFault("syntax", Object(error).index ?? 0);
  }
}

/** The solver's options, from the page's, which hold a rule as text.
 * @param {Record<string, any>} options @returns {any} */
export const withRuleParsed = ({ rule, ...options }) =>
  rule === undefined ? options : { ...options, nextCapacity: parseRule(rule) };
