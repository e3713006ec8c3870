// Branch and cut over links and their modules, on any NodeRelaxation. No bound is taken on trust:
// each is a Lagrangian value, and what is dropped stays in `lower_bound`.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "cuts/cut_pool.hpp"
#include "tree/branching.hpp"
#include "tree/design_check.hpp"
#include "tree/node_relaxation.hpp"
#include "tree/path_branching.hpp"

namespace capscale {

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

class BranchAndCutTree {
 public:
  struct Options {
    bool dives = true;        // Else the best bound is always next.
    double cut_share = 0.15;  // of the work below the root; 0 for no cuts at all
    bool cuts_at_root = true;
    bool shares_cuts = true;     // Whether it reads and fills the CutPool.
    bool strengthens = true;     // See NodeRelaxation::strengthen.
    double probe_share = 0.5;    // of the work, at most, for strong branching
    bool fixes = true;           // by reduced costs
    double dive_share = 0.4;     // A dive goes on within this share of the gap from the best bound.
    int root_stalls = 5;         // Rounds of cuts in a row that gain little, and end the root's.
    double root_cut_work = 1e7;  // for a round
    double node_cut_work = 1e6;
  };
  /// Hears of a design, and says whether it is verified.
  using Listener = std::function<bool(const NetworkSolution&)>;

  /// Searches the designs within `root`.
  BranchAndCutTree(const Network& network, NodeRelaxation& relaxation, Purchases root,
                   const Options& options, CutPool& cuts, Branching& branching, Listener found,
                   const StopCheck& should_stop);

  /// Solves one LP. `upper_bound` is the cost of a known design, or more than any design costs.
  /// Throws Stopped.
  TreeStep advance(double upper_bound);

  /// Call it before another tree uses the relaxation.
  void pause();

  bool exhausted() const { return !current_ && open_.empty(); }
  bool at_root() const { return current_ && current_->parent == 0; }
  /// No design within the root costs less than both this and the upper bound.
  double lower_bound() const;
  double work() const { return check_.work() + work_; }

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
    std::vector<PathBan> bans;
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
    int refusals = 0;    // integral counts that a rule has cut off
    bool precise = false;
    int path_side = -1;                        // of the branch on paths that made it, if one did
    double moved = 0;                          // by that branch
    std::shared_ptr<const WarmStart> start{};  // Null if it follows its parent at once.
  };
  /// A branch, and what strong branching has proven of its sides.
  struct Choice {
    Sides sides;
    std::array<double, 2> bounds{};
    std::optional<PathBranch> paths{};  // In place of `sides`.
  };

  /// What branches on paths have moved, and how far they raised the LP.
  struct PathGain {
    double moved = 0;
    double gain = 0;
  };

  void lower_cutoff(double upper_bound);
  double rounded_up(double bound) const;
  bool prunes(double bound);
  void take_next();
  Purchases purchases_of(const Node& node) const;
  FlowSolution solve(const Purchases& purchases, const NodeLimits& limits);
  TreeStep::Fate settle(Purchases purchases, TreeStep& step);
  void learn_from(const Node& node, double bound);
  bool prefers(const PathBranch& paths, const Sides& sides, double value) const;
  bool is_refused(const FlowSolution& lp, double& whole_bound);
  Choice choose(const Purchases& purchases, const std::vector<Sides>& candidates,
                const FlowSolution& lp, const WarmStart* start);
  bool cuts_off(TreeStep& step, double gain);
  void offer(const NetworkSolution& solution);
  DesignCheck::Verdict check(const std::vector<double>& counts,
                             const std::vector<NetworkFlow>* flows = nullptr);
  void fix(const FlowSolution& lp, Purchases& purchases);
  void split(const Purchases& purchases, const Choice& choice, double value,
             const std::shared_ptr<const WarmStart>& start);
  std::shared_ptr<const Restriction> restriction(std::shared_ptr<const Restriction> parent,
                                                 const Purchases& before, const Purchases& after,
                                                 std::optional<Branch> branch) const;

  const Network& network_;
  NodeRelaxation& relaxation_;
  Purchases root_;
  Options options_;
  CutPool& cuts_;
  Branching& branching_;
  Listener found_;
  const StopCheck& should_stop_;
  DesignCheck check_;
  double cost_step_;
  bool branches_on_paths_;
  double dearest_;  // No optimal design costs more. Only known if it branches on paths.
  std::array<PathGain, 2> path_gains_;  // by side
  std::optional<Node> current_;
  std::multimap<double, Node> open_;
  double cutoff_ = kInfinity;
  double least_pruned_ = kInfinity;
  int nodes_ = 1;
  double cut_credit_ = 0;  // Work that may go into looking for cuts.
  double probe_work_ = 0;
  double work_ = 0;
};

}  // namespace capscale
