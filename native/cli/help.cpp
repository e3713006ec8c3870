#include "cli/help.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "methods/catalogue.hpp"

namespace capscale {
namespace {

struct Example {
  Command command;
  std::string_view line;
};

/// In an order in which they can be run.
constexpr std::array<Example, 14> kExamples{{
    {Command::kGenerate, "generate --nodes 10 --arcs 40 --commodities 8 > network.json"},
    {Command::kSolve, "solve network.json"},
    {Command::kSolve, "solve network.json --method strong --lambda 0.2 --iterations 50"},
    {Command::kSolve, "solve network.json --time-limit 60 --threads 2 --json > result.json"},
    {Command::kVerify, "verify network.json --result result.json"},
    {Command::kSolve, "solve network.json --demand-factor 0.8 --start result.json"},
    {Command::kEvaluate, "evaluate network.json --design result.json"},
    {Command::kFailures, "failures network.json --design result.json"},
    {Command::kBound, "bound network.json --relaxation knapsack"},
    {Command::kConvert, "convert network.json --to lp > model.lp"},
    {Command::kConvert, "convert network.json --to csv > tables.csv"},
    {Command::kInspect, "inspect tables.csv --out mapping.json"},
    {Command::kSolve, "solve tables.csv --mapping mapping.json"},
    {Command::kTemplate, "template supply-chain --out supply-chain.xlsx"},
}};

constexpr std::string_view kStudyExample = R"(A study lists variants. The first is the baseline:
  {"format": "capscale-study", "version": 1, "variants": [
    {"name": "Best"},
    {"name": "Without North", "close": ["North"]},
    {"name": "Growth", "demand_factor": 1.2},
    {"name": "Depots", "sweep": {"sites": [2, 3, 4]}}]}

Examples:
  capscale compare network.xlsx --study study.json --time-limit 30 --out study
)";

constexpr std::string_view kExitStatuses = R"(
Exit status:
  0  a design was found
  1  an internal fault, or a result that fails verify
  2  bad input or usage
  3  the instance is infeasible, or the design given to evaluate
  4  no design was found within the limits, and none was ruled out

`capscale COMMAND --help` lists a command's flags.)";

std::string catalogue_of(Goal goal) {
  constexpr std::size_t kNameWidth = 20;
  std::string text = goal == Goal::kSolve ? "Methods:\n" : "Relaxations:\n";
  for (const MethodEntry& entry : catalogue()) {
    if (entry.goal != goal) continue;
    std::string name = "  " + std::string(entry.name);
    name.resize(std::max(kNameWidth, name.size() + 1), ' ');
    text += name + std::string(entry.summary) + "\n";
  }
  return text + "\n";
}

std::string examples(std::optional<Command> only) {
  std::string text = "Examples:\n";
  for (const Example& example : kExamples) {
    if (only && example.command != *only) continue;
    text += "  capscale " + std::string(example.line) + "\n";
  }
  return text;
}

}  // namespace

std::string general_help() {
  return catalogue_of(Goal::kSolve) + catalogue_of(Goal::kBound) + examples(std::nullopt) +
         std::string(kExitStatuses);
}

std::string help_for(Command command) {
  if (command == Command::kCompare) return std::string(kStudyExample);
  if (command == Command::kSolve) return catalogue_of(Goal::kSolve) + examples(command);
  if (command == Command::kBound) return catalogue_of(Goal::kBound) + examples(command);
  return examples(command);
}

}  // namespace capscale
