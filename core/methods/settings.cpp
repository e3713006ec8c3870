#include "methods/settings.hpp"

namespace capscale {
namespace {

using Role = OptionFacts::Role;
using Range = OptionFacts::Range;

constexpr int kMaxIterations = 1'000'000;
constexpr int kMaxThreads = 256;
constexpr double kMaxSeconds = 1e9;

template <auto kMember>
constexpr auto kSetting = option<Settings, kMember>;

}  // namespace

const Options<Settings>& run_options() {
  static const Options<Settings> options{
      kSetting<&Settings::time_limit>(
          {"timeLimit", "Stop after this many seconds", Role::kLimit, Range{0, kMaxSeconds, true}}),
      kSetting<&Settings::iterations>({"iterations", "Stop after this many iterations",
                                       Role::kLimit, Range{1, kMaxIterations}}),
      kSetting<&Settings::seed>({"seed", "Seeds random choices"}),
      kSetting<&Settings::threads>(
          {"threads", "Threads for auto", Role::kPlain, Range{1, kMaxThreads}}),
      kSetting<&Settings::worker>(
          {"worker", "Which of several runs", Role::kLibraryOnly, Range{0, kMaxThreads - 1}}),
      kSetting<&Settings::lambda>(
          {"lambda", "How fast capacities move", Role::kParameter, Range{0, 1, true}}),
      kSetting<&Settings::threshold>(
          {"threshold", "The first rounding threshold", Role::kParameter, Range{0, 1}}),
      kSetting<&Settings::delta>({"delta", "The threshold's step", Role::kParameter, Range{0, 1}}),
      kSetting<&Settings::round_every>({"roundEvery", "Iterations between roundings",
                                        Role::kParameter, Range{1, kMaxIterations}}),
      kSetting<&Settings::as_printed>(
          {"asPrinted", "Follow the paper's formulas literally", Role::kParameter}),
      kSetting<&Settings::formulation>(
          {"formulation", "How the LP is stated", Role::kParameter, {}, {"path", "arc"}}),
      kSetting<&Settings::perturbation>(
          {"perturbation", "slope-lagrangian without Lagrangian perturbation", Role::kParameter}),
      kSetting<&Settings::memory>(
          {"memory", "slope-lagrangian without long-term memory", Role::kParameter}),
  };
  return options;
}

}  // namespace capscale
