// Brings a mapping's columns to one set of units: amounts to the demands' unit, and money to whole
// units where scales differ.
#pragma once

#include <string>
#include <vector>

#include "formats/tables/mapping/mapping.hpp"

namespace capscale {

struct ColumnIndex {
  int table = 0;
  int column = 0;
};

/// Two columns whose units no fixed factor may join. A `factor` on the first settles it.
struct UnitConflict {
  ColumnIndex about;
  ColumnIndex beside;
  /// `beside` has no unit, and is taken to be in the converted one. The reader accepts that, and
  /// the guesser asks unless all its numbers are 0.
  bool only_unstated = false;
  /// The whole factors for `about` that a person may mean, the likeliest first.
  std::vector<double> factors{};
};

struct Conversion {
  /// By table and column: all that its numbers are multiplied by, with its `factor` and the
  /// mapping's `utilisation`. That of a cost per distance is for the distance as it is written
  /// (times its factor); that of the distances of a table of lanes is for km.
  std::vector<std::vector<double>> factors;
  std::vector<UnitConflict> conflicts;
};

Conversion conversion_of(const Mapping& mapping);

/// Those of the converted numbers, as far as columns without a factor state them.
UnitNames unit_names_of(const Mapping& mapping);

/// The km in one unit of a column of distances, once it is multiplied by its factor.
double kilometres_in(const ColumnMeaning& distance);

/// As in "thousand EUR per t per km", and back. The second is empty for a word that is no unit.
std::string unit_text(const Unit& unit, Meaning meaning);
std::optional<Unit> unit_in(std::string_view text, Meaning meaning);

}  // namespace capscale
