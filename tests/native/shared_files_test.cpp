// The program on other people's files, against answers from other solvers.
#include <regex>
#include <sstream>

#include "native/shell.hpp"
#include "support/benchmark_files.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

void check_optimum(const Shell& shell, const std::string& files, double optimum) {
  for (const char* flags : {"--method exact", "--method auto", "--threads 2"}) {
    CAPTURE(files, flags);
    const Ending ending =
        shell.run("capscale solve --json --time-limit 600 " + files + " " + flags);
    REQUIRE(ending.status == 0);
    CHECK(ending.number("/upper_bound") == Approx(optimum).epsilon(1e-6));
    CHECK(ending.json("/status") == R"("optimal")");
    shell.write("result.json", ending.out);
    CHECK(shell.run("capscale verify --result result.json " + files).out == "valid\n");
  }
}

void check_refusal(const Shell& shell, const std::string& file, const std::string& pattern) {
  // From standard input, so that the file's name cannot be what matches.
  const Ending ending = shell.run("capscale solve - < " + file);
  CAPTURE(file, pattern, ending.err);
  CHECK(ending.status == 2);
  CHECK(std::regex_search(ending.err, std::regex(pattern, std::regex::icase)));
}

TEST_CASE_METHOD(Shell, "every row of inputs/expected.csv") {
  if (!benchmark_files_present()) return;
  const auto folder = std::filesystem::absolute(benchmark_folder() / "../inputs");
  REQUIRE(run("cp " + shell_word(folder) + "/* .").status == 0);
  std::istringstream table(file_bytes(folder / "expected.csv"));
  std::string line;
  int rows = 0;
  for (std::getline(table, line); std::getline(table, line); ++rows) {
    std::smatch cells;
    REQUIRE(std::regex_search(line, cells, std::regex("^([^,]*),([^,]*),([^,]*),")));
    const std::string files = cells[1];
    CAPTURE(line);
    if (cells[2] == "optimum") {
      check_optimum(*this, files, std::stod(cells[3]));
    } else if (cells[2] == "refused") {
      check_refusal(*this, files, cells[3]);
    } else {
      CHECK(run("capscale solve " + files).status == 3);
    }
  }
  CHECK(rows >= 26);
}

TEST_CASE_METHOD(Shell, "the instances in other formats") {
  if (!benchmark_files_present()) return;
  const auto folder = std::filesystem::absolute(benchmark_folder() / "other");
  REQUIRE(run("cp " + shell_word(folder) + "/*.* .").status == 0);
  check_optimum(*this, "larsen_oneSrcOneSnk.dow", 9600);
  check_optimum(*this, "larsen_oneSrcOneSnk.std", 9600);
  check_optimum(*this, "flowty_r01.1.txt", 74079);
  check_optimum(*this, "larsen_eqSrcsEqSnks.std", 10120);
  CHECK(run("capscale bound p33.dat --relaxation strong --json").number("/lower_bound") ==
        Approx(511953.9875).epsilon(1e-6));
  CHECK(run("capscale solve p33.dat --time-limit 600 --json").number("/upper_bound") ==
        Approx(512532).epsilon(1e-6));
}

TEST_CASE_METHOD(Shell, "a result of several threads passes the independent checker") {
  if (!benchmark_files_present()) return;
  if (run("python3 -c 'from itertools import pairwise'").status != 0) {
    skip_test("the outside checker needs Python 3.10");
    return;
  }
  const std::string name = GENERATE("r04.7", "r05.6", "r10.5");
  const auto folder = std::filesystem::absolute(benchmark_folder());
  const std::string file = shell_word(folder / "canad/R" / (name + ".dow"));
  const Ending ending =
      run("capscale solve " + file + " --threads 3 --iterations 40 --json > result.json\n" +
          "python3 " + shell_word(folder / "../tools/check_result.py") + " " + file +
          " result.json " + std::to_string(reference(name).best_known));
  CHECK(ending.out == "valid\n");
}

}  // namespace
}  // namespace capscale
