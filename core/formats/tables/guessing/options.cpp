// The user's own word on what columns mean outranks every guess.
#include <cstddef>

#include "formats/tables/guessing/survey.hpp"
#include "formats/tables/mapping/column_options.hpp"

namespace capscale {
namespace {

void follow_column_options(Survey& survey) {
  std::vector<OptionTarget> targets;
  std::vector<Column*> columns;
  for (int t = 0; t < std::ssize(survey.tables); ++t) {
    for (Column& column : survey.tables[t].columns) {
      targets.push_back({t, &column.place, name_in(column.title()), column.part == 0});
      columns.push_back(&column);
    }
  }
  const ColumnChoices found = choices_for(targets, *survey.options);
  survey.absent = found.absent;
  survey.waived.insert(found.waived.begin(), found.waived.end());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Column& column = *columns[i];
    column.key = found.keys[i];
    const std::optional<ColumnChoice>& choice = found.choices[i];
    if (!choice) continue;
    choice->apply_to(column, column.suggested.meaning);
    column.suggested = {choice->meaning, Rank::kOption};
    column.meaning = Meaning::kNone;
  }
}

}  // namespace

Rules option_rules() {
  return {
      // Each column gets a key, and what --column says of that key holds.
      {"column-options", follow_column_options},
  };
}

}  // namespace capscale
