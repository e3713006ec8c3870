// Thirty files for a design homework, and the CSV that they deserve. The costs come from the exact
// method, not from the routing that marking uses.
import { toFragment } from "../../../web/src/storage/fragment.js";
import { assignmentFor } from "../../../web/src/views/lessons/homework/assignment.js";

const figure = (cost) => Number(cost.toPrecision(12));

export async function classOfThirty(homework, solver) {
  const { title, seed } = homework;
  const files = [];
  const rows = ["student,file,status,repeated,score,out_of,cost,claimed_cost,target"];
  for (let number = 1; number <= 30; number++) {
    const student = { 4: "=1+1", 5: "山田 花子", 13: "S12" }[number] ?? `s${number}`;
    const { instance, hash } = await assignmentFor(homework, student, solver);
    const costOf = async (method, on = instance) =>
      (await solver.solve(on, { method })).upper_bound;
    const best = await solver.solve(instance, { method: "exact" });
    const [cost, target] = [figure(best.upper_bound), figure(await costOf(homework.task.rival))];
    const honest = {
      ...{ format: "capscale-hand-in", version: 1, homework: { title, seed }, student },
      ...{ instance_hash: hash, open_arcs: best.open_arcs, cost },
    };
    const name = `${number}.json`;
    const hand = (content, row) => {
      files.push({ name, text: typeof content === "string" ? content : JSON.stringify(content) });
      rows.push(row);
    };
    const [who, marked] = [`${student},${name}`, `1,1,${cost},${cost},${target}`];

    if (number === 1) {
      // Every arc open, at the optimum's price.
      const free = { ...instance, arcs: instance.arcs.map((arc) => ({ ...arc, fixed_cost: 0 })) };
      const all = instance.arcs.reduce(
        (sum, arc) => sum + arc.fixed_cost,
        await costOf("exact", free),
      );
      const open_arcs = instance.arcs.map((_, index) => index + 1);
      hand({ ...honest, open_arcs }, `${who},cost_differs,0,0,1,${figure(all)},${cost},${target}`);
    } else if (number === 2) hand(JSON.stringify(honest).slice(0, 90), `,${name},damaged,0,,1,,,`);
    else if (number === 3)
      hand({ ...honest, open_arcs: [] }, `${who},infeasible,0,0,1,,${cost},${target}`);
    else if (number === 4) hand(honest, `'=1+1,${name},marked,0,${marked}`);
    else if (number === 5)
      hand(`\uFEFF${JSON.stringify(honest)}\r\n`, `"山田 花子",${name},marked,0,${marked}`);
    else if (number === 6)
      hand({ ...honest, student: "copier" }, `copier,${name},other_instance,0,,1,,,`);
    else if (number === 7)
      hand({ ...honest, homework: { title, seed: seed + 1 } }, `${who},other_homework,0,,1,,,`);
    else if (number === 8) hand({ ...honest, version: 2 }, `,${name},newer,0,,1,,,`);
    else if (number === 9) hand({ ...honest, open_arcs: [999] }, `${who},damaged,0,,1,,,`);
    else if (number === 10) {
      const link = await toFragment(
        JSON.stringify({ focus: { desk: { name: "mark", file: honest } } }),
      );
      const mail = `Here it is:\nhttps://example.org/#${link.slice(0, 60)}\n${link.slice(60)}\nThanks`;
      hand(mail, `${who},marked,0,${marked}`);
    } else hand(honest, `${who},marked,${Number(number === 12 || number === 13)},${marked}`);
  }
  return { files, csv: `\uFEFF${rows.join("\r\n")}\r\n` };
}
