// Thousands of random instances against CBC and brute force. See docs/development.md.
#include <unistd.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "formats/formats.hpp"
#include "support/brute_force.hpp"
#include "support/layered_instances.hpp"
#include "support/rule_instances.hpp"
#include "support/wide_instances.hpp"

namespace {

using namespace capscale;
using namespace capscale::testing;
using Json = nlohmann::json;

constexpr const char* kUsage =
    "Usage: agreement [--rules] [--checker COMMAND] [--seconds LIMIT] PROGRAM INSTANCES THREADS "
    "[FIRST_SEED], with cbc on PATH. THREADS may be a list, such as 1,2.\n";

struct Trial {
  bool has_rules = false;
  std::string checker;  // Takes the files of an instance and a result, and succeeds if they fit.
  double seconds = 10;  // For each of our runs. The peer gets twice as long.
  std::vector<std::string> threads;
  std::string solve;
  std::filesystem::path folder;
};

std::string output_of(const std::string& command) {
  // NOLINTNEXTLINE(cert-env33-c): our own program and the peer, on our own files.
  const std::unique_ptr<FILE, int (*)(FILE*)> pipe(popen((command + " 2>/dev/null").c_str(), "r"),
                                                   pclose);
  std::string text;
  std::array<char, 4096> buffer{};
  while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), pipe.get()))
    text.append(buffer.data(), size);
  return text;
}

/// kInfinity for infeasible; nothing if CBC gave no verdict.
std::optional<double> peers_optimum(const std::filesystem::path& model, double seconds) {
  const std::filesystem::path answer = model.parent_path() / "answer.txt";
  std::filesystem::remove(answer);
  output_of("timeout " + std::to_string(seconds) + " cbc '" + model.string() +
            "' ratio 1e-9 solve solution '" + answer.string() + "'");
  std::string verdict;
  std::getline(std::ifstream(answer), verdict);
  if (verdict.starts_with("Optimal")) return std::stod(verdict.substr(verdict.rfind(' ')));
  return verdict.find("nfeasible") != std::string::npos ? std::optional(kInfinity) : std::nullopt;
}

bool agrees(const Json& result, double optimum, double tolerance) {
  if (result["status"] == "infeasible" || optimum == kInfinity) {
    return optimum == kInfinity ? result["upper_bound"].is_null() : false;
  }
  const auto bound = [&](const char* name, double absent) {
    return result[name].is_null() ? absent : result[name].get<double>();
  };
  const double upper = bound("upper_bound", kInfinity);
  return bound("lower_bound", 0) <= optimum * (1 + tolerance) &&
         upper >= optimum * (1 - tolerance) &&
         (result["status"] != "optimal" || upper <= optimum * (1 + 1e-6 + tolerance));
}

struct Tally {
  int infeasible = 0;
  int settled = 0;
  int peer_wrong = 0;
  int unjudged = 0;
  int wrong = 0;
  int unproven = 0;
  int errors = 0;
};

/// Of ten seeds, five give the wider problem, three a tiny supply chain and two a medium one.
/// With rules, which take the peer far longer, one seed in twenty is medium.
bool is_medium(std::uint32_t seed, bool has_rules) {
  return has_rules ? seed % 20 == 19 : seed % 10 >= 8;
}

Instance instance_of(std::uint32_t seed, bool has_rules) {
  if (has_rules) {
    const unsigned rules =
        seed % 3 == 0 ? 1U << (seed / 3 % kRuleFeatureCount) : random_rules(seed);
    return rule_instance(seed, rules, is_medium(seed, true));
  }
  if (seed % 10 >= 5)
    return layered_instance(seed, static_cast<Shape>(seed / 10 % kShapeCount),
                            is_medium(seed, false));
  // Some keep to the features that leave the paper's problem, and so reach the other engine.
  constexpr unsigned kRewritten = kExisting | kStatus | kSites | kNodeCapacities | kTerminals;
  return wide_instance(seed, random_features(seed) & (seed % 4 == 0 ? kRewritten : ~0U),
                       seed % 5 == 0);
}

bool passes_checker(const Trial& trial, const Json& result) {
  if (trial.checker.empty() || result["upper_bound"].is_null()) return true;
  const std::string folder = trial.folder.string();
  std::ofstream(trial.folder / "result.json") << result;
  return output_of(trial.checker + " '" + folder + "/instance.json' '" + folder +
                   "/result.json' >/dev/null 2>&1 && echo passed") == "passed\n";
}

void check(std::uint32_t seed, const Trial& trial, Tally& tally) {
  const std::filesystem::path& folder = trial.folder;
  const Instance instance = instance_of(seed, trial.has_rules);
  std::ofstream(folder / "instance.json") << write_instance(instance, "json").text;
  std::ofstream(folder / "model.lp") << write_instance(instance, "lp").text;
  const std::optional<double> peers = peers_optimum(folder / "model.lp", 2 * trial.seconds);
  std::optional<double> exact;
  std::vector<std::string> methods{"exact", "strong", "weak"};
  for (const std::string& threads : trial.threads) methods.push_back("auto --threads " + threads);
  for (const std::string& method : methods) {
    const bool proves = method != "strong" && method != "weak";
    if (trial.has_rules && !proves) continue;
    std::ostringstream command;
    command << trial.solve << " --method " << method
            << (proves ? " --time-limit " : " --iterations ") << (proves ? trial.seconds : 10);
    const Json result = Json::parse(output_of(command.str()), nullptr, false);
    const auto count = [&](int& total, const char* what) {
      ++total;
      const std::filesystem::path kept = folder / ("seed-" + std::to_string(seed) + ".json");
      std::filesystem::copy(folder / "instance.json", kept,
                            std::filesystem::copy_options::skip_existing);
      std::cout << kept.string() << ", " << method << ": " << what << '\n' << std::flush;
    };
    if (result.is_discarded()) {
      count(tally.errors, "ended with an error");
      continue;
    }
    if (proves && result["status"] != "optimal" && result["status"] != "infeasible")
      count(tally.unproven, "no proof");
    if (!passes_checker(trial, result)) count(tally.wrong, "WRONG, says the checker");
    if (peers && agrees(result, *peers, 1e-7)) continue;
    if (is_medium(seed, trial.has_rules)) {
      if (peers) count(tally.wrong, "WRONG, if the peer is right");
      continue;
    }
    if (!exact) exact = brute_force_optimum(instance).value_or(kInfinity);
    if (!agrees(result, *exact, 1e-9)) count(tally.wrong, "WRONG");
  }
  tally.unjudged += !peers && !exact ? 1 : 0;
  tally.settled += exact ? 1 : 0;
  if (exact && (!peers || (*peers != *exact && !(std::abs(*peers / *exact - 1) <= 1e-6))))
    ++tally.peer_wrong;
  tally.infeasible += exact.value_or(peers.value_or(0)) == kInfinity ? 1 : 0;
}

}  // namespace

int main(int count, char** words) try {
  std::vector<std::string> arguments;
  Trial trial;
  for (int i = 1; i < count; ++i) {
    const std::string word = words[i];
    if (word == "--rules") {
      trial.has_rules = true;
    } else if (word == "--checker" && i + 1 < count) {
      trial.checker = words[++i];
    } else if (word == "--seconds" && i + 1 < count) {
      trial.seconds = std::stod(words[++i]);
    } else {
      arguments.push_back(word);
    }
  }
  if (arguments.size() < 3 || output_of("command -v cbc").empty()) {
    std::cerr << kUsage;
    return 2;
  }
  trial.folder = std::filesystem::temp_directory_path() / ("agreement-" + std::to_string(getpid()));
  std::filesystem::create_directory(trial.folder);
  trial.solve =
      "'" + arguments[0] + "' solve '" + (trial.folder / "instance.json").string() + "' --json";
  std::istringstream counts(arguments[2]);
  for (std::string threads; std::getline(counts, threads, ',');) trial.threads.push_back(threads);
  const int first = arguments.size() > 3 ? std::stoi(arguments[3]) : 1;
  const int instances = std::stoi(arguments[1]);
  Tally tally;
  for (int seed = first; seed < first + instances; ++seed) check(seed, trial, tally);
  if (tally.wrong + tally.unproven + tally.errors == 0) std::filesystem::remove_all(trial.folder);
  std::cout << instances << " instances, " << tally.infeasible
            << " infeasible. Brute force settled " << tally.settled << ", and CBC was wrong on "
            << tally.peer_wrong << ". " << tally.unjudged
            << " had no verdict. Our runs: " << tally.wrong << " wrong, " << tally.unproven
            << " without a proof, " << tally.errors << " with an error.\n";
  return tally.wrong > 0 ? 1 : 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
