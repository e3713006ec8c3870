// A study in a planner's words.
#pragma once

#include <vector>

#include "study/handover/compared_study.hpp"

namespace capscale {

/// One copy of the code that builds a sentence and keeps it, for each list of parameters.
struct Sentences {
  template <class... Parameters>
  void add(const char* code, const char* english, const Parameters&... parameters) {
    all.emplace_back(code, english, parameters...);
  }
  std::vector<Message> all;
};

/// A list that ends in "and 7 more" after `most` items.
Message abridged(std::vector<Message> items, std::size_t most);
Message node_names(const ComparedStudy& study, const std::vector<int>& nodes,
                   std::size_t most = 12);
Message variant_names(const ComparedStudy& study, const std::vector<int>& variants,
                      std::size_t most = 4);
/// By its ends, with its id if it has one.
std::string link_name(const Instance& network, int a);
Message failure_name(const ComparedStudy& study, const Failure& failure);
/// What a table of failures covers, as in "lane or site".
Message what_may_fail(const ComparedStudy& study);
Message parameter_name(SweepPoint::Parameter parameter);
Message state_in_words(VariantState state);

/// Rounded for reading, with the unit if the data state one.
std::string money_text(const ComparedStudy& study, double cost);
/// Which units the data state, a sentence each.
std::vector<Message> units_of(const ComparedStudy& study);
/// The files and the date, as far as they are known.
std::vector<Message> origin_of(const Handover& handover);

/// Why a variant is infeasible or has failed. Empty for any other.
Message reason_of(const ComparedStudy& study, int v);
/// How much demand an infeasible variant cannot serve, and what is in the way, if that is known.
std::optional<Message> shortage_of(const ComparedStudy& study, int v);

/// What a variant asks for, a sentence each. `swept` leaves out what its sweep varies.
std::vector<Message> conditions_of(const ComparedStudy& study, int v, bool swept = false);

/// Names the variant that something is compared with.
Message against(const ComparedStudy& study, int v);
std::vector<Message> differences_of(const ComparedStudy& study, const DesignDifference& changes);

/// What was read, and what the model takes for granted.
std::vector<Message> assumptions_of(const ComparedStudy& study);

struct StudyNotice {
  Message message;
  std::vector<int> variants{};  // Empty if it concerns the network as it was read.
};
std::vector<StudyNotice> notices_of(const ComparedStudy& study);

/// The report's first sentences. They claim only what the bounds prove.
std::vector<Message> findings_of(const ComparedStudy& study);

}  // namespace capscale
