// What a title, a note or a comment says in words.
#pragma once

#include <optional>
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

/// The numbers that state an amount: no years, dates or parts of a name or of a unit.
std::vector<std::string_view> figures_in(std::string_view text);

/// A rule that no note can state, where the text leaves little doubt that it asks for one.
std::optional<Message> outside_rule_in(std::string_view text);

/// Whether it speaks of a rule, or puts a figure on a cost or an amount.
bool may_change_problem(std::string_view sentence);

/// Whether it says that links are two-way, with no exception.
bool makes_two_way(std::string_view sentence);

/// Whether it denies or restricts what it says, as "not", "some" and "except" do.
bool is_hedged(std::string_view sentence);

/// How the directions of a link use its capacity, as "full duplex" says.
std::optional<Direction> sharing_in(std::string_view sentence);

}  // namespace capscale
