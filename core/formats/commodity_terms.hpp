// The cost and the limit of one commodity on one arc. Files list them sparsely; the model keeps
// full tables.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"
#include "model/instance.hpp"

namespace capscale {

struct Terms {
  int arc = 0;
  int commodity = 0;
  std::optional<double> unit_cost;  // Nothing for the arc's own.
  double limit = kInfinity;
  std::string_view spot;  // Where the file states them.
};

/// Fills the tables of `data`, whose arcs and commodities are complete and within the limits.
class TermsTable {
 public:
  explicit TermsTable(InstanceData& data) : data_(&data) {}

  /// Refuses a pair that is listed twice.
  void add(const Source& source, const Terms& terms);
  /// For each commodity that has no terms on that arc yet.
  void add_for_the_rest(Terms terms);
  bool lacks_some(int arc) const;

 private:
  std::size_t pair(int arc, int commodity) const;
  bool is_listed(int arc, int commodity) const;
  void set(const Terms& terms);

  InstanceData* data_;
  std::vector<bool> listed_;
};

/// A whole list at once.
void tabulate(const Source& source, const std::vector<Terms>& listed, double unlisted_limit,
              InstanceData& data);

/// The commodities on an arc that pay another cost than the arc's, or have a limit.
std::vector<Terms> exceptions_on(const Instance& instance, int arc);

/// As the file states it: kInfinity for none.
double stated_limit(const Instance& instance, int arc, int commodity);

}  // namespace capscale
