#include "lp/idle_links.hpp"

namespace capscale {
namespace {

/// Of a fixed cost stays unpaid, so that rounding never makes a link pay for itself.
constexpr double kReserve = 1e-9;

}  // namespace

IdleLinks::IdleLinks(const PathTerms& terms, const PathPool& pool)
    : network_(terms.network), unpaid_(network_.link_count()) {
  for (const int l : network_.usable_links()) {
    if (terms.has_forcing(l) && pool.counts[l] == 0) unpaid_[l] = terms.cost(l) * (1 - kReserve);
  }
  pool.each_row([&](const PathRow& row, int k) {
    terms.each_term(row, k, [&](int l, double room) { unpaid_[l] -= row.price * room; });
  });
}

bool IdleLinks::deter(int k, const std::vector<int>& path, double lead,
                      std::vector<double>& prices) {
  const auto most = [&](int a) { return std::max(0.0, unpaid_[a]) / network_.flow_limit(a, k); };
  double total = 0;
  for (const int a : path) total += most(a);
  if (total < lead) return false;
  for (const int a : path) {
    const double price = most(a) * (lead / total);
    prices[a] += price;
    unpaid_[a] -= price * network_.flow_limit(a, k);
  }
  return true;
}

}  // namespace capscale
