// capscale: multicommodity capacitated network design. This header is the whole C++ interface, and
// needs C++17. Nodes, arcs and commodities count from 1, in the order in which they were given.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace capscale {
inline namespace v1 {

/// What every function here throws, beside std::bad_alloc and whatever your callbacks do.
class Error : public std::runtime_error {
 public:
  enum class Kind {
    kInput,   // A bad file, an option out of range, a limit passed: the message names the cause.
    kSolver,  // A fault of capscale's or GLPK's. The next call is unaffected.
  };
  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  Kind kind() const { return kind_; }

 private:
  Kind kind_;
};

/// One iteration. The bounds are the best so far.
struct Progress {
  int iteration = 0;
  std::string phase;
  double seconds = 0;
  std::optional<double> relaxation;  // This iteration's LP or Lagrangian value: not a bound.
  std::optional<double> lower_bound;
  std::optional<double> candidate;  // The cost of the design it tried.
  std::optional<double> upper_bound;
};

/// The command line's flags. What is left unset takes the same default as there.
struct SolveOptions {
  std::optional<std::string> method;
  std::optional<double> time_limit;  // seconds
  std::optional<int> iterations;
  std::optional<std::uint32_t> seed;
  std::optional<int> threads;

  std::optional<double> lambda;
  std::optional<double> threshold;
  std::optional<double> delta;
  std::optional<int> round_every;
  bool as_printed = false;
  bool arc_formulation = false;
  bool perturbation = true;
  bool memory = true;

  /// Both are called on the thread that called `solve` or `bound`.
  std::function<void(const Progress&)> on_iteration;
  std::function<bool()> should_stop;  // Polled often. True ends the run with the best so far.
};

struct Answer {
  enum class Status { kOptimal, kFeasible, kInfeasible, kUnknown };
  struct Flow {
    int commodity = 0;
    int arc = 0;
    double amount = 0;
  };

  Status status = Status::kUnknown;
  std::optional<double> upper_bound;  // The cost of the design, which has been verified.
  std::optional<double> lower_bound;  // Proven.
  std::optional<double> gap;          // (upper - lower) / upper
  std::vector<int> open_arcs;
  std::vector<Flow> flows;
  std::string infeasibility;  // Why, if the status is kInfeasible.
  double seconds = 0;
  std::string json;  // The whole result, as `capscale solve --json` prints it.
};

/// A checked instance. It never changes, is cheap to copy, and may be used by several threads.
class Problem {
 public:
  struct Arc {
    int from = 0;
    int to = 0;
    double unit_cost = 0;
    double capacity = 0;  // Infinity for none.
    double fixed_cost = 0;
  };
  struct Commodity {
    int origin = 0;
    int destination = 0;
    double demand = 0;
  };

  Problem(int node_count, const std::vector<Arc>& arcs, const std::vector<Commodity>& commodities);
  /// The format and the encoding are told from the content. Several files are the tables of one
  /// instance.
  static Problem from_files(const std::vector<std::string>& paths);
  static Problem from_text(std::string_view bytes);

  /// What reading ignored or assumed.
  const std::vector<std::string>& notices() const;

  Answer solve(const SolveOptions& options = {}) const;
  /// Only a lower bound, by "weak", "strong", "knapsack" or "shortest-path", which takes the place
  /// of `options.method`.
  Answer bound(const std::string& relaxation, const SolveOptions& options = {}) const;
  /// One sentence for each fault of a result. None means that it is valid.
  std::vector<std::string> verify(std::string_view json) const;

 private:
  struct Contents;
  explicit Problem(Contents contents);
  std::shared_ptr<const Contents> contents_;
};

/// Such as "0.1.0".
std::string library_version();

}  // namespace v1
}  // namespace capscale
