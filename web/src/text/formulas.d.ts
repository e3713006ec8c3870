/** MathML by its TeX, made by web/build/formulas.js. */
declare module "virtual:formulas" {
  const formulas: Record<string, string>;
  export default formulas;
}
