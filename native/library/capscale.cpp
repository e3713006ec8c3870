// The public interface, translated to the core's types and back.
#include "capscale/capscale.hpp"

#include "changes/variant.hpp"
#include "evaluation/failure_effects.hpp"
#include "library/description.hpp"
#include "model/errors.hpp"
#include "report/report.hpp"
#include "system/files.hpp"
#include "system/iconv_decoder.hpp"
#include "system/inspection.hpp"
#include "system/output_error.hpp"
#include "system/study_folder.hpp"
#include "system/team.hpp"
#include "system/workbook.hpp"

namespace capscale {
namespace {

template <class Work>
auto with_public_errors(const Work& work, const std::shared_ptr<const Answer>& so_far = nullptr) {
  try {
    return work();
  } catch (const InputError& error) {
    throw Error(Error::Kind::kInput, error.what(), so_far);
  } catch (const SolverError& error) {
    throw Error(Error::Kind::kSolver, error.what(), so_far);
  } catch (const OutputError& error) {
    throw Error(Error::Kind::kOutput, error.what(), so_far);
  }
}

ReadOptions reading_from(const FileOptions& options) {
  ReadOptions reading{.sndlib_model = options.sndlib_model,
                      .columns = options.columns,
                      .fixed_cost_factor = options.fixed_cost_factor,
                      .capacity_factor = options.capacity_factor,
                      .answers = options.answers};
  if (options.mapping) reading.mapping = InputFile{.bytes = *options.mapping};
  if (options.two_way) reading.two_way = direction_from(*options.two_way);
  return reading;
}

Settings settings_from(const SolveOptions& options) {
  const Settings defaults;
  return {.method = options.method.value_or(defaults.method),
          .time_limit = options.time_limit,
          .iterations = options.iterations,
          .seed = options.seed.value_or(defaults.seed),
          .threads = options.threads.value_or(defaults.threads),
          .lambda = options.lambda.value_or(defaults.lambda),
          .threshold = options.threshold.value_or(defaults.threshold),
          .delta = options.delta.value_or(defaults.delta),
          .round_every = options.round_every.value_or(defaults.round_every),
          .as_printed = options.as_printed,
          .formulation = options.arc_formulation ? Formulation::kArc : Formulation::kPath,
          .perturbation = options.perturbation,
          .memory = options.memory};
}

DesignFiles files_of(const DesignInput& design) {
  return design.path ? load_design(*design.path) : DesignFiles{{"the design", design.bytes}};
}

Changes changes_from(const NetworkChanges& given) {
  return {.open = given.open,
          .close = given.close,
          .demand_factor = given.demand_factor,
          .min_sites = given.min_sites,
          .max_sites = given.max_sites,
          .budget = given.budget,
          .single_source = given.single_source,
          .single_path = given.single_path,
          .survive = given.survive,
          .max_distance = given.max_distance,
          .installed = given.installed ? files_of(*given.installed) : DesignFiles{}};
}

Solution design_from(const Variant& variant, const DesignInput& design, Notices& notices) {
  return with_public_errors(
      [&] { return design_for(variant, files_of(design), decode_with_iconv, notices); });
}

/// Normal times and a failure have these parts in common.
template <class State, class PublicState>
void copy_flows(const State& state, PublicState& copy) {
  for (const Flow& flow : state.flows) {
    (flow.backward ? copy.backward_flows : copy.flows)
        .push_back({flow.commodity + 1, flow.arc + 1, flow.amount});
  }
  for (const auto& [k, n, amount] : state.unserved) copy.unserved.push_back({k + 1, n + 1, amount});
}

FailureTable::Row row_from(const FailureEffect& effect) {
  FailureTable::Row row{.unserved = effect.unserved, .cost = effect.cost};
  for (const int a : effect.failure.arcs) row.arc = a + 1;
  for (const int n : effect.failure.nodes) row.node = n + 1;
  return row;
}

FailureTable table_from(const Variant& variant, const FailureReport& report,
                        const Notices& notices) {
  FailureTable table{.intact = row_from(report.intact),
                     .json = failures_json(variant.reading.instance, report, variant.changes_json),
                     .notices = texts(notices)};
  for (const FailureEffect& effect : report.effects) table.rows.push_back(row_from(effect));
  return table;
}

Answer::Status public_status(Status status) {
  switch (status) {
    case Status::kOptimal:
      return Answer::Status::kOptimal;
    case Status::kFeasible:
      return Answer::Status::kFeasible;
    case Status::kInfeasible:
      return Answer::Status::kInfeasible;
    case Status::kUnknown:
      break;
  }
  return Answer::Status::kUnknown;
}

Answer answer_from(const Variant& variant, const Result& result, const Notices& notices) {
  const Instance& instance = variant.reading.instance;
  Answer answer{.status = public_status(result.status),
                .lower_bound = result.lower_bound,
                .gap = result.gap,
                .seconds = result.seconds,
                .json = result_json(instance, result, notices, variant.changes_json),
                .notices = texts(notices)};
  if (const std::optional<Message> notice = unsettled(result))
    answer.notices.push_back(notice->text());
  if (result.infeasibility) {
    answer.infeasibility = explain(instance, *result.infeasibility, Listing::kWhole).text();
    for (const auto& [k, n, amount] : result.infeasibility->short_sinks)
      answer.short_sinks.push_back({k + 1, n + 1, amount});
  }
  if (!result.best) return answer;
  answer.upper_bound = result.best->cost;
  for (const int arc : open_arcs(result.best->design)) answer.open_arcs.push_back(arc + 1);
  copy_flows(*result.best, answer);
  for (const auto& [a, module, count] : result.best->modules) {
    answer.modules.push_back({a + 1, module + 1, count});
  }
  for (const int n : result.best->open_nodes) answer.open_nodes.push_back(n + 1);
  for (const auto& [n, module, count] : result.best->site_modules)
    answer.site_modules.push_back({n + 1, module + 1, count});
  for (const Reroute& reroute : result.best->reroutes) {
    Answer::Reroute& copy = answer.reroutes.emplace_back();
    copy.failure = reroute.failure + 1;
    for (const int k : reroute.commodities) copy.commodities.push_back(k + 1);
    copy_flows(reroute, copy);
  }
  return answer;
}

Answer run_method(const Variant& variant, Goal goal, const SolveOptions& options) {
  Notices notices = variant.reading.notices;
  Settings settings = settings_from(options);
  if (options.start && goal == Goal::kSolve)
    settings.start = design_from(variant, *options.start, notices);
  const auto on_iteration = [&options](const Iteration& row) {
    if (!options.on_iteration) return;
    options.on_iteration({row.number, row.phase, row.seconds, row.relaxation, row.lower_bound,
                          row.candidate, row.upper_bound});
  };
  const TeamResult team = with_public_errors([&] {
    return run_team(variant.reading.instance, goal, settings, {options.should_stop, on_iteration});
  });
  notices.insert(notices.end(), team.notices.begin(), team.notices.end());
  Answer answer = answer_from(variant, team.result, notices);
  if (team.failure) {
    with_public_errors([&] { std::rethrow_exception(team.failure); },
                       std::make_shared<const Answer>(answer));
  }
  return answer;
}

VariantAnswer::State public_state(VariantState state) {
  switch (state) {
    case VariantState::kOptimal:
      return VariantAnswer::State::kOptimal;
    case VariantState::kFeasible:
      return VariantAnswer::State::kFeasible;
    case VariantState::kInfeasible:
      return VariantAnswer::State::kInfeasible;
    case VariantState::kUnknown:
      return VariantAnswer::State::kUnknown;
    case VariantState::kStopped:
      return VariantAnswer::State::kStopped;
    case VariantState::kFailed:
      break;
  }
  return VariantAnswer::State::kFailed;
}

VariantAnswer::Ranking public_ranking(Ranking ranking) {
  switch (ranking) {
    case Ranking::kCheaper:
      return VariantAnswer::Ranking::kCheaper;
    case Ranking::kDearer:
      return VariantAnswer::Ranking::kDearer;
    case Ranking::kEqual:
      return VariantAnswer::Ranking::kEqual;
    case Ranking::kOverlapping:
      break;
  }
  return VariantAnswer::Ranking::kOverlapping;
}

std::vector<VariantAnswer> variant_answers(const std::vector<VariantOutcome>& outcomes) {
  std::vector<VariantAnswer> answers;
  for (const ComparisonRow& row : compared(outcomes)) {
    const VariantOutcome& outcome = outcomes[answers.size()];
    VariantAnswer each{.name = outcome.asked.name,
                       .state = public_state(row.figures.state),
                       .error = outcome.fault ? outcome.fault->text() : "",
                       .certainty = certainty_of(row).text(),
                       .difference = row.difference,
                       .relative_difference = row.relative_difference};
    if (outcome.variant && outcome.result) {
      const Notices& notices = outcome.variant->reading.notices;
      each.answer = answer_from(*outcome.variant, *outcome.result, notices);
      if (outcome.failures)
        each.failures = table_from(*outcome.variant, *outcome.failures, notices);
    }
    each.answer.json = outcome_json(outcome);
    if (row.ranking) each.ranking = public_ranking(*row.ranking);
    for (const int other : row.overlaps) each.overlaps.push_back(outcomes[other].asked.name);
    answers.push_back(std::move(each));
  }
  return answers;
}

}  // namespace

inline namespace v1 {

struct Problem::Contents {
  Variant variant;
  NetworkFiles source{.decoder = decode_with_iconv};  // A change may need its distances.
  std::vector<double> supplies{};                     // Of a description.
  std::vector<std::string> notices = texts(variant.reading.notices);

  static Contents read(NetworkFiles source) {
    Reading reading = read_network(source,
                                   "Edit the mapping that inspect_files gives, or start from a "
                                   "workbook in examples/templates.");
    return {{std::move(reading)}, std::move(source)};
  }

  Contents with(const Changes& changes) const {
    if (!has_changes(changes)) return *this;
    if (!variant.changes_json.empty())
      throw InputError("this problem has been changed already: make all changes in one call");
    return {variant_of(before(changes), changes, source)};
  }

  /// The network to make these changes to.
  Reading before(const Changes& changes) const {
    Reading reading = variant.reading;
    if (changes.demand_factor && !supplies.empty())
      reading.instance = with_supplies(reading.instance, supplies, *changes.demand_factor);
    return reading;
  }
};

Problem::Problem(Contents contents)
    : contents_(std::make_shared<const Contents>(std::move(contents))) {}

Problem::Problem(int node_count, const std::vector<Arc>& arcs,
                 const std::vector<Commodity>& commodities)
    : Problem(with_public_errors(
          [&] { return Contents{{{instance_from(node_count, arcs, commodities)}}}; })) {}

Problem Problem::from_description(const Description& description) {
  return Problem(with_public_errors([&] {
    return Contents{.variant = {{instance_from(description)}},
                    .supplies = first_supplies(description)};
  }));
}

Problem Problem::from_files(const std::vector<std::string>& paths) { return read_files(paths, {}); }

Problem Problem::from_text(std::string_view bytes) { return read_text(bytes, {}); }

Problem Problem::read_files(const std::vector<std::string>& paths, const FileOptions& options) {
  return Problem(with_public_errors(
      [&] { return Contents::read(load_network_files(paths, reading_from(options))); }));
}

Problem Problem::read_text(std::string_view bytes, const FileOptions& options) {
  return Problem(with_public_errors([&] {
    const InputFile file{.bytes = std::string(bytes)};
    return Contents::read({{file}, decode_with_iconv, reading_from(options)});
  }));
}

const std::vector<std::string>& Problem::notices() const { return contents_->notices; }

Problem Problem::changed(const NetworkChanges& changes) const {
  return Problem(with_public_errors([&] { return contents_->with(changes_from(changes)); }));
}

Problem Problem::changed_by_json(std::string_view json) const {
  return Problem(with_public_errors([&] {
    return contents_->with(changes_from_json({"the changes", std::string(json)}, load_design));
  }));
}

Answer Problem::solve(const SolveOptions& options) const {
  return run_method(contents_->variant, Goal::kSolve, options);
}

Answer Problem::bound(const std::string& relaxation, const SolveOptions& options) const {
  SolveOptions relaxed = options;
  relaxed.method = relaxation;
  return run_method(contents_->variant, Goal::kBound, relaxed);
}

Answer Problem::evaluate(const DesignInput& design, const SolveOptions& options) const {
  const Variant& variant = contents_->variant;
  Notices notices = variant.reading.notices;
  const Result result = with_public_errors([&] {
    return run_evaluation(variant.reading.instance, design_from(variant, design, notices),
                          settings_from(options), options.should_stop);
  });
  return answer_from(variant, result, notices);
}

FailureTable Problem::failures(const DesignInput& design) const {
  const Variant& variant = contents_->variant;
  const Instance& instance = variant.reading.instance;
  Notices notices = variant.reading.notices;
  const Solution built = design_from(variant, design, notices);
  note_free_arcs(instance, built, notices);
  const FailureReport report = with_public_errors([&] { return failure_effects(instance, built); });
  return table_from(variant, report, notices);
}

struct Comparison::Contents {
  Problem problem;  // Keeps the network that the job refers to.
  StudyJob job;
  Handover handover;
  std::vector<VariantAnswer> variants;
};

Comparison Problem::compare(std::string_view study_json, const CompareOptions& options) const {
  return with_public_errors([&] {
    if (!contents_->variant.changes_json.empty())
      throw InputError("this problem has been changed already: make the changes in the study");
    StudyJob job = study_job(contents_->variant.reading, contents_->source,
                             {"the study", std::string(study_json)}, options.design_folder);
    job.reading_for = [own = contents_](const Changes& changes) { return own->before(changes); };
    SolveOptions limits;
    limits.time_limit = options.time_limit;
    limits.iterations = options.iterations;
    limits.seed = options.seed;
    limits.threads = options.threads;
    const auto on_variant = [&options](const VariantOutcome& outcome) {
      if (options.on_variant) options.on_variant(variant_answers({outcome}).front());
    };
    Handover handover =
        handover_of(job, run_study(job, settings_from(limits), {options.should_stop, on_variant}));
    std::vector<VariantAnswer> variants = variant_answers(handover.outcomes);
    return Comparison(std::make_shared<const Comparison::Contents>(
        Comparison::Contents{*this, std::move(job), std::move(handover), std::move(variants)}));
  });
}

const std::vector<VariantAnswer>& Comparison::variants() const { return contents_->variants; }

std::string Comparison::json() const { return study_results_json(contents_->handover.outcomes); }

std::string Comparison::report_html() const {
  return with_public_errors([&] { return capscale::report_html(contents_->handover); });
}

std::optional<std::string> Comparison::workbook() const {
  return with_public_errors([&] { return workbook_bytes(report_sheets(contents_->handover)); });
}

std::vector<std::string> Comparison::write(const std::string& folder) const {
  return with_public_errors(
      [&] { return StudyFolder(folder, contents_->job).write(contents_->handover); });
}

std::vector<std::string> Problem::verify(std::string_view json) const {
  return with_public_errors(
      [&] { return verify_result(contents_->variant.reading.instance, json); });
}

Inspection inspect_files(const std::vector<std::string>& paths, const FileOptions& options) {
  return with_public_errors([&] {
    const FilesInspected found = inspected(load_network_files(paths, reading_from(options)));
    return Inspection{found.readable, found.text, found.mapping.value_or("")};
  });
}

std::string library_version() { return std::string(solver_version()); }

}  // namespace v1
}  // namespace capscale
