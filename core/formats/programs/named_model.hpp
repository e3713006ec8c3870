// The design problem with a name for each row and column, for other solvers to read. The names are
// made of numbers only: nothing that a user wrote reaches a model file.
#pragma once

#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "lp/linear_program.hpp"
#include "model/instance.hpp"

namespace capscale {

struct NamedModel {
  /// Has a row and a column at least. Each row is an equation or has only an upper bound, and each
  /// column runs from 0 to a finite bound.
  LinearProgram program;
  std::vector<std::string> row_names;
  std::vector<std::string> column_names;
  std::vector<std::string> legend;  // Lines for a comment.
  Notices notices;
};

/// Throws InputError past the limit of size.
NamedModel named_model(const Instance& instance, bool weak);

}  // namespace capscale
