// One call of the API: an instance, and what is done with it. Typed in ../api/core.d.ts.
#include <emscripten.h>
#include <emscripten/bind.h>

#include <algorithm>
#include <utility>

#include "changes/variant.hpp"
#include "evaluation/evaluation.hpp"
#include "evaluation/failure_effects.hpp"
#include "formats/format.hpp"
#include "host.hpp"
#include "options.hpp"
#include "report/claim.hpp"
#include "report/report.hpp"
#include "studies.hpp"
#include "tables.hpp"

namespace capscale {
namespace {

std::vector<InputFile> inputs_of(const val& files) {
  std::vector<InputFile> inputs;
  for (const val& file : emscripten::vecFromJSArray<val>(files)) {
    inputs.push_back({bytes_of(file["name"]), bytes_of(file["data"])});
  }
  return inputs;
}

std::function<double()> stopwatch() {
  return [start = emscripten_get_now()] { return (emscripten_get_now() - start) / 1000; };
}

/// The page's first screen does without changes and evaluations: see ../CMakeLists.txt.
#ifdef CAPSCALE_STARTER
constexpr bool kIsWhole = false;
#else
constexpr bool kIsWhole = true;
#endif

/// Only in the English of an error, as a page has its own controls for these.
constexpr const char* kOffer =
    "\nEdit the `mapping` that preview() gives, or start from a workbook in capscale/templates.";

class Job {
 public:
  /// `changes` is undefined, or a JSON object without `installed`, which comes as files.
  val read(const val& files, const val& options, const val& changes, const val& installed) {
    NetworkFiles source{inputs_of(files), decode_with_host, read_options_of(options)};
    try {
      variant_.emplace(Variant{read_instance(source.files, source.decoder, source.options)});
    } catch (const InputError& fault) {
      if (!kIsWhole || !lacks_mapping(source.files, source.decoder, source.options)) throw;
      val error = current_error();
      error.set("message", js_text(fault.what() + std::string(kOffer)));
      return error;
    }
    if (kIsWhole && !changes.isUndefined()) {
      Changes given = changes_from_json({"the changes", bytes_of(changes)});
      given.installed = inputs_of(installed);
      variant_ = variant_of(std::move(variant_->reading), given, source);
    }
    if (kIsWhole) source_ = std::move(source);
    val answer = val::object();
    answer.set("format", js_text(variant_->reading.format));
    set_notices(answer, variant_->reading.notices);
    return answer;
  }

  val preview(const val& files, const val& options) {
    const ReadOptions reading = read_options_of(options);
    Preview found = preview_files(inputs_of(files), decode_with_host, reading);
    val answer = js_preview(found, reading);
    if (found.instance) variant_.emplace(Variant{{std::move(*found.instance)}});
    return answer;
  }

  val plan(const val& result) {
    const InputFile file{"result", bytes_of(result)};
    const std::vector<std::string> faults = verify_result(instance(), file, decode_with_host);
    if (!faults.empty())
      throw InputError({"plan.invalid", "this result gives no plan: {0}", faults[0]});
    return js_plan(plan_of(instance(), read_claim(file, decode_with_host).solution(instance())));
  }

  val generate(const val& options) {
    variant_.emplace(Variant{{capscale::generate(recipe_of(options))}});
    return val::undefined();
  }

  val hash() { return js_text(instance_hash(instance())); }

  val write(const val& format, bool weak, bool by_origin) {
    const Writing writing = write_instance(instance(), format.as<std::string>(), {weak, by_origin});
    val answer = val::object();
    answer.set("text", js_text(writing.text));
    set_notices(answer, writing.notices);
    return answer;
  }

  val verify(const val& result) {
    return js_texts(verify_result(instance(), {"result", bytes_of(result)}, decode_with_host));
  }

  val route(const val& open_arcs, const val& more) {
    Solution built = building_from_json(instance(), bytes_of(open_arcs), bytes_of(more));
    if (!instance().has_rules())
      return js_text(routing_json(instance(), route_design(instance(), std::move(built))));
    if (!kIsWhole) throw SolverError("this build of the solver routes no instance with rules");
    Result best = evaluate_design(instance(), std::move(built), {}, {.seconds = stopwatch()});
    return js_text(routing_json(instance(), {std::move(best.best), std::move(best.infeasibility)}));
  }

  val take_design(const val& files) {
    Notices notices;
    design_ = design_for(*variant_, inputs_of(files), decode_with_host, notices);
    return noted(notices);
  }

  val adopt_design(bool is_start) {
    Settings settings = run_->settings();
    settings.start = design_;
    if (!is_start) settings.time_limit.reset();
    Notices notices;
    if (const auto solution = starting_solution(instance(), settings, hooks(), notices))
      run_->adopt(*solution);
    return noted(notices);
  }

  val start_evaluation(const val& options) {
    evaluation_ = std::make_unique<Evaluation>(instance(), design_, settings_of(options), hooks());
    return val::undefined();
  }

  val free_arcs() {
    Notices notices;
    note_free_arcs(instance(), design_, notices);
    return noted(notices);
  }

  val failures(bool with_free_arcs) {
    const FailureReport report =
        failure_effects(instance(), design_, {}, spare_arcs(with_free_arcs));
    return js_text(failures_json(instance(), report, variant_->changes_json));
  }

  val overview(const val& design) {
    const std::optional<Solution> solution = solution_from_json(instance(), bytes_of(design));
    if (!solution) throw InputError({"design.other_network", "this design is not of this network"});
    if (!kIsWhole)
      return js_text("{\"costs\":" + costs_json(cost_parts_of(instance(), *solution)) + "}");
    return js_text(overview_json(instance(), overview_of(instance(), *solution)));
  }

#ifndef CAPSCALE_STARTER
  val rerouting(const val& failure, bool with_free_arcs) {
    const Solution rerouted = rerouting_in(instance(), design_, failure_of(instance(), failure), {},
                                           spare_arcs(with_free_arcs));
    return js_text(overview_json(instance(), overview_of(instance(), rerouted)));
  }

  val variants(const val& study) { return js_variants(study); }

  val comparison(const val& results) { return js_comparison(results); }

  val report(const val& results, const val& options) {
    return js_report(variant_->reading, source_, results, options);
  }

  val take_variant(const val& variant, const val& earlier) {
    asked_ = study_variant_of(variant);
    earlier_ = earlier_designs_of(instance(), earlier);
    return val::undefined();
  }

  val start_variant(const val& options, const val& on_iteration) {
    variant_run_ =
        std::make_shared<VariantRun>(variant_->reading, source_, asked_, earlier_,
                                     settings_of(options), hooks_for(options, on_iteration));
    return val::undefined();
  }
#endif

  val start(bool bound_only, const val& options, const val& on_iteration) {
    run_ = std::make_unique<Run>(instance(), bound_only ? Goal::kBound : Goal::kSolve,
                                 settings_of(options), hooks_for(options, on_iteration));
    return val::undefined();
  }

  val step() {
    if (kIsWhole && variant_run_) return val(variant_run_->step());
    return val(kIsWhole && evaluation_ ? evaluation_->step() : run_->step());
  }

  void stop() { stopped_ = true; }

  val adopt(const val& design) {
    if (const auto solution = solution_from_json(instance(), bytes_of(design))) {
      run_->adopt(*solution);
    }
    return val::undefined();
  }

  val receive(const val& bytes) {
    run_->mail().inbox.push_back(bytes_of(bytes));
    return val::undefined();
  }

  val letters() {
    val list = val::array();
    for (const WorkerMessage& letter : std::exchange(run_->mail().outbox, {})) {
      const auto* first = reinterpret_cast<const std::uint8_t*>(letter.bytes.data());
      val each = val::object();
      each.set("to", letter.to);
      each.set("bytes",
               val(emscripten::typed_memory_view(letter.bytes.size(), first)).call<val>("slice"));
      list.call<void>("push", each);
    }
    return list;
  }

  double upper_bound() const {
    if (kIsWhole && variant_run_) return variant_run_->upper_bound();
    return run_->bounds().upper().value_or(kInfinity);
  }

  val result(bool with_iterations) {
    if (kIsWhole && variant_run_) {
      VariantOutcome outcome = variant_run_->outcome();
      if (outcome.result && !with_iterations) outcome.result->iterations.clear();
      return js_text(outcome_json(outcome));
    }
    Result so_far = kIsWhole && evaluation_ ? evaluation_->result() : run_->result();
    if (!with_iterations) so_far.iterations.clear();
    return js_text(
        result_json(instance(), so_far, variant_->reading.notices, variant_->changes_json));
  }

 private:
  std::vector<int> spare_arcs(bool wanted) const {
    return wanted ? free_arcs_left_out(instance(), design_) : std::vector<int>();
  }

  const Instance& instance() const { return variant_->reading.instance; }

  RunHooks hooks() {
    return {stopwatch(), [this] { return stopped_; }};
  }

  RunHooks hooks_for(const val& options, const val& on_iteration) {
    RunHooks listening = hooks();
    if (on_iteration.isUndefined()) return listening;
    listening.on_iteration = [this, listener = on_iteration, detail = options["detail"].isTrue()](
                                 const Iteration& iteration) mutable {
      listener(js_text(iteration_json(instance(), iteration, detail)));
    };
    return listening;
  }

  /// Keeps the new ones for the result, and gives their texts.
  val noted(Notices notices) {
    Notices& kept = variant_->reading.notices;
    std::erase_if(notices, [&](const Message& notice) {
      return std::any_of(kept.begin(), kept.end(),
                         [&](const Message& each) { return each.text() == notice.text(); });
    });
    kept.insert(kept.end(), notices.begin(), notices.end());
    return js_texts(texts(notices));
  }

  std::optional<Variant> variant_;
  Solution design_;  // The last that was given.
  std::unique_ptr<Run> run_;
  std::unique_ptr<Evaluation> evaluation_;
  NetworkFiles source_;
#ifndef CAPSCALE_STARTER
  StudyVariant asked_;
  std::vector<EarlierDesign> earlier_;
#endif
  std::shared_ptr<VariantRun> variant_run_;  // Shared, so that the starter needs no destructor.
  bool stopped_ = false;
};

/// A method of Job that returns its error instead of throwing it.
template <auto kMethod>
struct Caught;

template <class... Arguments, val (Job::*kMethod)(Arguments...)>
struct Caught<kMethod> {
  static val call(Job& job, Arguments... arguments) {
    return or_error([&] { return (job.*kMethod)(arguments...); });
  }
};

}  // namespace

EMSCRIPTEN_BINDINGS(job) {
  emscripten::class_<Job>("Job")
      .constructor()
      .function("read", &Caught<&Job::read>::call)
#ifndef CAPSCALE_STARTER  // What the page's first screen does without: see ../CMakeLists.txt.
      .function("preview", &Caught<&Job::preview>::call)
      .function("plan", &Caught<&Job::plan>::call)
      .function("generate", &Caught<&Job::generate>::call)
      .function("takeDesign", &Caught<&Job::take_design>::call)
      .function("adoptDesign", &Caught<&Job::adopt_design>::call)
      .function("startEvaluation", &Caught<&Job::start_evaluation>::call)
      .function("freeArcs", &Caught<&Job::free_arcs>::call)
      .function("failures", &Caught<&Job::failures>::call)
      .function("rerouting", &Caught<&Job::rerouting>::call)
      .function("variants", &Caught<&Job::variants>::call)
      .function("comparison", &Caught<&Job::comparison>::call)
      .function("report", &Caught<&Job::report>::call)
      .function("takeVariant", &Caught<&Job::take_variant>::call)
      .function("startVariant", &Caught<&Job::start_variant>::call)
#endif
      .function("overview", &Caught<&Job::overview>::call)
      .function("hash", &Caught<&Job::hash>::call)
      .function("write", &Caught<&Job::write>::call)
      .function("verify", &Caught<&Job::verify>::call)
      .function("route", &Caught<&Job::route>::call)
      .function("start", &Caught<&Job::start>::call)
      .function("step", &Caught<&Job::step>::call)
      .function("adopt", &Caught<&Job::adopt>::call)
      .function("receive", &Caught<&Job::receive>::call)
      .function("letters", &Caught<&Job::letters>::call)
      .function("result", &Caught<&Job::result>::call)
      .function("stop", &Job::stop)
      .function("upperBound", &Job::upper_bound);
}

}  // namespace capscale
