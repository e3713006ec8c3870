// The LP on which a student's rule races the paper's.
import { owned } from "../model/owned.js";

export const RULE_METHODS = ["strong", "weak"];

export const [ruleMethod, chooseRuleMethod] = owned(RULE_METHODS[0]);
