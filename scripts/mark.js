// Usage: node scripts/mark.js HOMEWORK FILE_OR_FOLDER... Prints the marks as CSV, as the page does.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { loadSolver } from "capscale";
import { directSolver } from "../web/src/solver/direct.js";
import { contentOf, readHomework } from "../web/src/storage/homework.js";
import { markAll, marksCsv, sorted } from "../web/src/views/lessons/homework/marking.js";

/** A folder's files keep their paths within it: a course site gives each student a folder.
 * @param {string} path */
function papersAt(path) {
  if (!statSync(path).isDirectory()) return [{ name: basename(path), path }];
  return readdirSync(path, { recursive: true, encoding: "utf8" })
    .map((name) => ({ name, path: join(path, name) }))
    .filter((file) => !basename(file.name).startsWith(".") && statSync(file.path).isFile());
}

/** @param {string} homeworkPath @param {string[]} paths */
async function marks(homeworkPath, paths) {
  const homework = await contentOf(readFileSync(homeworkPath, "utf8"))
    .then(readHomework)
    .catch(({ message }) =>
      Promise.reject(new Error(`${homeworkPath} is no homework (${message})`)),
    );
  const files = paths.flatMap(papersAt);
  const pile = files.map(({ name, path }) => ({ name, text: readFileSync(path, "utf8") }));
  const { papers } = await sorted(pile);
  return marksCsv(homework, await markAll(homework, papers, directSolver(await loadSolver())));
}

const [homeworkPath, ...paths] = process.argv.slice(2);
try {
  if (paths.length === 0) throw new Error("give the homework, then the students' files or folder");
  process.stdout.write(await marks(homeworkPath, paths));
} catch (error) {
  console.error(`mark: ${Object(error).message}`);
  process.exitCode = 2;
}
