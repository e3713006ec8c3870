// A student's rule for the next scaled capacity: a formula that is parsed, and never run as script.
import jsep from "jsep";
import { compiled } from "./formula.js";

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

/** Every value is a number. @param {string} text @returns {import("./formula.js").Dialect} */
function dialectFor(text) {
  /** @param {RuleFault["reason"]} reason @param {string} word */
  const fault = (reason, word) => new RuleFault(reason, placeOf(text, word), word);
  return {
    nodes: {
      Literal({ value, raw }) {
        if (typeof value !== "number") throw fault("name", raw);
        return () => value;
      },
      Identifier(node) {
        const name = node.name === "λ" ? "lambda" : node.name;
        if (!RULE_NAMES.includes(name)) throw fault("name", name);
        return (values) => values[name];
      },
      UnaryExpression({ operator }) {
        if (!"+-".includes(operator)) throw fault("operator", operator);
        return (value) => (operator === "-" ? -value : value);
      },
      BinaryExpression({ operator, left }) {
        if (!Object.hasOwn(OPERATORS, operator)) throw fault("operator", operator);
        // The parser reads -x^2 as (-x)^2, which no student means.
        if (operator === "^" && left.type === "UnaryExpression") throw fault("sign", "^");
        return OPERATORS[operator];
      },
      ConditionalExpression: () => (test, yes, no) => (test ? yes : no),
      CallExpression({ callee: { name = "(" }, arguments: given }) {
        if (!Object.hasOwn(FUNCTIONS, name)) throw fault("function", name);
        if (given.length !== FUNCTIONS[name].length) throw fault("count", name);
        return FUNCTIONS[name];
      },
    },
    refusal() {
      // Most often two terms side by side, with no operator between them.
      const seam = /(?<=[\w)λ])\s+[\w(λ]|(?<=\))[\wλ]|[.[,;](?!\d)/.exec(text);
      return new RuleFault("syntax", seam ? seam.index + seam[0].length - 1 : 0);
    },
  };
}

/** Throws a RuleFault. @param {string} formula @returns {Rule} */
export function parseRule(formula) {
  if (formula.trim() === "") throw new RuleFault("empty", 0);
  if (formula.length > LONGEST_RULE) throw new RuleFault("long", LONGEST_RULE);
  const text = formula.replace(/[^ -~]/g, plain);
  try {
    return compiled(jsep(text), dialectFor(text));
  } catch (error) {
    if (error instanceof RuleFault) throw error;
    throw new RuleFault("syntax", Object(error).index ?? 0);
  }
}

/** The solver's options, from the page's, which hold a rule as text.
 * @param {Record<string, any>} options @returns {any} */
export const withRuleParsed = ({ rule, ...options }) =>
  rule === undefined ? options : { ...options, nextCapacity: parseRule(rule) };
