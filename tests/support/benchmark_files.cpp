#include "support/benchmark_files.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "formats/formats.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

/// Without the header.
std::vector<std::vector<std::string>> rows_of(const std::filesystem::path& table) {
  std::istringstream lines(file_bytes(table));
  std::vector<std::vector<std::string>> rows;
  std::string line;
  std::getline(lines, line);
  while (std::getline(lines, line)) {
    std::istringstream row(line);
    std::vector<std::string>& cells = rows.emplace_back();
    for (std::string cell; std::getline(row, cell, ',');) cells.push_back(cell);
  }
  return rows;
}

std::filesystem::path rule_table() { return benchmark_folder() / "../rules/expected.csv"; }

}  // namespace

std::filesystem::path benchmark_folder() {
  const char* chosen = std::getenv("CAPSCALE_INSTANCES");
  // A relative path starts at the repository, wherever the test runs.
  return std::filesystem::path(CAPSCALE_SOURCE_DIR) /
         (chosen != nullptr ? chosen : "../shared/instances");
}

bool benchmark_files_present() {
  if (std::filesystem::exists(benchmark_folder() / "reference.csv")) return true;
  skip_test("the public instances are absent: see bench/README.md");
  return false;
}

std::vector<Reference> references() {
  std::vector<Reference> rows;
  for (const std::vector<std::string>& cells : rows_of(benchmark_folder() / "reference.csv")) {
    if (cells.at(5) == "infeasible") {
      rows.push_back({cells[0], cells[1]});
    } else {
      rows.push_back({cells[0], cells[1], true, std::stod(cells[5]), std::stod(cells.at(6)),
                      std::stod(cells.at(7))});
    }
  }
  return rows;
}

Reference reference(const std::string& name) {
  for (const Reference& row : references()) {
    if (row.name == name) return row;
  }
  throw std::runtime_error(name + " is not in reference.csv");
}

Instance benchmark_instance(const std::string& name) {
  return instance_in(benchmark_folder() / "canad" / reference(name).set / (name + ".dow"));
}

bool rule_files_present() {
  if (std::filesystem::exists(rule_table())) return true;
  skip_test("the instances with rules are absent: see bench/README.md");
  return false;
}

std::vector<RuleReference> rule_references() {
  std::vector<RuleReference> rows;
  for (const std::vector<std::string>& cells : rows_of(rule_table())) {
    rows.push_back({rule_table().replace_filename(cells.at(0)), std::nullopt});
    if (cells.at(1) != "infeasible") rows.back().optimum = std::stod(cells[1]);
  }
  return rows;
}

std::string file_bytes(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot open " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

Instance instance_in(const std::filesystem::path& path) {
  return read_instance({{path.filename().string(), file_bytes(path)}}).instance;
}

}  // namespace capscale
