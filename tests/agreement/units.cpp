// Usage: units INSTANCES [FIRST_SEED]. See docs/development.md.
#include <cmath>
#include <iostream>

#include "support/random_instances.hpp"
#include "support/wide_instances.hpp"
#include "system/team.hpp"

using namespace capscale;
using namespace capscale::testing;

int main(int count, char** words) try {
  if (count < 2) {
    std::cerr << "Usage: units INSTANCES [FIRST_SEED]\n";
    return 2;
  }
  const int instances = std::stoi(words[1]);
  const int first = count > 2 ? std::stoi(words[2]) : 1;
  int runs = 0;
  int faults = 0;
  for (int seed = first; seed < first + instances; ++seed) {
    const Instance instance = modular_instance(seed);
    const double optimum = run_to_end(instance, Goal::kSolve, {.method = "exact"}).best->cost;
    // Each instance takes both ends of the range, and one unit between them.
    for (const int exponent : {-3, seed % 11 - 2, 9}) {
      const double amount = std::pow(10.0, exponent);
      const double money = seed % 3 == 0 ? std::pow(10.0, 6 - exponent) : 1;
      const int threads = 1 + (seed + runs++ % 3) % 2;
      const auto [result, failure, notices] =
          run_team(in_other_units(instance, money, amount), Goal::kSolve, {.threads = threads}, {});
      const char* fault = failure                             ? "an internal fault"
                          : result.status != Status::kOptimal ? "no proof"
                          : std::abs(result.best->cost / money - optimum) > 1e-6 * optimum
                              ? "another optimum"
                              : nullptr;
      if (fault == nullptr) continue;
      ++faults;
      std::cout << "seed " << seed << ", amounts times " << amount << ", costs times " << money
                << ", " << threads << " threads: " << fault << std::endl;
    }
  }
  std::cout << instances << " instances, " << runs << " runs, " << faults << " faults.\n";
  return faults > 0 ? 1 : 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
