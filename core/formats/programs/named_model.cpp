#include "formats/programs/named_model.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "lp/arc_model.hpp"
#include "model/errors.hpp"
#include "network/lowering.hpp"

namespace capscale {
namespace {

/// Of arcs × commodities. The text takes some 200 bytes for each, and must fit in a browser.
constexpr std::size_t kMostPairs = 1'000'000;

std::string name_of(const ArcModel::Meaning& meaning) {
  const auto part = [](int index) { return '_' + std::to_string(index + 1); };
  switch (meaning.kind) {
    case ArcModel::Kind::kOpenness:
      return "y" + part(meaning.arc);
    case ArcModel::Kind::kFlow:
      return "x" + part(meaning.arc) + part(meaning.commodity);
    case ArcModel::Kind::kBalance:
      return "flow" + part(meaning.node) + part(meaning.commodity);
    case ArcModel::Kind::kCapacity:
      return "cap" + part(meaning.arc);
    case ArcModel::Kind::kForcing:
      return "force" + part(meaning.arc) + part(meaning.commodity);
  }
  return {};
}

/// Solvers refuse a row with no term and a model with no row, so those get a column fixed at 0.
void fill_gaps(NamedModel& model) {
  LinearProgram& program = model.program;
  if (program.rows.empty()) {
    program.add_row({0, 0});
    model.row_names.emplace_back("nothing_to_send");
  }
  std::vector<bool> filled(program.rows.size());
  for (const LinearProgram::Entry& entry : program.entries) filled[entry.row] = true;
  if (std::find(filled.begin(), filled.end(), false) == filled.end()) return;
  const int zero = program.add_column({0, 0, 0});
  model.column_names.emplace_back("zero");
  for (std::size_t row = 0; row < filled.size(); ++row) {
    if (!filled[row]) program.entries.push_back({static_cast<int>(row), zero, 1});
  }
}

}  // namespace

NamedModel named_model(const Instance& instance, bool weak) {
  if (instance.pair_count() > kMostPairs) {
    throw InputError(std::to_string(instance.pair_count()) +
                     " arcs × commodities is past the limit of " + std::to_string(kMostPairs) +
                     " for an LP or MPS model");
  }
  ArcModel source = design_model(network_of(instance), weak ? Strength::kWeak : Strength::kStrong);
  NamedModel model{std::move(source.program)};
  for (const ArcModel::Meaning& row : source.rows) model.row_names.push_back(name_of(row));
  for (const ArcModel::Meaning& column : source.columns) {
    model.column_names.push_back(name_of(column));
  }
  fill_gaps(model);
  model.legend = {std::string("Multicommodity capacitated network design: the ") +
                      (weak ? "weak" : "strong") + " formulation.",
                  "y_a opens arc a, and x_a_k is the flow of commodity k on it.",
                  "Arcs, commodities and nodes count from 1, in the order of the instance."};
  for (int n = 0; n < instance.node_count() && model.notices.empty(); ++n) {
    if (instance.node(n).name == std::to_string(n + 1) && !instance.node(n).position) continue;
    model.notices.emplace_back("the nodes' names and positions are lost: a model numbers them");
  }
  return model;
}

}  // namespace capscale
