// The program among signals, pipes, disks and terminals.

#include "cli/harmless_text.hpp"
#include "native/shell.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

using Catch::Contains;

/// Its first rounding opens every arc, and its table is longer than any pipe's buffer.
constexpr const char* kLongRun =
    "capscale solve triangle.dow --method weak --threshold 0 --iterations 1000000";

TEST_CASE_METHOD(Shell, "an interrupt prints the best so far") {
  const std::string signal = GENERATE("INT", "TERM");
  const Ending ending = run("mkfifo table; " + std::string(kLongRun) + R"( > table &
    exec < table
    while read -r line && [[ $line != *' scaling '* ]]; do :; done
    kill -)" + signal + " $!; tail -n 9; wait $!");
  CHECK(ending.status == 0);
  CHECK_THAT(ending.out, Contains("upper bound  54\n") && Contains("stopped by   an interrupt"));
}

TEST_CASE_METHOD(Shell, "an interrupt ends every thread, and --json still prints a result") {
  const Ending ending = run(R"(
    capscale generate --nodes 30 --arcs 600 --commodities 200 --capacity tight > hard.json
    mkfifo messages
    capscale solve hard.json --threads 3 --iterations 1000000 --no-memory --json 2> messages &
    read -r < messages; kill -INT $!; wait $!)");
  CHECK((ending.status == 0 || ending.status == 4));
  CHECK(ending.json("/interrupted") == "true");
}

TEST_CASE_METHOD(Shell, "a closed pipe ends the run quietly") {
  const Ending ending = run(kLongRun + std::string(" | head -n 5"));
  CHECK(ending.status == 141);
  CHECK(ending.err.empty());
}

TEST_CASE_METHOD(Shell, "output that cannot be written is an error") {
  const std::string arguments = GENERATE("solve triangle.dow", "solve triangle.dow --json",
                                         "convert triangle.dow --to lp", "--help");
  const bool has_full_disk = std::filesystem::exists("/dev/full");
  const Ending ending = run("capscale " + arguments + (has_full_disk ? " > /dev/full" : " >&-"));
  CHECK(ending.status == 1);
  CHECK_THAT(ending.err, Contains("cannot write"));
}

TEST_CASE_METHOD(Shell, "a notice that cannot be written costs no result") {
  const Ending ending = run("capscale solve triangle.dow --no-memory --json 2>&-");
  CHECK(ending.status == 0);
  CHECK(ending.number("/upper_bound") == Approx(kTriangleOptimum));
}

TEST_CASE_METHOD(Shell, "a file or a stream past the limit is refused") {
  const Ending ending =
      run(GENERATE("dd of=sparse bs=1 count=0 seek=100000000000 && capscale solve sparse",
                   "capscale solve /dev/zero", "capscale solve - < /dev/zero"));
  CHECK(ending.status == 2);
  CHECK_THAT(ending.err, Contains("limit of 64 MB"));
}

TEST_CASE_METHOD(Shell, "names reach the terminal as text") {
  write("names.json", R"({"format":"capscale-instance","version":1,
    "nodes":[{"name":"A\u001b[2J"},{"name":"B\u009b2J"}],
    "arcs":[{"from":"B\u009b2J","to":"A\u001b[2J","unit_cost":1,"capacity":1,"fixed_cost":1}],
    "commodities":[{"origin":"A\u001b[2J","destination":"B\u009b2J","demand":1}]})");
  const Ending ending = run(R"(capscale solve names.json; capscale solve $'no\e[2Jfile')");
  CHECK_THAT(ending.out + ending.err, !Contains("\x1b") && !Contains("\xc2\x9b"));
  CHECK_THAT(ending.err, Contains(R"(no\u001b[2Jfile)"));
}

TEST_CASE("harmless_text spells out commands and broken UTF-8, and nothing else") {
  CHECK(harmless_text("Köln\t東京 🚚\r\n") == "Köln\t東京 🚚\r\n");
  CHECK(harmless_text("a\rb\a\x7f\xc2\x9b") == R"(a\u000db\u0007\u007f\u009b)");
  CHECK(harmless_text(std::string("\xe2\x80") + "\xae") == "\\u202e");
  CHECK(harmless_text("\x9b \xc0\x9b \xe6\x9d") == R"(\x9b \xc0\x9b \xe6\x9d)");
}

}  // namespace
}  // namespace capscale
