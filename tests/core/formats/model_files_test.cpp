// Other solvers read our LP and MPS files: CBC for the optimum, glpsol for the relaxation.
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>

#include "sample.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/rule_instances.hpp"
#include "support/wide_instances.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

bool installed(const std::string& program) {
  if (std::system(("command -v " + program + " >/dev/null").c_str()) == 0) return true;
  skip_test(program + " is not installed");
  return false;
}

/// Runs a command in a new folder that holds `model.FORMAT`, and gives the file `answer`.
std::string answer_of(const std::string& command, const Instance& instance,
                      const std::string& format, WriteOptions options) {
  std::string folder = (std::filesystem::temp_directory_path() / "capscale-XXXXXX").string();
  REQUIRE(mkdtemp(folder.data()) != nullptr);
  std::ofstream(folder + "/model." + format) << write_instance(instance, format, options).text;
  const int status = std::system(("cd '" + folder + "' && " + command + " >log 2>&1").c_str());
  INFO(file_bytes(folder + "/log"));
  REQUIRE((status == 0 && std::filesystem::exists(folder + "/answer")));
  std::string answer = file_bytes(folder + "/answer");
  std::filesystem::remove_all(folder);
  return answer;
}

double number_after(const std::string& text, const std::string& words) {
  REQUIRE_THAT(text, Contains(words));
  return std::stod(text.substr(text.find(words) + words.size()));
}

std::optional<double> cbc_optimum(const Instance& instance, const std::string& format, bool weak,
                                  bool by_origin = false) {
  const std::string answer = answer_of("cbc model." + format + " solve solution answer", instance,
                                       format, {weak, by_origin});
  if (answer.starts_with("Infeasible") || answer.starts_with("Integer infeasible"))
    return std::nullopt;
  return number_after(answer, "Optimal - objective value");
}

double glpsol_relaxation(const Instance& instance, const std::string& format, bool weak) {
  const std::string input = format == "lp" ? "--lp model.lp" : "--freemps model.mps";
  const std::string answer =
      answer_of("glpsol --nomip -o answer " + input, instance, format, {weak});
  CHECK_THAT(answer, Contains("OPTIMAL"));
  return number_after(answer, "cost =");
}

}  // namespace

TEST_CASE("CBC finds the published optimum in our models") {
  if (!benchmark_files_present() || !installed("cbc")) return;
  const std::string format = GENERATE("lp", "mps");
  for (const char* name : {"r01.1", "r04.7"}) {
    for (const bool weak : {false, true}) {
      CHECK(cbc_optimum(benchmark_instance(name), format, weak).value() ==
            Approx(reference(name).best_known).epsilon(1e-9));
    }
  }
}

TEST_CASE("glpsol finds the weak and the strong LP in our models") {
  if (!installed("glpsol")) return;
  const std::string format = GENERATE("lp", "mps");
  // Each commodity of 4 has an arc of its own, of capacity 8, and the flow costs 8 in all.
  // With y = 4/8 the weak LP pays half of the two fixed costs of 8; the strong LP pays them whole.
  const Instance instance = read_text("3 2 2\n1 2 1 8 8\n2 3 1 8 8\n1 2 4\n2 3 4\n").instance;
  CHECK(glpsol_relaxation(instance, format, true) == Approx(8 + 8));
  CHECK(glpsol_relaxation(instance, format, false) == Approx(8 + 16));
}

TEST_CASE("CBC agrees with brute force, with loops, bans, zeros and infeasibility") {
  if (!installed("cbc")) return;
  for (std::uint32_t seed = 1; seed <= 24; ++seed) {
    INFO("seed " << seed);
    Oddities oddities = random_oddities(seed);
    oddities.maybe_infeasible = seed % 3 == 0;
    const Instance instance = random_instance(seed, oddities);
    const double expected = brute_force_optimum(instance).value_or(-1);
    for (const char* format : {"lp", "mps"}) {
      CHECK(cbc_optimum(instance, format, seed % 2 == 0).value_or(-1) ==
            Approx(expected).margin(1e-6));
    }
  }
}

TEST_CASE("CBC agrees with brute force on each feature of the wider problem, alone and mixed") {
  if (!installed("cbc")) return;
  constexpr std::uint32_t kAlone = 4 * kFeatureCount;
  int feasible = 0;
  for (std::uint32_t seed = 0; seed < kAlone + 80; ++seed) {
    INFO("seed " << seed);
    const Instance instance =
        wide_instance(seed, seed < kAlone ? 1U << (seed / 4) : random_features(seed));
    const std::optional<double> expected = brute_force_optimum(instance);
    feasible += expected ? 1 : 0;
    CHECK(cbc_optimum(instance, seed % 3 == 0 ? "mps" : "lp", seed % 2 == 0, seed % 4 < 2)
              .value_or(-1) == Approx(expected.value_or(-1)).margin(1e-6));
  }
  CHECK(feasible > 60);
}

TEST_CASE("CBC agrees with brute force on each rule, alone and mixed") {
  if (!installed("cbc")) return;
  constexpr std::uint32_t kAlone = 5 * kRuleFeatureCount;
  int feasible = 0;
  for (std::uint32_t seed = 0; seed < kAlone + 35; ++seed) {
    INFO("seed " << seed);
    const Instance instance =
        rule_instance(seed, seed < kAlone ? 1U << (seed / 5) : random_rules(seed));
    const std::optional<double> expected = brute_force_optimum(instance);
    feasible += expected ? 1 : 0;
    CHECK(cbc_optimum(instance, seed % 3 == 0 ? "mps" : "lp", seed % 2 == 0, seed % 4 < 2)
              .value_or(-1) == Approx(expected.value_or(-1)).margin(1e-6));
  }
  CHECK(feasible > 40);
}

TEST_CASE("CBC and glpsol find the known optima of the instances with rules") {
  if (!rule_files_present() || !installed("cbc") || !installed("glpsol")) return;
  for (const auto& [file, optimum] : rule_references()) {
    CAPTURE(file);
    const Instance instance = instance_in(file);
    CHECK(cbc_optimum(instance, "mps", false).value_or(-1) == Approx(optimum.value_or(-1)));
    if (!optimum) continue;
    CHECK(number_after(answer_of("glpsol -o answer --lp model.lp", instance, "lp", {}), "cost =") ==
          Approx(*optimum));
  }
}

TEST_CASE("flows grouped by origin make a smaller model, which glpsol reads too") {
  if (!installed("glpsol")) return;
  // Both demands share the two-way arc 1, in 3 modules of 4; the loop is required; and 5 + 2 × 6.
  InstanceData data{{{"A"}, {"B"}, {"C"}},
                    {{1, 0, 1, 0, 0, Direction::kShared}, {1, 2, 1, 9, 0}, {2, 2, 0, 0, 7}},
                    {{0, 1, 5}, {0, 2, 6}}};
  data.arcs[0].modules = {{4, 10}};
  data.arcs[2].status = ArcStatus::kRequired;
  const Instance instance(data);
  CHECK_THAT(write_instance(instance, "lp", {.by_origin = true}).text,
             Contains("xb_1_1") && !Contains("xb_1_2"));
  for (const auto& [format, flag] : {std::pair("lp", "--lp"), std::pair("mps", "--freemps")}) {
    const std::string command = std::string("glpsol -o answer ") + flag + " model." + format;
    CHECK(number_after(answer_of(command, instance, format, {.by_origin = true}), "cost =") ==
          30 + 7 + 17);
  }
}

TEST_CASE("hostile names and unusable arcs leave a model sound") {
  if (!installed("cbc") || !installed("glpsol")) return;
  const std::string format = GENERATE("lp", "mps");
  const std::vector<Node> nodes{{"\nEnd\nENDATA\n"}, {"a b: <= -1 \\ *"}, {"=1+1"}};
  const Arc loop{0, 0, 0, 9, 0};
  const Arc closed{0, 1, 0, 0, 0};
  const Instance sound({nodes, {loop, closed, {0, 1, 2, 1e12, 10}}, {{0, 1, 3}, {2, 2, 5}}});
  CHECK(cbc_optimum(sound, format, true).value() == Approx(2 * 3 + 10));
  CHECK_THAT(write_instance(sound, format).text,
             Contains("x_3_1") && !Contains("y_1") && !Contains("y_2") && !Contains("1+1"));

  CHECK_FALSE(cbc_optimum(Instance({nodes, {loop, closed}, {{0, 1, 3}}}), format, false));
  const Instance idle({nodes, {loop, closed}, {{2, 2, 5}}});
  CHECK(cbc_optimum(idle, format, false) == 0.0);
  CHECK(glpsol_relaxation(idle, format, false) == 0);
}

TEST_CASE("a model too large to hold is refused") {
  const Instance instance({{{"A"}, {"B"}},
                           std::vector(1001, Arc{0, 1, 1, 1, 1}),
                           std::vector(1000, Commodity{0, 1, 1})});
  CHECK_THROWS_WITH(write_instance(instance, "lp"), Contains("limit of 1000000"));
  const Instance fragile({.nodes = {{"A"}, {"B"}},
                          .arcs = std::vector(500, Arc{0, 1, 1, 1, 1}),
                          .commodities = std::vector(4, Commodity{0, 1, 1}),
                          .failures = each_arc_fails(500)});
  CHECK_THROWS_WITH(write_instance(fragile, "mps"),
                    Contains("2000 flows for each of 500 failures"));
}

TEST_CASE("a model warns of numbers that other solvers cannot take") {
  for (const char* format : {"lp", "mps"}) {
    const auto warns = [format](double fixed_cost, double demand) {
      const Instance instance(
          {{{"1"}, {"2"}}, {{0, 1, 1, kInfinity, fixed_cost}}, {{0, 1, demand}}});
      const Notices notices = write_instance(instance, format).notices;
      return !notices.empty() && notices[0].text().find("other solvers") != std::string::npos;
    };
    CHECK(warns(1e25, 2));
    CHECK(warns(5, 3e15));
    CHECK(warns(5, 1e-10));
    CHECK_FALSE(warns(1e15, 1e-9));
  }
}
