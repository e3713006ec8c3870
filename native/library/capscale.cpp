// The public interface, translated to the core's types and back.
#include "capscale/capscale.hpp"

#include <algorithm>

#include "evaluation/failure_effects.hpp"
#include "library/contents.hpp"
#include "library/named_options.hpp"
#include "model/generator.hpp"
#include "report/report.hpp"
#include "study/json_fields.hpp"
#include "system/inspection.hpp"
#include "system/team.hpp"
#include "system/workbook.hpp"

namespace capscale {
namespace {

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

NetworkFiles source_from(std::vector<NamedFile> files, const FileOptions& options) {
  NetworkFiles source{.decoder = decode_with_iconv, .options = reading_from(options)};
  for (NamedFile& file : files)
    source.files.push_back({std::move(file.name), std::move(file.bytes)});
  return source;
}

Inspection inspection_of(const NetworkFiles& source) {
  const FilesInspected found = inspected(source);
  return {found.readable, found.text, found.mapping.value_or("")};
}

Settings settings_from(const SolveOptions& options) {
  const Settings defaults;
  Settings settings{.method = options.method.value_or(defaults.method),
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
  with_public_errors([&] { set_by_name(settings, options.named); });
  return settings;
}

CapacityRule rule_from(const std::function<double(const ArcState&)>& rule) {
  return [&rule](const ScaledArc& arc) {
    return rule({arc.arc + 1, arc.capacity, arc.true_capacity, arc.openness, arc.load, arc.lambda,
                 arc.iteration});
  };
}

/// The core's messages on the rule begin with its name in JavaScript.
template <class Work>
auto with_rule_renamed(const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    constexpr std::string_view kName = "nextCapacity";
    const std::string& text = error.message().text();
    if (!error.message().code().starts_with("rule.") || !text.starts_with(kName)) throw;
    throw InputError("next_capacity" + text.substr(kName.size()));
  }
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
  if (options.next_capacity) settings.next_capacity = rule_from(options.next_capacity);
  if (options.start && goal == Goal::kSolve)
    settings.start = design_from(variant, *options.start, notices);
  const auto on_iteration = [&options](const Iteration& row) {
    if (!options.on_iteration) return;
    options.on_iteration({row.number, row.phase, row.seconds, row.relaxation, row.lower_bound,
                          row.candidate, row.upper_bound});
  };
  const TeamResult team = with_public_errors([&] {
    return with_rule_renamed([&] {
      return run_team(variant.reading.instance, goal, settings,
                      {options.should_stop, on_iteration});
    });
  });
  notices.insert(notices.end(), team.notices.begin(), team.notices.end());
  Answer answer = answer_from(variant, team.result, notices);
  note_unused(goal, settings, options.named, answer.notices);
  if (team.failure) {
    with_public_errors([&] { with_rule_renamed([&] { std::rethrow_exception(team.failure); }); },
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

/// Of a result's changes, the one that `Problem::Contents::before` goes by.
Changes recorded_factor(const Source& json) {
  const JsonTree tree(json);
  const std::optional<JsonTree::Value> changes = JsonFields(tree, JsonTree::kRoot).given("changes");
  if (!changes) return {};
  return {.demand_factor = JsonFields(tree, *changes).number("demand_factor")};
}

/// Puts back in the answer what `outcome`, which was read from `json`, has lost.
void keep_result(const VariantOutcome& outcome, const std::string& json, Answer& answer) {
  const Source source{outcome.asked.name, json};
  const JsonTree tree(source);
  JsonFields root(tree, JsonTree::kRoot);
  // A result that did not verify is not handed on.
  if (!outcome.result && (root.given("instance_hash") || root.given("upper_bound"))) return;
  answer.json = json;
}

/// An object as it is written. The tree has checked its syntax.
std::string object_text(const JsonTree& tree, JsonTree::Value value) {
  const char* const first = tree.expect(value, JsonTree::Kind::kObject, "an object").data();
  const std::string& whole = tree.source().text;
  const char* const last = whole.data() + whole.size();
  const char* end = first + 1;
  bool quoted = false;
  for (int depth = 1; depth > 0 && end < last; ++end) {
    if (*end == '\\' && end + 1 < last) {
      ++end;
    } else if (*end == '"') {
      quoted = !quoted;
    } else if (!quoted) {
      depth += static_cast<int>(*end == '{') - static_cast<int>(*end == '}');
    }
  }
  return {first, end};
}

}  // namespace

inline namespace v1 {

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

Problem Problem::read_named_files(std::vector<NamedFile> files, const FileOptions& options) {
  return Problem(
      with_public_errors([&] { return Contents::read(source_from(std::move(files), options)); }));
}

Problem Problem::generate(const NamedOptions& options) {
  return Problem(
      with_public_errors([&] { return Contents{{{capscale::generate(recipe_from(options))}}}; }));
}

const std::vector<std::string>& Problem::notices() const { return contents_->notices; }

Problem Problem::changed(const NetworkChanges& changes) const {
  return with_public_errors([&] { return Contents::changed(*this, changes_from(changes)); });
}

Problem Problem::changed_by_json(std::string_view json) const {
  return with_public_errors([&] {
    return Contents::changed(*this,
                             changes_from_json({"the changes", std::string(json)}, load_design));
  });
}

const std::string& Problem::changes_json() const { return contents_->variant.changes_json; }

Problem Problem::unchanged() const { return contents_->base.value_or(*this); }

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
    refuse_parameters(options.named, "evaluate");
    return run_evaluation(variant.reading.instance, design_from(variant, design, notices),
                          settings_from(options), options.should_stop);
  });
  return answer_from(variant, result, notices);
}

FailureTable Problem::failures(const DesignInput& design) const {
  return failures(design, {}).value_or(FailureTable{});
}

std::optional<FailureTable> Problem::failures(const DesignInput& design,
                                              const std::function<bool()>& should_stop) const {
  const Variant& variant = contents_->variant;
  const Instance& instance = variant.reading.instance;
  Notices notices = variant.reading.notices;
  const Solution built = design_from(variant, design, notices);
  note_free_arcs(instance, built, notices);
  try {
    const FailureReport report =
        with_public_errors([&] { return failure_effects(instance, built, should_stop); });
    return table_from(variant, report, notices);
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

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
    limits.named = options.named;
    refuse_parameters(options.named, "compare");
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

Comparison::Contents Comparison::Contents::from(const Problem& problem,
                                                const std::vector<std::string>& results,
                                                const std::string& title) {
  const Problem::Contents& network = *problem.contents_;
  if (network.base)
    throw InputError(
        "this problem has been changed already: take the one that the study was run on");
  if (results.empty()) throw InputError("a comparison needs a variant");
  StudyJob job{network.variant.reading, network.source, {.title = title}, network.inputs()};
  std::vector<VariantOutcome> outcomes;
  for (const std::string& result : results) {
    const Source json{"variant " + std::to_string(outcomes.size() + 1), result};
    outcomes.push_back(
        outcome_from_json(network.before(recorded_factor(json)), network.source, json));
    job.study.variants.push_back(outcomes.back().asked);
  }
  std::vector<VariantAnswer> variants = variant_answers(outcomes);
  for (std::size_t i = 0; i < results.size(); ++i) {
    keep_result(outcomes[i], results[i], variants[i].answer);
  }
  Handover handover = handover_of(job, std::move(outcomes));
  return {problem, std::move(job), std::move(handover), std::move(variants)};
}

Comparison Problem::comparison_from(std::string_view json, const std::string& title) const {
  return with_public_errors([&] {
    const Source source{"the results", std::string(json)};
    const JsonTree tree(source);
    std::vector<std::string> results;
    for (const JsonTree::Value each : JsonFields(tree, JsonTree::kRoot).list("variants"))
      results.push_back(object_text(tree, each));
    return Comparison(std::make_shared<const Comparison::Contents>(
        Comparison::Contents::from(*this, results, title)));
  });
}

const std::string& Comparison::title() const { return contents_->handover.title; }

Problem Comparison::problem() const { return contents_->problem; }

const std::vector<VariantAnswer>& Comparison::variants() const { return contents_->variants; }

std::string Comparison::json() const {
  return study_results_json(contents_->handover.outcomes, contents_->results());
}

std::string Comparison::report_html() const {
  return with_public_errors([&] { return capscale::report_html(contents_->handover); });
}

std::optional<std::string> Comparison::workbook() const {
  return with_public_errors([&] { return workbook_bytes(report_sheets(contents_->handover)); });
}

std::vector<std::string> Comparison::write(const std::string& folder) const {
  return with_public_errors([&] {
    return StudyFolder(folder, contents_->job).write(contents_->handover, contents_->results());
  });
}

std::vector<std::string> Problem::verify(std::string_view json) const {
  return with_public_errors(
      [&] { return verify_result(contents_->variant.reading.instance, json); });
}

Inspection inspect_files(const std::vector<std::string>& paths, const FileOptions& options) {
  return with_public_errors(
      [&] { return inspection_of(load_network_files(paths, reading_from(options))); });
}

Inspection inspect_named_files(std::vector<NamedFile> files, const FileOptions& options) {
  return with_public_errors([&] { return inspection_of(source_from(std::move(files), options)); });
}

NamedFile NamedFile::load(const std::string& path) {
  InputFile file = with_public_errors([&] { return load_file(path); });
  return {std::move(file.name), std::move(file.bytes)};
}

std::string library_version() { return std::string(solver_version()); }

}  // namespace v1
}  // namespace capscale
