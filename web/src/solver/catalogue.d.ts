declare module "virtual:catalogue" {
  type Solver = import("capscale").Solver;
  /** What the solver knows without being asked: all its properties but the calls. */
  const catalogue: {
    [Key in keyof Solver as Solver[Key] extends CallableFunction ? never : Key]: Solver[Key];
  };
  export default catalogue;
}
