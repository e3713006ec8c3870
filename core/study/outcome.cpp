#include "study/outcome.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "changes/design_files.hpp"
#include "evaluation/as_built.hpp"
#include "formats/text/characters.hpp"
#include "model/errors.hpp"
#include "report/report.hpp"
#include "study/starts.hpp"
#include "study/today.hpp"

namespace capscale {
namespace {

const EarlierDesign& earlier_named(const std::vector<EarlierDesign>& earlier,
                                   const std::string& name) {
  for (const EarlierDesign& each : earlier) {
    if (each.variant == name) return each;
  }
  throw InputError({"study.no_design", "it needs the design of {0}, which has none", cited(name)});
}

DesignFiles files_of_design(const Solution& design, const std::string& name) {
  return {{name, building_json(design)}};
}

void add_modules(std::vector<ModuleCount>& modules, const std::vector<ModuleCount>& more) {
  for (const ModuleCount& added : more) {
    const auto same = std::find_if(modules.begin(), modules.end(), [&](const ModuleCount& each) {
      return each.arc == added.arc && each.module == added.module;
    });
    if (same == modules.end()) {
      modules.push_back(added);
    } else {
      same->count += added.count;
    }
  }
}

/// An upgrade lists only what it adds, so this joins it to what was installed.
Solution all_that_stands(const Instance& instance, const EarlierDesign& earlier) {
  if (earlier.installed.empty()) return without_flows(earlier.design);
  Notices ignored;
  Solution whole = without_flows(read_design(instance, earlier.installed, {}, ignored));
  for (const int a : open_arcs(earlier.design.design)) whole.design[a] = 1;
  for (const int n : earlier.design.open_nodes) set_open(whole, {false, n}, true);
  add_modules(whole.modules, earlier.design.modules);
  add_modules(whole.site_modules, earlier.design.site_modules);
  return whole;
}

Solution given_design(Variant& variant, const DesignFiles& files, const Decoder& decoder) {
  const Instance& instance = variant.reading.instance;
  Solution design = design_for(variant, files, decoder, variant.reading.notices);
  for (const Part part : variant.opened) settle_size(instance, part, design);
  return design;
}

/// An earlier design lacks the free arcs that it had no use for, though they remain there to use.
Solution earlier_design_for(Variant& variant, const EarlierDesign& earlier) {
  const Instance& instance = variant.reading.instance;
  Solution design = without_flows(earlier.design);
  for (int n = 0; n < instance.node_count(); ++n) {
    const ArcStatus status = instance.node(n).status;
    if (status != ArcStatus::kCandidate)
      set_open(design, {false, n}, status == ArcStatus::kRequired);
  }
  for (int a = 0; a < instance.arc_count(); ++a) {
    const ArcStatus status = instance.arc(a).status;
    if (status != ArcStatus::kCandidate)
      set_open(design, {true, a}, status == ArcStatus::kRequired);
  }
  for (const Part part : variant.opened) settle_size(instance, part, design);
  for (const int a : free_arcs_left_out(instance, design)) design.design[a] = 1;
  variant.reading.notices.push_back(
      {"study.design_from",
       "it keeps the design of {0}, and may also use the links that cost nothing to build",
       cited(earlier.variant)});
  return design;
}

}  // namespace

PreparedVariant prepare_variant(const Reading& reading, const NetworkFiles& source,
                                const StudyVariant& asked,
                                const std::vector<EarlierDesign>& earlier) {
  Changes changes = asked.changes;
  if (!asked.installed_from.empty()) {
    changes.installed = files_of_design(
        all_that_stands(reading.instance, earlier_named(earlier, asked.installed_from)),
        asked.installed_from);
  }
  const EarlierDesign* kept =
      asked.design_from.empty() ? nullptr : &earlier_named(earlier, asked.design_from);
  if (kept != nullptr && changes.installed.empty()) changes.installed = kept->installed;

  PreparedVariant prepared{variant_of(reading, changes, source)};
  Variant& variant = prepared.variant;
  if (variant.has_installed_design) {
    variant.reading.notices.push_back(
        {"study.upgrade", "its cost leaves out the building of what is already installed"});
  }
  if (asked.today) {
    prepared.fixed_design = todays_design(variant, variant.reading.notices);
  } else if (kept != nullptr) {
    prepared.fixed_design = earlier_design_for(variant, *kept);
  } else if (!asked.design.empty()) {
    prepared.fixed_design = given_design(variant, asked.design, source.decoder);
  } else {
    std::vector<Solution> designs;
    designs.reserve(earlier.size() + 1);
    for (const EarlierDesign& each : earlier) {
      designs.push_back(variant.has_installed_design ? without_flows(each.design)
                                                     : all_that_stands(reading.instance, each));
    }
    // What is installed may do without any upgrade.
    if (variant.has_installed_design) designs.push_back({Design(reading.instance.arc_count())});
    prepared.starts = fitted_starts(variant.reading.instance, designs);
  }
  return prepared;
}

std::optional<EarlierDesign> earlier_design_of(const VariantOutcome& outcome) {
  if (!outcome.variant || !outcome.result || !outcome.result->best) return std::nullopt;
  EarlierDesign earlier{outcome.asked.name, without_flows(*outcome.result->best)};
  if (outcome.variant->has_installed_design)
    earlier.installed = changes_from_json({"changes", outcome.variant->changes_json}).installed;
  return earlier;
}

Settings variant_settings(const Settings& given) {
  Settings settings{.time_limit = given.time_limit,
                    .iterations = given.iterations,
                    .seed = given.seed,
                    .threads = given.threads};
  if (!settings.time_limit && !settings.iterations) settings.time_limit = kVariantTimeLimit;
  return completed(Goal::kSolve, settings);
}

VariantRun::VariantRun(const Reading& reading, const NetworkFiles& source, StudyVariant asked,
                       const std::vector<EarlierDesign>& earlier, const Settings& settings,
                       RunHooks hooks)
    : outcome_{std::move(asked)}, settings_(variant_settings(settings)), hooks_(std::move(hooks)) {
  guard([&] {
    prepared_ = std::make_shared<PreparedVariant>(
        prepare_variant(reading, source, outcome_.asked, earlier));
    outcome_.variant = {prepared_, &prepared_->variant};
  });
}

void VariantRun::guard(const std::function<void()>& work) {
  try {
    return work();
  } catch (const Stopped&) {
    outcome_.stopped = true;
  } catch (const InputError& fault) {
    outcome_.fault = fault.message();
  } catch (const std::bad_alloc&) {
    outcome_.fault = Message("study.out_of_memory", "the solver ran out of memory");
  } catch (const std::exception& fault) {
    outcome_.fault = Message(fault.what());
  }
  has_ended_ = true;
}

bool VariantRun::step() {
  if (!has_ended_) guard([this] { has_ended_ = !advance(); });
  return !has_ended_;
}

bool VariantRun::advance() {
  const Instance& instance = prepared_->variant.reading.instance;
  if (!run_ && !evaluation_) {
    poll(hooks_.should_stop);
    if (prepared_->fixed_design) {
      evaluation_ =
          std::make_unique<Evaluation>(instance, *prepared_->fixed_design, settings_, hooks_);
      return true;
    }
    run_ = std::make_unique<Run>(instance, Goal::kSolve, settings_, hooks_);
    if (const auto start = best_start(*prepared_, settings_, hooks_)) run_->adopt(*start);
    prepared_->starts = {};
    return true;
  }
  if (run_ ? run_->step() : evaluation_->step()) return true;

  const Result result = run_ ? run_->result() : evaluation_->result();
  if (result.interrupted) poll(hooks_.should_stop);
  if (outcome_.asked.failures && result.best)
    outcome_.failures = failure_effects(instance, *result.best, hooks_.should_stop,
                                        free_arcs_left_out(instance, *result.best));
  return false;
}

VariantOutcome VariantRun::outcome() const {
  VariantOutcome outcome = outcome_;
  if (run_) outcome.result = run_->result();
  if (evaluation_) outcome.result = evaluation_->result();
  if (!has_ended_) outcome.stopped = true;
  return outcome;
}

double VariantRun::upper_bound() const {
  return run_ ? run_->bounds().upper().value_or(kInfinity) : kInfinity;
}

}  // namespace capscale
