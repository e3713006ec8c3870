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
#include <utility>
#include <variant>
#include <vector>

namespace capscale {
inline namespace v1 {

struct Answer;

/// What every function here throws, beside std::bad_alloc and whatever your callbacks do.
class Error : public std::runtime_error {
 public:
  enum class Kind {
    kInput,   // A bad file, an option out of range, a limit passed: the message names the cause.
    kSolver,  // A fault of capscale's or GLPK's. The next call is unaffected.
    kOutput,  // A file cannot be written. The earlier files are as they were.
  };
  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  Error(Kind kind, const std::string& message, std::shared_ptr<const Answer> answer)
      : std::runtime_error(message), kind_(kind), answer_(std::move(answer)) {}
  Kind kind() const { return kind_; }
  /// What the run had verified and proven before it failed. Null if no run had begun.
  const Answer* answer() const { return answer_.get(); }

 private:
  Kind kind_;
  std::shared_ptr<const Answer> answer_;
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

/// A design as input. Of a result, only `open_arcs`, `modules`, `open_nodes` and `site_modules` are
/// needed.
struct DesignInput {
  /// A result in JSON, or a plan's folder or workbook.
  static DesignInput from_path(std::string path) { return {std::move(path), {}}; }
  /// A result in JSON, such as `Answer::json`, or a workbook.
  static DesignInput from_text(std::string bytes) { return {std::nullopt, std::move(bytes)}; }

  std::optional<std::string> path{};
  std::string bytes{};  // If there is no path.
};

/// The command line's changes to a network.
struct NetworkChanges {
  std::vector<std::string> open{};  // A node's name, an arc's id, or "FROM->TO".
  std::vector<std::string> close{};
  std::optional<double> demand_factor{};
  std::optional<int> min_sites{};
  std::optional<int> max_sites{};
  std::optional<double> budget{};
  bool single_source = false;
  bool single_path = false;
  std::vector<std::string> survive{};    // "each-arc", "each-site"
  std::optional<double> max_distance{};  // km
  std::optional<DesignInput> installed{};
};

/// A switch, a number, or one of an option's choices.
using OptionValue = std::variant<bool, double, std::string>;
/// By their names in `run_option_table` or `generator_option_table`.
using NamedOptions = std::vector<std::pair<std::string, OptionValue>>;

struct OptionInfo {
  std::string name;  // In snake case, as in JSON.
  std::string help;  // As the command line's. Of a switch that is on by default: without it.
  std::string kind;  // "number", "whole", "switch" or "choice"; of a change, "names" or "design".
  bool required = false;
  std::optional<OptionValue> by_default{};
  std::optional<double> least{};
  std::optional<double> most{};
  std::vector<std::string> choices{};
};

struct MethodInfo {
  std::string name;
  std::string summary;
  std::vector<std::string> parameters{};  // The run options that it reads beyond the two limits.
  std::optional<int> default_iterations{};
  std::optional<double> default_time_limit{};  // Where no limit at all is given.
};

std::vector<OptionInfo> run_option_table();
std::vector<OptionInfo> generator_option_table();
std::vector<OptionInfo> change_option_table();
std::vector<MethodInfo> method_table();
std::vector<MethodInfo> relaxation_table();
/// What `Problem::convert` writes.
std::vector<std::string> format_names();

/// What a rule for the next capacity may go by.
struct ArcState {
  int arc = 0;
  double capacity = 0;  // As scaled for this iteration.
  double true_capacity = 0;
  double openness = 0;  // The LP's y, which passes 1 where the load passes `capacity`.
  double load = 0;
  double lambda = 0;
  int iteration = 0;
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

  std::optional<DesignInput> start{};  // If it is feasible, `solve` never ends dearer.

  /// For "strong" and "weak", in place of the paper's update. It is called on the caller's thread,
  /// and the result's settings then have "custom_rule": true.
  std::function<double(const ArcState&)> next_capacity{};
  NamedOptions named{};  // They override the members above.
};

struct Answer {
  enum class Status { kOptimal, kFeasible, kInfeasible, kUnknown };
  struct Flow {
    int commodity = 0;
    int arc = 0;
    double amount = 0;
  };
  struct Modules {
    int arc = 0;
    int module = 0;
    double count = 0;  // A whole number.
  };
  struct Unserved {
    int commodity = 0;
    int node = 0;
    double amount = 0;
  };

  struct SiteModules {
    int node = 0;
    int module = 0;
    double count = 0;  // A whole number.
  };
  /// In that failure, the listed commodities take these flows, and the others keep their own.
  struct Reroute {
    int failure = 0;
    std::vector<int> commodities{};
    std::vector<Flow> flows{};
    std::vector<Flow> backward_flows{};
    std::vector<Unserved> unserved{};
  };

  Status status = Status::kUnknown;   // Unknown: no design was found, and none was ruled out.
  std::optional<double> upper_bound;  // The cost of the design, which has been verified.
  std::optional<double> lower_bound;  // Proven.
  std::optional<double> gap;          // (upper - lower) / upper
  std::vector<int> open_arcs;
  std::vector<Flow> flows;
  std::string infeasibility;  // Why, if the status is kInfeasible.
  double seconds = 0;
  std::string json;  // The whole result, as `capscale solve --json` prints it.

  // Of the wider problem.
  std::vector<Flow> backward_flows;  // From `to` to `from`. They are not among `flows`.
  std::vector<Modules> modules;
  std::vector<int> open_nodes;  // The sites that are opened.
  std::vector<Unserved> unserved;

  /// If the status is kInfeasible: the sinks that no path reaches, or else what one routing that
  /// delivers as much as possible leaves out.
  std::vector<Unserved> short_sinks;

  // Of the rules.
  std::vector<SiteModules> site_modules{};
  std::vector<Reroute> reroutes{};  // The proof that the design survives its failures.

  std::vector<std::string> notices{};  // What was ignored or assumed, as in `json`.
};

/// What each single failure would do to a design.
struct FailureTable {
  struct Row {
    std::optional<int> arc{};  // What fails: an arc, or a site.
    std::optional<int> node{};
    double unserved = 0;  // The least total demand that cannot be served.
    /// With the cheapest rerouting. None if demand without a penalty cannot be met.
    std::optional<double> cost{};
  };

  Row intact;             // With no failure.
  std::vector<Row> rows;  // For each arc that has capacity, and then each open site.
  std::string json;       // As `capscale failures --json` prints it.
  std::vector<std::string> notices;
};

/// One variant of a study, and how it compares with the baseline, which is the first.
struct VariantAnswer {
  /// kFeasible and kUnknown: its limits were reached, with a design or without.
  enum class State { kOptimal, kFeasible, kInfeasible, kUnknown, kStopped, kFailed };
  /// Of the best possible costs. kOverlapping: the bounds do not prove which is cheaper.
  enum class Ranking { kCheaper, kDearer, kEqual, kOverlapping };

  std::string name;
  State state = State::kStopped;
  std::string error{};  // Why, if the state is kFailed.
  /// What was verified and proven. Its `json` is this variant's in `capscale compare --json`.
  Answer answer{};
  std::optional<FailureTable> failures{};  // If the study asks for them.
  std::string certainty{};                 // As in "at most 0.4 % above the best possible".

  // Where both it and the baseline have a design.
  std::optional<double> difference{};
  std::optional<double> relative_difference{};
  std::optional<Ranking> ranking{};
  std::vector<std::string> overlaps{};  // The variants that the bounds cannot rank against it.
};

/// The flags of `capscale compare`. The limits hold for each variant.
struct CompareOptions {
  std::optional<double> time_limit{};  // seconds
  std::optional<int> iterations{};
  std::optional<std::uint32_t> seed{};
  std::optional<int> threads{};  // How many variants are solved at once.
  std::string design_folder{};   // Where the study's relative paths start; by default, here.

  /// Both are called on the thread that called `compare`.
  std::function<void(const VariantAnswer&)> on_variant{};  // As each ends, not yet compared.
  std::function<bool()> should_stop{};  // Polled often. True ends the study with what it has.

  NamedOptions named{};  // They override the members above.
};

class Problem;

/// A study that has been run. It never changes, and is cheap to copy.
class Comparison {
 public:
  /// In the study's order, with one for each value of a sweep.
  const std::vector<VariantAnswer>& variants() const;
  /// As `capscale compare --json` prints it.
  std::string json() const;
  /// One HTML document, with no script and nothing to fetch.
  std::string report_html() const;
  /// The bytes of an .xlsx file. None if capscale was built without libxlsxwriter.
  std::optional<std::string> workbook() const;
  /// Writes what `capscale compare --out` does, and gives notices of what it left out.
  std::vector<std::string> write(const std::string& folder) const;

  const std::string& title() const;
  /// The network before any variant's changes.
  Problem problem() const;
  /// Bytes from which this version of the library rebuilds it, on any machine.
  std::string saved() const;
  static Comparison restored(std::string_view saved);

 private:
  friend class Problem;
  struct Contents;
  explicit Comparison(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}
  std::shared_ptr<const Contents> contents_;
};

/// An instance of the wider problem, for `Problem` to check. Infinity stands for no limit.
struct Description {
  enum class Direction {
    kOneWay,
    kShared,   // Both directions together fit the capacity.
    kEachWay,  // Each direction has the whole capacity.
  };
  enum class Status { kCandidate, kRequired, kForbidden };
  struct Module {
    double capacity = 0;
    double cost = 0;
  };
  struct Node {
    std::string name{};  // Its number, if empty.
    /// Makes it a site: nothing may start, pass or end here unless it is opened.
    std::optional<double> fixed_cost{};
    std::optional<double> capacity{};    // Of all that leaves on arcs or is delivered here.
    Status status = Status::kCandidate;  // Any other makes it a site.
    std::vector<Module> modules{};  // They make it a site, whose `capacity` is then 0 by default.
    std::optional<int> max_modules{};
    bool single_source = false;  // All flow that enters it arrives over one arc.
  };
  struct Arc {
    int from = 0;
    int to = 0;
    double unit_cost = 0;
    double capacity = 0;
    double fixed_cost = 0;
    Direction direction = Direction::kOneWay;
    double existing_capacity = 0;  // There at no charge, open or not.
    Status status = Status::kCandidate;
    std::vector<Module> modules{};  // An open arc may buy any whole number of each.
    std::optional<int> max_modules{};
  };
  struct Terminal {
    int node = 0;
    double amount = 0;
    std::optional<double> penalty{};  // Of a sink, in place of the commodity's.
  };
  struct Commodity {
    std::vector<Terminal> sources{};  // Each gives at most its amount.
    std::vector<Terminal> sinks{};    // Each must get its amount.
    std::optional<double> penalty{};  // For each unit left unserved; without it, none may be.
    bool single_path = false;         // Only with one sink, and one source that can serve it.
  };
  /// It covers the arcs and the sites among the nodes, or with neither list, all arcs and sites.
  struct Limit {
    std::string name{};
    std::vector<int> arcs{};
    std::vector<int> nodes{};
    int min_open = 0;
    std::optional<int> max_open{};
    std::optional<double> max_cost{};  // Of their fixed costs and modules.
  };
  /// The arcs carry nothing, and nothing may start, pass or end at the nodes.
  struct Failure {
    std::string name{};
    std::vector<int> arcs{};
    std::vector<int> nodes{};
  };

  std::vector<Node> nodes;
  std::vector<Arc> arcs;
  std::vector<Commodity> commodities;
  std::vector<Limit> limits{};
  std::vector<Failure> failures{};  // The design must survive each, one at a time.
};

/// What files do not say themselves: the command line's flags for reading.
struct FileOptions {
  std::optional<std::string> sndlib_model{};                   // Such as "U-U-M-N-C-A-N-N".
  std::vector<std::pair<std::string, std::string>> columns{};  // Headings, with their meanings.
  std::optional<Description::Direction> two_way{};
  std::optional<double> fixed_cost_factor{};
  std::optional<double> capacity_factor{};
  std::vector<std::pair<std::string, std::string>> answers{};  // Names, with their values.
  /// A mapping's JSON, such as `Inspection::mapping`. One in a file may stand among the paths.
  std::optional<std::string> mapping{};
};

/// What files are taken for, also where they cannot be read yet.
struct Inspection {
  bool readable = false;
  std::string text;     // As `capscale inspect` prints it.
  std::string mapping;  // As JSON. Empty for a format without tables.
};
Inspection inspect_files(const std::vector<std::string>& paths, const FileOptions& options = {});

/// A file in memory.
struct NamedFile {
  static NamedFile load(const std::string& path);

  std::string name;  // For messages, and for a mapping to tell the files apart.
  std::string bytes;
};
Inspection inspect_named_files(std::vector<NamedFile> files, const FileOptions& options = {});

/// The flags of `capscale convert`, for LP and MPS models.
struct ConvertOptions {
  bool weak = false;       // Leaves out the forcing rows.
  bool by_origin = false;  // One flow for all the commodities of an origin.
};

struct Conversion {
  std::string text;
  std::vector<std::string> notices;  // What the format cannot hold.
};

/// One of the tables that `--out` writes.
struct ResultTable {
  using Cell = std::variant<std::string, double>;  // An empty cell is a text.

  std::string name;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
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
  static Problem from_description(const Description& description);
  /// The format and the encoding are told from the content. Several files are the parts of one
  /// instance.
  static Problem from_files(const std::vector<std::string>& paths);
  static Problem from_text(std::string_view bytes);
  static Problem read_files(const std::vector<std::string>& paths, const FileOptions& options);
  static Problem read_text(std::string_view bytes, const FileOptions& options);
  static Problem read_named_files(std::vector<NamedFile> files, const FileOptions& options = {});
  /// As `capscale generate` does.
  static Problem generate(const NamedOptions& options);

  /// Bytes from which this version of the library rebuilds it, on any machine.
  std::string saved() const;
  static Problem restored(std::string_view saved);

  /// What reading ignored or assumed.
  const std::vector<std::string>& notices() const;

  int node_count() const;
  int arc_count() const;
  int commodity_count() const;
  /// The instance in a sentence.
  std::string summary() const;
  /// The `instance_hash` of its results.
  std::string hash() const;
  /// The instance in our JSON format.
  std::string json() const;
  Conversion convert(const std::string& format, const ConvertOptions& options = {}) const;

  /// This problem with the changes made, which its answers record. Make all changes in one call: a
  /// changed problem takes no more.
  Problem changed(const NetworkChanges& changes) const;
  /// The same from a JSON object with those names. `installed` is a path, or a design's object.
  Problem changed_by_json(std::string_view json) const;
  /// Its changes as such an object. Empty if there are none.
  const std::string& changes_json() const;
  /// The problem to which they were made.
  Problem unchanged() const;

  Answer solve(const SolveOptions& options = {}) const;
  /// Only a lower bound, by "weak", "strong", "paths", "knapsack" or "shortest-path", which takes
  /// the place of `options.method`.
  Answer bound(const std::string& relaxation, const SolveOptions& options = {}) const;
  /// The best routing over exactly this design, to which the status and the bounds refer. It reads
  /// the options `time_limit`, `iterations`, `seed` and `should_stop`.
  Answer evaluate(const DesignInput& design, const SolveOptions& options = {}) const;
  FailureTable failures(const DesignInput& design) const;
  /// None if it is stopped.
  std::optional<FailureTable> failures(const DesignInput& design,
                                       const std::function<bool()>& should_stop) const;
  /// Solves each variant of a study. One that is infeasible or fails is a row, not an error. The
  /// study makes the changes, so a changed problem is refused.
  Comparison compare(std::string_view study_json, const CompareOptions& options = {}) const;
  /// One sentence for each fault of a result. None means that it is valid.
  std::vector<std::string> verify(std::string_view json) const;
  /// From {"variants": [...]} as `Comparison::json` has them, also of separate runs. It verifies
  /// each design, and a variant whose design is not valid has failed.
  Comparison comparison_from(std::string_view json, const std::string& title = "") const;

  // Of a result in JSON, such as `Answer::json`. Each refuses one that `verify` finds a fault in.
  /// Without a design, the tables have no rows.
  std::vector<ResultTable> plan(std::string_view json) const;
  /// The costs, and the use of each link, site and source. None without a design.
  std::optional<std::string> overview_json(std::string_view json) const;
  /// None without a design, or without longitudes and latitudes.
  std::optional<std::string> geojson(std::string_view json) const;
  /// Writes what `--out` does, and gives notices of what it left out.
  std::vector<std::string> write_plan(std::string_view json, const std::string& folder) const;

 private:
  friend class Comparison;
  struct Contents;
  explicit Problem(Contents contents);
  std::shared_ptr<const Contents> contents_;
};

/// Such as "0.1.0".
std::string library_version();

}  // namespace v1
}  // namespace capscale
