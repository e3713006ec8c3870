// One record of a table of arcs, and the columns that arcs share with sites.
#pragma once

#include "formats/tables/reading/records.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "model/instance.hpp"

namespace capscale {

/// All but the arc's ends. `two_way` is for a link that is two-way without saying how.
Arc arc_in(const ArcRecord& record, std::optional<Direction> two_way);

/// By its status, and its columns of yes and no.
Standing standing_of(const Records& row);
/// Yes or no, where a word such as "existing" or "new" may stand for it.
bool says_built(const Records& row, Meaning meaning);

/// `record` is null for a site.
Module module_in(const Records& row, const ArcRecord* record);
/// That one, if the record has it, and those with columns of their own.
std::vector<Module> modules_in(const Records& row, const ArcRecord* record);

}  // namespace capscale
