#include <algorithm>
#include <cmath>

#include "formats/formats.hpp"
#include "methods/bounds.hpp"
#include "model/number_text.hpp"
#include "model/verifier.hpp"
#include "report/claim.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

using Faults = std::vector<std::string>;

bool exceeds(double value, double limit) {
  return value > limit + kVerifyTolerance * std::abs(limit);
}

Faults design_faults(const Instance& instance, const Claim& claim, double upper) {
  if (const std::optional<int> a = claim.unknown_arc(instance)) {
    return {"arc " + std::to_string(*a + 1) + " is open, but the arcs are numbered from 1 to " +
            std::to_string(instance.arc_count())};
  }
  Solution solution = claim.solution(instance);
  solution.cost = upper;
  return faults_of(instance, solution);
}

void check_gap(const Claim& claim, double upper, Faults& faults) {
  const std::optional<double>& lower = claim.bounds.lower;
  if (!lower) {
    if (claim.gap) faults.emplace_back("there is a gap, but no lower bound");
  } else if (exceeds(*lower, upper)) {
    faults.push_back("the lower bound " + readable_text(*lower) + " exceeds the upper bound " +
                     readable_text(upper));
  } else if (const double gap = gap_between(*lower, upper);
             claim.states_gap && std::abs(gap - claim.gap.value_or(kInfinity)) > kVerifyTolerance) {
    faults.push_back("the gap is " + readable_text(gap) + ", not " +
                     (claim.gap ? readable_text(*claim.gap) : "null"));
  }
}

void check_status(const Claim& claim, double upper, Faults& faults) {
  if (!claim.status || *claim.status == status_name(Status::kFeasible)) return;
  if (*claim.status != status_name(Status::kOptimal)) {
    faults.emplace_back("there is a design, but the status is neither feasible nor optimal");
  } else if (!claim.bounds.lower ||
             gap_between(*claim.bounds.lower, upper) > kOptimalGap + kVerifyTolerance) {
    faults.emplace_back("the status is optimal, but no lower bound has met the upper");
  }
}

/// Each row holds the best bounds so far, so none may be better than a later one.
void check_iterations(const Claim& claim, Faults& faults) {
  double later_lower = claim.bounds.lower.value_or(-kInfinity);
  double later_upper = claim.bounds.upper.value_or(kInfinity);
  for (std::size_t number = claim.iterations.size(); number > 0; --number) {
    const auto& [lower, upper] = claim.iterations[number - 1];
    if ((lower && (later_lower == -kInfinity || exceeds(*lower, later_lower))) ||
        (upper && exceeds(later_upper, *upper))) {
      faults.push_back("a best bound gets worse after iteration " + std::to_string(number));
      return;
    }
    later_lower = std::min(later_lower, lower.value_or(later_lower));
    later_upper = std::max(later_upper, upper.value_or(later_upper));
  }
}

}  // namespace

std::vector<std::string> verify_result(const Instance& instance, const InputFile& result,
                                       const Decoder& decoder) {
  const Claim claim = read_claim(result, decoder);
  if (claim.instance_hash && *claim.instance_hash != instance_hash(instance)) {
    return {"the result belongs to another instance: its instance_hash is not " +
            instance_hash(instance) +
            (claim.has_changes ? ". It was made with changes: give verify the same flags, which "
                                 "the result lists under \"changes\""
                               : "")};
  }
  if (!claim.bounds.upper) return {"the result has no design to verify: its upper_bound is null"};

  const double upper = *claim.bounds.upper;
  Faults faults = design_faults(instance, claim, upper);
  check_gap(claim, upper, faults);
  check_status(claim, upper, faults);
  check_iterations(claim, faults);
  return faults;
}

std::vector<std::string> verify_result(const Instance& instance, std::string_view result_json) {
  return verify_result(instance, InputFile{"result", std::string(result_json)});
}

}  // namespace capscale
