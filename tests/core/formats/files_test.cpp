// Files that the tests do not make themselves: the manual's examples, and the published ones.
#include <regex>
#include <set>
#include <sstream>

#include "methods/run.hpp"
#include "sample.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

std::vector<std::string> parts_of(const std::string& text, char separator) {
  std::istringstream stream(text);
  std::vector<std::string> parts;
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

Result solved(const Instance& instance, const char* method) {
  Settings settings;
  settings.method = method;
  settings.iterations = 100000;
  return run_to_end(instance, Goal::kSolve, settings);
}

/// The manual's code blocks that are marked with a format.
std::vector<std::string> examples_of(const std::string& format) {
  const std::string page = file_bytes(CAPSCALE_SOURCE_DIR "/docs/formats.md");
  const std::string fence = "```" + format + "\n";
  std::vector<std::string> examples;
  for (auto at = page.find(fence); at != std::string::npos; at = page.find(fence, at)) {
    at += fence.size();
    examples.push_back(page.substr(at, page.find("```", at) - at));
  }
  return examples;
}

}  // namespace

TEST_CASE("the manual's examples are one instance, with the optimum that it states") {
  std::set<std::string> hashes;
  for (const char* format : {"csv", "json", "dow", "dat", "flowty"}) {
    const Reading reading = read_text(examples_of(format).at(0));
    CHECK(reading.format == format);
    CHECK(reading.notices.empty());
    CHECK(brute_force_optimum(reading.instance).value() == Approx(58));
    hashes.insert(instance_hash(reading.instance));
  }
  CHECK(hashes.size() == 1);
  const Instance extended =
      read_text(examples_of("csv").at(0) + "\n" + examples_of("csv").at(1)).instance;
  CHECK(extended.node(0).position.has_value());
  CHECK(brute_force_optimum(extended).value() == Approx(74));
  CHECK_THROWS_WITH(
      read_instance({{"plan.csv", with(examples_of("csv").at(0), "Port,Town,6", "Port,Twon,6")}}),
      with(examples_of("text").at(0), "^\n", "^"));
}

TEST_CASE("every published instance has its listed size, in every format") {
  if (!benchmark_files_present()) return;
  const std::vector<std::string> rows =
      parts_of(file_bytes(benchmark_folder() / "reference.csv"), '\n');
  for (std::size_t row = 1; row < rows.size(); ++row) {
    const std::vector<std::string> cells = parts_of(rows[row], ',');
    INFO(cells[1]);
    const Reading reading =
        read_text(file_bytes(benchmark_folder() / "canad" / cells[0] / (cells[1] + ".dow")));
    CHECK(reading.notices.empty());
    CHECK(reading.instance.node_count() == std::stoi(cells[2]));
    CHECK(reading.instance.arc_count() == std::stoi(cells[3]));
    CHECK(reading.instance.commodity_count() == std::stoi(cells[4]));
    for (const char* format : {"json", "csv", "flowty"}) {
      CHECK(instance_hash(read_text(write_instance(reading.instance, format).text).instance) ==
            instance_hash(reading.instance));
    }
  }
}

TEST_CASE("files from other people's programs") {
  if (!benchmark_files_present()) return;
  const auto other = [](const char* name) {
    return instance_in(benchmark_folder() / "other" / name);
  };
  CHECK(instance_hash(other("flowty_r01.1.txt")) == instance_hash(benchmark_instance("r01.1")));
  for (const char* name : {"larsen_oneSrcOneSnk.dow", "larsen_oneSrcOneSnk.std"}) {
    CHECK(solved(other(name), "exact").best.value().cost == Approx(9600));
  }
  CHECK(solved(other("larsen_eqSrcsEqSnks.std"), "exact").best.value().cost == Approx(10120));
  Settings settings;
  settings.method = "strong";
  CHECK(run_to_end(other("p33.dat"), Goal::kBound, settings).lower_bound.value() ==
        Approx(511953.9875).epsilon(1e-8));
}

TEST_CASE("files as people save them have their listed outcomes") {
  if (!benchmark_files_present()) return;
  const std::filesystem::path folder = benchmark_folder() / ".." / "inputs";
  const std::vector<std::string> rows = parts_of(file_bytes(folder / "expected.csv"), '\n');
  REQUIRE(rows.size() > 1);
  for (std::size_t row = 1; row < rows.size(); ++row) {
    INFO(rows[row]);
    const std::vector<std::string> cells = parts_of(rows[row], ',');
    std::vector<InputFile> files;
    for (const std::string& name : parts_of(cells[0], ' '))
      files.push_back({"", file_bytes(folder / name)});
    try {
      const Result result = solved(read_instance(files, decode_with_iconv).instance, "exact");
      CHECK(cells[1] == (result.status == Status::kInfeasible ? "infeasible" : "optimum"));
      if (result.status == Status::kInfeasible) continue;
      CHECK(result.best.value().cost == Approx(std::stod(cells[2])).epsilon(1e-6));
    } catch (const InputError& error) {
      INFO(error.what());
      CHECK(cells[1] == "refused");
      CHECK(std::regex_search(error.what(), std::regex(cells[2], std::regex::icase)));
    }
  }
}
