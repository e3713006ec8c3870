/** Prints each skipped test as a line for the count at the end of `./dev test`. */
export default async function* skipReporter(events) {
  for await (const { type, data } of events) {
    if (type === "test:pass" && data.skip) yield `${data.skip}\t${data.name}\n`;
  }
}
