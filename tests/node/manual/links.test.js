// Every link in a page, and every mention of a page in the sources, leads somewhere.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { root } from "../support/checkout.js";
import { pages, proseOf, sources, textOf } from "../support/manual.js";

/** As GitHub makes them: a repeated heading gets -1, -2 and so on. @param {string} page */
function anchorsOf(page) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/\]\([^)]*\)|[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, i) => {
    const repeats = slugs.slice(0, i).filter((earlier) => earlier === slug).length;
    return repeats ? `${slug}-${repeats}` : slug;
  });
}

/** @param {string} target A path from the root, perhaps with an anchor. */
function exists(target) {
  const [file, anchor] = target.split("#");
  if (!existsSync(join(root, file))) return false;
  return anchor === undefined || !file.endsWith(".md") || anchorsOf(file).includes(anchor);
}

/** The targets of a page's links and pictures within the repository. @param {string} page */
const targetsOf = (page) =>
  [
    ...proseOf(page)
      .replaceAll(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!\w+:)([^)\s]+)/g),
  ].map(([, target]) => (target.startsWith("#") ? page + target : join(dirname(page), target)));

/** @param {string[]} targets */
const broken = (targets) => targets.filter((target) => !exists(target));

for (const page of pages) {
  test(`the links of ${page} lead to files and headings`, () => {
    assert.deepEqual(broken(targetsOf(page)), []);
  });
}

test("the contents list every page of the manual", () => {
  const listed = ["docs/README.md", ...targetsOf("docs/README.md")];
  const missing = pages.filter((page) => page.startsWith("docs/") && !listed.includes(page));
  assert.deepEqual(missing, []);
});

test("the pages that messages and comments name exist", () => {
  const kinds = ["cpp", "hpp", "js", "jsx", "ts", "json", "py", "pyi", "ipynb", "sh", "txt"];
  const named = sources("dev", ...kinds.map((kind) => `*.${kind}`), ":!tests").flatMap((file) =>
    [...textOf(file).matchAll(/\bdocs\/[\w-]+\.md(?:#[\w-]+)?|manual's page on (\w+)/g)].map(
      ([path, subject]) => (subject ? `docs/${subject}.md` : path),
    ),
  );
  assert.ok(named.length > 0);
  assert.deepEqual(broken(named), []);
});
