// The user's own word on what columns mean outranks every guess.
#include <cstddef>

#include <algorithm>

#include "formats/tables/guessing/survey.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

/// The ends of a matrix have no headings, and answer to "from" and "to" beside their keys.
ReadOptions with_matrix_ends(Survey& survey, const std::vector<OptionTarget>& targets,
                             const std::vector<Column*>& columns) {
  ReadOptions options = *survey.options;
  const std::vector<std::string> keys = choices_for(targets, {}).keys;
  for (auto& option : options.columns) {
    const std::string given = folded(trimmed(option.first));
    const auto is_headed = [&](const OptionTarget& target) {
      return folded(target.heading) == given;
    };
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const Meaning end = columns[i]->suggested.meaning;
      if (!survey.tables[targets[i].table].from_matrix ||
          (end != Meaning::kFrom && end != Meaning::kTo))
        continue;
      const std::string name(name_of(end));
      if (given == std::to_string(targets[i].table + 1) + ':' + name ||
          (given == name && std::none_of(targets.begin(), targets.end(), is_headed)))
        option.first = keys[i];
    }
  }
  return options;
}

void follow_column_options(Survey& survey) {
  std::vector<OptionTarget> targets;
  std::vector<Column*> columns;
  for (int t = 0; t < std::ssize(survey.tables); ++t) {
    for (Column& column : survey.tables[t].columns) {
      targets.push_back({t, &column.place, name_in(column.title()), column.part == 0});
      columns.push_back(&column);
    }
  }
  const ColumnChoices found = choices_for(targets, with_matrix_ends(survey, targets, columns));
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
