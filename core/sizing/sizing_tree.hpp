// Branch and cut over links and their modules, on the path LP. No bound is taken on trust: each is
// the Lagrangian value of the LP's prices, and what is dropped stays in `lower_bound`.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "lp/router.hpp"
#include "sizing/branching.hpp"
#include "sizing/cut_pool.hpp"

namespace capscale::sizing {

/// What one LP of the tree came to.
struct TreeStep {
  enum class Fate : std::uint8_t {
    kUnfinished,  // The node's LP needs more pivots or more digits.
    kCut,         // It goes on with new cuts.
    kBranched,
    kBound,  // It can hold no better design.
    kInfeasible,
    kWhole,  // Its LP is a design.
  };
  Fate fate = Fate::kUnfinished;
  int id = 0;      // from 1
  int parent = 0;  // 0 for the root
  double bound = 0;
  std::vector<Branch> branches;  // from the root down
  int branch_link = -1;
  std::vector<PartitionCut> cuts;
  FlowSolution lp;
};

class SizingTree {
 public:
  struct Habits {
    bool dives = true;        // Else the best bound is always next.
    double cut_share = 0.15;  // of the work below the root; 0 for no cuts at all
    bool cuts_at_root = true;
    bool tries_forcing = true;
    bool fixes = true;  // by reduced costs
  };
  /// Hears of a design, and says whether it is verified.
  using Listener = std::function<bool(const Solution&)>;

  /// Searches the designs within `root`.
  SizingTree(const Network& network, Purchases root, const Habits& habits, CutPool& cuts,
             Branching& branching, Listener found, const StopCheck& should_stop);

  /// Starts from another tree's paths and basis.
  void start_from(const PathPool& pool) { master_.restore(pool); }
  const PathPool& pool() const { return master_.pool(); }

  /// Solves one LP. `upper_bound` is the cost of a known design. Throws Stopped.
  TreeStep advance(double upper_bound);

  bool exhausted() const { return !current_ && open_.empty(); }
  bool at_root() const { return current_ && current_->parent == 0; }
  /// No design within the root costs less than both this and the upper bound.
  double lower_bound() const;
  double work() const { return master_.work() + router_.work() + work_; }

 private:
  /// What a node adds to its parent.
  struct Restriction {
    struct Range {
      int purchase = 0;
      double lower = 0;
      double upper = 0;
    };
    std::shared_ptr<const Restriction> parent;
    std::vector<Range> ranges;
    std::vector<SharedRow> rows;
    std::optional<Branch> branch;
  };
  struct Node {
    std::shared_ptr<const Restriction> restriction;
    double bound = 0;
    int id = 0;
    int parent = 0;
    double parent_value = 0;
    int lps = 0;         // solved to the end
    int stalls = 0;      // rounds of cuts in a row that gained little
    int unfinished = 0;  // LPs in a row
    bool precise = false;
  };
  /// The root as it was before it tried forcing rows.
  struct Trial {
    PathPool pool;
    double bound = 0;
    double until = 0;
  };

  void lower_cutoff(double upper_bound);
  double rounded_up(double bound) const;
  bool prunes(double bound);
  void take_next();
  Purchases purchases_of(const Node& node) const;
  FlowSolution solve(const Purchases& purchases);
  TreeStep::Fate settle(Purchases purchases, TreeStep& step);
  bool judge_trial(bool solved);
  bool cuts_off(TreeStep& step, double gain);
  void offer(const Solution& solution);
  double route(std::vector<double> counts);
  void fix(const FlowSolution& lp, Purchases& purchases);
  void split(const Purchases& purchases, const std::array<Branch, 2>& sides, double value);
  std::shared_ptr<const Restriction> restriction(std::shared_ptr<const Restriction> parent,
                                                 const Purchases& before, const Purchases& after,
                                                 std::optional<Branch> branch) const;

  const Network& network_;
  Purchases root_;
  Habits habits_;
  CutPool& cuts_;
  Branching& branching_;
  Listener found_;
  const StopCheck& should_stop_;
  PathMaster master_;
  Router router_;
  double cost_step_;
  std::optional<Node> current_;
  std::multimap<double, Node> open_;
  double cutoff_ = kInfinity;
  double least_pruned_ = kInfinity;
  std::optional<Trial> trial_;
  bool forcing_;
  int nodes_ = 1;
  double cut_credit_ = 0;  // Work that may go into looking for cuts.
  double work_ = 0;
};

}  // namespace capscale::sizing
