// Files and a mapping to an instance. Nothing in this folder guesses, or looks at a heading.
#pragma once

#include <vector>

#include "formats/tables/mapping/mapping.hpp"
#include "formats/text/source.hpp"
#include "model/instance.hpp"

namespace capscale {

/// Throws InputError; a QuestionError where a cell has two readings that the mapping leaves open.
/// A question's table and column are the mapping's.
InstanceData read_mapped(const std::vector<Source>& sources, const Mapping& mapping,
                         Notices& notices);

}  // namespace capscale
