// What the public classes hold, and how the core's errors reach their callers.
#pragma once

#include "capscale/capscale.hpp"
#include "changes/variant.hpp"
#include "library/description.hpp"
#include "model/errors.hpp"
#include "system/files.hpp"
#include "system/iconv_decoder.hpp"
#include "system/output_error.hpp"
#include "system/study_folder.hpp"

namespace capscale {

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

inline namespace v1 {

struct Problem::Contents {
  Variant variant;
  NetworkFiles source{.decoder = decode_with_iconv};  // A change may need its distances.
  std::vector<double> supplies{};                     // Of a description.
  std::vector<std::string> notices = texts(variant.reading.notices);
  std::optional<Problem> base{};  // Of a changed problem: the one that has the source.

  const Instance& instance() const { return variant.reading.instance; }

  static Contents read(NetworkFiles source) {
    Reading reading = read_network(source,
                                   "Edit the mapping that inspect_files gives, or start from a "
                                   "workbook in examples/templates.");
    return {{std::move(reading)}, std::move(source)};
  }

  static Problem changed(const Problem& problem, const Changes& changes) {
    if (!has_changes(changes)) return problem;
    const Contents& own = *problem.contents_;
    if (own.base)
      throw InputError("this problem has been changed already: make all changes in one call");
    return Problem(
        Contents{.variant = variant_of(own.before(changes), changes, own.source), .base = problem});
  }

  /// The files that no output may replace.
  std::vector<std::string> inputs() const {
    if (base) return base->contents_->inputs();
    std::vector<std::string> names;
    names.reserve(source.files.size());
    for (const InputFile& file : source.files) names.push_back(file.name);
    return names;
  }

  /// The network to make these changes to.
  Reading before(const Changes& changes) const {
    Reading reading = variant.reading;
    if (changes.demand_factor && !supplies.empty())
      reading.instance = with_supplies(reading.instance, supplies, *changes.demand_factor);
    return reading;
  }
};

struct Comparison::Contents {
  Problem problem;  // Keeps the network that the job refers to.
  StudyJob job;
  Handover handover;
  std::vector<VariantAnswer> variants;

  /// From each variant's JSON, which it keeps as it is: an outcome read back has no iterations.
  static Contents from(const Problem& problem, const std::vector<std::string>& results,
                       const std::string& title);

  std::vector<std::string> results() const {
    std::vector<std::string> all;
    all.reserve(variants.size());
    for (const VariantAnswer& each : variants) all.push_back(each.answer.json);
    return all;
  }
};

}  // namespace v1
}  // namespace capscale
