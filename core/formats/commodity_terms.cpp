#include "formats/commodity_terms.hpp"

#include <cstddef>
#include <iterator>

namespace capscale {

std::size_t TermsTable::pair(int arc, int commodity) const {
  return arc * data_->commodities.size() + commodity;
}

bool TermsTable::is_listed(int arc, int commodity) const {
  return !listed_.empty() && listed_[pair(arc, commodity)];
}

/// Each table is made when it first has something to hold.
void TermsTable::set(const Terms& terms) {
  const std::size_t commodities = data_->commodities.size();
  const std::size_t pairs = data_->arcs.size() * commodities;
  const std::size_t at = pair(terms.arc, terms.commodity);
  listed_.resize(pairs);
  listed_[at] = true;
  if (terms.unit_cost && *terms.unit_cost != data_->arcs[terms.arc].unit_cost) {
    std::vector<double>& costs = data_->unit_costs;
    costs.reserve(pairs);
    for (std::size_t a = 0; costs.size() < pairs; ++a) {
      costs.insert(costs.end(), commodities, data_->arcs[a].unit_cost);
    }
    costs[at] = *terms.unit_cost;
  }
  if (terms.limit == kInfinity) return;
  data_->limits.resize(pairs, kInfinity);
  data_->limits[at] = terms.limit;
}

void TermsTable::add(const Source& source, const Terms& terms) {
  if (is_listed(terms.arc, terms.commodity)) {
    source.refuse(terms.spot, {"terms.twice", "commodity {0} is listed twice for arc {1}",
                               terms.commodity + 1, terms.arc + 1});
  }
  set(terms);
}

void TermsTable::add_for_the_rest(Terms terms) {
  for (terms.commodity = 0; terms.commodity < std::ssize(data_->commodities); ++terms.commodity) {
    if (!is_listed(terms.arc, terms.commodity)) set(terms);
  }
}

bool TermsTable::lacks_some(int arc) const {
  for (int k = 0; k < std::ssize(data_->commodities); ++k) {
    if (!is_listed(arc, k)) return true;
  }
  return false;
}

void tabulate(const Source& source, const std::vector<Terms>& listed, double unlisted_limit,
              InstanceData& data) {
  TermsTable table(data);
  for (const Terms& terms : listed) table.add(source, terms);
  for (int a = 0; a < std::ssize(data.arcs) && unlisted_limit != kInfinity; ++a) {
    table.add_for_the_rest({.arc = a, .limit = unlisted_limit});
  }
}

double stated_limit(const Instance& instance, int arc, int commodity) {
  return instance.has_commodity_limits() ? instance.data().limits[instance.pair(arc, commodity)]
                                         : kInfinity;
}

std::vector<Terms> exceptions_on(const Instance& instance, int arc) {
  std::vector<Terms> exceptions;
  if (!instance.has_commodity_costs() && !instance.has_commodity_limits()) return exceptions;
  for (int k = 0; k < instance.commodity_count(); ++k) {
    Terms terms{arc, k, std::nullopt, stated_limit(instance, arc, k)};
    if (instance.unit_cost(arc, k) != instance.arc(arc).unit_cost) {
      terms.unit_cost = instance.unit_cost(arc, k);
    }
    if (terms.unit_cost || terms.limit != kInfinity) exceptions.push_back(terms);
  }
  return exceptions;
}

}  // namespace capscale
