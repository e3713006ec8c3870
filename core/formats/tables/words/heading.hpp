// What one heading says: its likely meaning, and its unit.
#pragma once

#include <cstdint>
#include <string_view>

#include "formats/tables/mapping/meaning.hpp"
#include "formats/tables/words/lexicon.hpp"

namespace capscale {

/// How surely a heading has its meaning. The higher of two takes it.
enum class Rank : std::uint8_t {
  kNone,
  kPartly,    // Beside words that we do not know.
  kComposed,  // Of words that we know.
  kLetter,
  kSynonym,
  kOwnName,
  kOption,
};

struct Heading {
  Meaning meaning = Meaning::kNone;
  Rank rank = Rank::kNone;
  Senses senses = 0;
  /// Of the words after "per".
  Senses per = 0;
  Unit unit;

  bool has(Senses any) const { return (senses & any) != 0; }
};

Heading heading_of(std::string_view text);

/// Of the words after a number, in a column with this meaning.
Unit unit_after_number(std::string_view words, Meaning meaning);

}  // namespace capscale
