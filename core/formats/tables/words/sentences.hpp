// What a title, a note or a comment says in words.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"

namespace capscale {

/// Without the marks and empty cells around it.
std::string_view bare(std::string_view text);

/// Longer than `cited` allows, since the point of a note may come last.
std::string cited_note(std::string_view note);
Message unread_note(std::string_view note);

std::vector<std::string_view> sentences_in(std::string_view text);

/// The numbers that state an amount: no dates, no parts of a name or of a unit, and no years,
/// unless they are the value of a setting such as "Budget: 2040".
std::vector<std::string_view> figures_in(std::string_view text);

/// A budget, single paths, hop limits or survivability, where the text leaves little doubt that it
/// asks for one. The keys "note 1", "note 2" and so on count these notes first.
std::optional<Message> outside_rule_in(std::string_view text);

enum class Ruling : std::uint8_t {
  kExactly,  // These three count the open sites.
  kAtMost,
  kAtLeast,
  kBudget,
  kSingleSource,
  kSinglePath,
  kOther,  // One that a note cannot put into the problem.
};

struct StatedRule {
  Ruling kind;
  Message topic;
  std::string_view sentence;
  /// No word of the sentence qualifies it.
  bool plain = false;
  /// As "Number of depots: 3" is, which may only count the rows of a table.
  bool may_describe = false;
  /// As in "Single sourcing: no".
  bool switched_off = false;
  int count = 0;
  std::string_view figure{};  // Empty for a count in words.
  std::string noun{};         // For the nodes that it is about, such as "depots".
};
std::vector<StatedRule> rules_in(std::string_view text);

/// Whether the text has this noun, in the singular or the plural.
bool mentions(std::string_view text, std::string_view noun);
/// "Depot" or "plant", but not "customer".
bool names_sites(std::string_view noun);
/// "Site" or "facility", which say nothing of the kind.
bool names_any_site(std::string_view noun);

/// "Construction cost" or "capex".
bool is_paid_once(std::string_view heading);
/// "Running cost" or "rent".
bool is_recurring(std::string_view heading);

/// "Max utilisation", but not what it was last year.
bool limits_use(std::string_view text);

/// Whether it speaks of a rule, or puts a figure on a cost or an amount.
bool may_change_problem(std::string_view sentence);

/// Whether it says that links are two-way, with no exception.
bool makes_two_way(std::string_view sentence);

/// Whether it denies or restricts what it says, as "not", "some" and "except" do.
bool is_hedged(std::string_view sentence);

/// How the directions of a link use its capacity, as "full duplex" says.
std::optional<Direction> sharing_in(std::string_view sentence);

}  // namespace capscale
