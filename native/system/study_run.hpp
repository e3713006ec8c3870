// The variants of a study against the real clock, each on one thread, and several at once.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "study/comparison.hpp"

namespace capscale {

/// A study, and the network that it is about.
struct StudyJob {
  const Reading& reading;
  const NetworkFiles& source;
  Study study;
  std::vector<std::string> inputs;  // The paths of all the files that were read for it.
  /// The network to which a variant's changes are made, if that is not always `reading`.
  std::function<Reading(const Changes&)> reading_for{};
};

/// The paths of designs in the study start from `folder`. The network must outlive the job. Throws
/// InputError.
StudyJob study_job(const Reading& reading, const NetworkFiles& source, const InputFile& study,
                   const std::filesystem::path& folder);

/// Both are called on the caller's thread only, may be empty, and may throw.
struct StudyHooks {
  StopCheck should_stop;
  std::function<void(const VariantOutcome&)> on_variant;  // As each one ends.
};

/// One outcome for each variant, in the study's order. The limits hold for each variant, and
/// `threads` says how many are solved at once. Throws InputError for bad settings, and what a hook
/// throws; whatever goes wrong in a variant is in its outcome.
std::vector<VariantOutcome> run_study(const StudyJob& job, Settings settings,
                                      const StudyHooks& hooks);

std::vector<ComparisonRow> compared(const std::vector<VariantOutcome>& outcomes);

/// {"variants": [...], "comparison": [...]}, on one line. `results` are the outcomes as JSON, where
/// the caller has them already.
std::string study_results_json(const std::vector<VariantOutcome>& outcomes,
                               const std::vector<std::string>& results = {});

}  // namespace capscale
