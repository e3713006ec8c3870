/** The name itself, or else as in "name 2". @param {string} name @param {unknown[]} taken */
export function unusedName(name, taken) {
  let unused = name;
  for (let number = 2; taken.includes(unused); number++) unused = `${name} ${number}`;
  return unused;
}
