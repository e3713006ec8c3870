// The public interface, translated to the core's types and back.
#include "capscale/capscale.hpp"

#include "library/description.hpp"
#include "model/errors.hpp"
#include "report/report.hpp"
#include "system/files.hpp"
#include "system/iconv_decoder.hpp"
#include "system/team.hpp"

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
  }
}

ReadOptions reading_from(const FileOptions& options) {
  ReadOptions reading{.sndlib_model = options.sndlib_model,
                      .columns = options.columns,
                      .fixed_cost_factor = options.fixed_cost_factor,
                      .capacity_factor = options.capacity_factor};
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

Answer answer_from(const Reading& reading, const Result& result) {
  const Instance& instance = reading.instance;
  Answer answer{.status = public_status(result.status),
                .lower_bound = result.lower_bound,
                .gap = result.gap,
                .seconds = result.seconds,
                .json = result_json(instance, result, reading.notices)};
  if (result.infeasibility) {
    answer.infeasibility = explain(instance, *result.infeasibility, Listing::kWhole).text();
    for (const auto& [k, n, amount] : result.infeasibility->short_sinks)
      answer.short_sinks.push_back({k + 1, n + 1, amount});
  }
  if (!result.best) return answer;
  answer.upper_bound = result.best->cost;
  for (const int arc : open_arcs(result.best->design)) answer.open_arcs.push_back(arc + 1);
  for (const Flow& flow : result.best->flows) {
    (flow.backward ? answer.backward_flows : answer.flows)
        .push_back({flow.commodity + 1, flow.arc + 1, flow.amount});
  }
  for (const auto& [a, module, count] : result.best->modules) {
    answer.modules.push_back({a + 1, module + 1, count});
  }
  for (const int n : result.best->open_nodes) answer.open_nodes.push_back(n + 1);
  for (const auto& [k, n, amount] : result.best->unserved) {
    answer.unserved.push_back({k + 1, n + 1, amount});
  }
  return answer;
}

Answer run_method(const Reading& reading, Goal goal, const SolveOptions& options) {
  const auto on_iteration = [&options](const Iteration& row) {
    if (!options.on_iteration) return;
    options.on_iteration({row.number, row.phase, row.seconds, row.relaxation, row.lower_bound,
                          row.candidate, row.upper_bound});
  };
  const TeamResult team = with_public_errors([&] {
    return run_team(reading.instance, goal, settings_from(options),
                    {options.should_stop, on_iteration});
  });
  Answer answer = answer_from(reading, team.result);
  if (team.failure) {
    with_public_errors([&] { std::rethrow_exception(team.failure); },
                       std::make_shared<const Answer>(answer));
  }
  return answer;
}

}  // namespace

inline namespace v1 {

struct Problem::Contents {
  Reading reading;
  std::vector<std::string> notices = texts(reading.notices);
};

Problem::Problem(Contents contents)
    : contents_(std::make_shared<const Contents>(std::move(contents))) {}

Problem::Problem(int node_count, const std::vector<Arc>& arcs,
                 const std::vector<Commodity>& commodities)
    : Problem(with_public_errors(
          [&] { return Contents{{instance_from(node_count, arcs, commodities)}}; })) {}

Problem Problem::from_description(const Description& description) {
  return Problem(with_public_errors([&] { return Contents{{instance_from(description)}}; }));
}

Problem Problem::from_files(const std::vector<std::string>& paths) { return read_files(paths, {}); }

Problem Problem::from_text(std::string_view bytes) { return read_text(bytes, {}); }

Problem Problem::read_files(const std::vector<std::string>& paths, const FileOptions& options) {
  return Problem(
      with_public_errors([&] { return Contents{load_instance(paths, reading_from(options))}; }));
}

Problem Problem::read_text(std::string_view bytes, const FileOptions& options) {
  return Problem(with_public_errors([&] {
    const InputFile file{.bytes = std::string(bytes)};
    return Contents{read_instance({file}, decode_with_iconv, reading_from(options))};
  }));
}

const std::vector<std::string>& Problem::notices() const { return contents_->notices; }

Answer Problem::solve(const SolveOptions& options) const {
  return run_method(contents_->reading, Goal::kSolve, options);
}

Answer Problem::bound(const std::string& relaxation, const SolveOptions& options) const {
  SolveOptions relaxed = options;
  relaxed.method = relaxation;
  return run_method(contents_->reading, Goal::kBound, relaxed);
}

std::vector<std::string> Problem::verify(std::string_view json) const {
  return with_public_errors([&] { return verify_result(contents_->reading.instance, json); });
}

std::string library_version() { return std::string(solver_version()); }

}  // namespace v1
}  // namespace capscale
