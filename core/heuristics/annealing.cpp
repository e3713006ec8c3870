#include "heuristics/annealing.hpp"

#include <algorithm>
#include "network/single_paths.hpp"

namespace capscale {
namespace {

/// A move that would take out more pieces than this is tried the less often.
constexpr double kManyPieces = 30;
/// The chances of the kinds of move. The others only send some pieces again.
constexpr double kShrink = 0.35;
constexpr double kClose = 0.1;
constexpr double kGrow = 0.2;
constexpr double kSplitChance = 0.8;
/// Fewer than this many nearby links also give up some pieces.
constexpr int kStir = 4;
/// The chance that one link seems cheaper or dearer than it is.
constexpr double kJitter = 0.3;
/// The chance that all demand at a node with a single source moves together, and is not split.
constexpr double kTogether = 0.8;
/// The penalties adapt after this many times the work that it takes to apply them.
constexpr double kAdaptationPeriod = 10;

}  // namespace

Annealing::Annealing(const Network& network, Random& random)
    : network_(network),
      random_(random),
      loading_(network),
      sender_(network, loading_),
      links_at_(network.node_count()),
      has_one_source_(network.node_count()),
      place_(network.commodity_count(), -1) {
  for (int a = 0; a < network.arc_count(); ++a) {
    if (!network.usable(a)) continue;
    const NetworkArc& arc = network.arc(a);
    links_at_[arc.from].push_back(arc.link);
    links_at_[arc.to].push_back(arc.link);
    if (network.link(arc.link).is_choice) has_one_source_[arc.to] = 1;
  }
}

void Annealing::start_from(const std::vector<NetworkFlow>& flows, const StopCheck& should_stop) {
  loading_.reset(flows);
  work_ += 300.0 * static_cast<double>(flows.size());
  if (loading_.penalties().allows_overflow()) {
    take_what_is_split();
    is_split_ = !send_all(kInfinity, should_stop);
    if (is_split_) loading_.undo();
    loading_.keep();
  }
  restart_record();
}

void Annealing::restart_record() {
  best_cost_ = cost_if_allowed();
  best_is_current_ = true;
}

double Annealing::cost_if_allowed() const {
  const bool allowed = !is_split_ && !loading_.overflows() && loading_.penalties().limits_are_met();
  return allowed ? loading_.cost() : kInfinity;
}

bool Annealing::is_on_one_path(int k) const {
  const auto is_same = [&](int a, int b) { return a == b || arc_beside(network_, a) == b; };
  double sent = 0;
  for (const int p : loading_.pieces_of(k)) {
    const std::vector<int>& first = loading_.piece(loading_.pieces_of(k).front()).arcs;
    const std::vector<int>& arcs = loading_.piece(p).arcs;
    if (!std::equal(first.begin(), first.end(), arcs.begin(), arcs.end(), is_same)) return false;
    sent += loading_.piece(p).amount;
  }
  return std::abs(sent - network_.demand(k)) <= kFit / 4 * network_.demand(k);
}

void Annealing::take_what_is_split() {
  for (int k = 0; k < network_.commodity_count(); ++k) {
    if (!network_.is_single_path(k) || is_on_one_path(k)) continue;
    for (const int p : loading_.pieces_of(k)) take_whole(p);
  }
  for (const LinkLimit& limit : network_.rules().limits) {
    const auto is_used_choice = [&](int l) {
      return network_.link(l).is_choice && !loading_.pieces_on(l).empty();
    };
    if (std::count_if(limit.links.begin(), limit.links.end(), is_used_choice) < 2) continue;
    for (const int l : limit.links) {
      for (const int p : loading_.pieces_on(l)) take_whole(p);
    }
  }
}

/// Demand can change its single source only together with all else that arrives there.
void Annealing::take_companions() {
  for (std::size_t i = waiting_.size(); i-- > 0;) {
    for (const int p : loading_.pieces_of(waiting_[i].commodity)) {
      const std::vector<int>& arcs = loading_.piece(p).arcs;
      const auto choice = std::find_if(arcs.begin(), arcs.end(), [&](int a) {
        return network_.link(network_.link_of(a)).is_choice;
      });
      if (choice == arcs.end()) continue;
      const std::vector<int>& companions = loading_.pieces_on(network_.link_of(*choice));
      if (static_cast<double>(companions.size()) > kManyPieces) continue;
      for (const int other : companions) take_whole(other);
    }
  }
}

const std::vector<NetworkFlow>& Annealing::best_flows() {
  if (std::exchange(best_is_current_, false)) {
    best_flows_ = loading_.flows();
    work_ += 30.0 * static_cast<double>(best_flows_.size());
  }
  return best_flows_;
}

void Annealing::set_climate(double heat, const Loading::Smoothing& smoothing) {
  loading_.smooth(smoothing);
  work_ += 100.0 * network_.commodity_count();
  heat_ = heat;
  set_temperature();
}

void Annealing::adapt_penalties() {
  loading_.adapt_penalties(std::exchange(has_fitted_, false));
  set_temperature();
  const double effort = 5000 + 40.0 * network_.link_count() + 100.0 * network_.commodity_count();
  work_ += effort;
  next_adaptation_ = work() + kAdaptationPeriod * effort;
}

void Annealing::set_temperature() {
  // The median, so that one link of another magnitude does not set it.
  std::vector<double> rises;
  for (const int l : network_.usable_links()) {
    const Staircase::Span& span = loading_.span(l);
    if (span.rise > 0 && span.top < kInfinity) rises.push_back(span.rise);
  }
  temperature_ = network_.has_rules() ? heat_ * loading_.penalties().unit() : 0;
  if (rises.empty()) return;
  const auto middle = rises.begin() + std::ssize(rises) / 2;
  std::nth_element(rises.begin(), middle, rises.end());
  temperature_ = heat_ * *middle;
}

void Annealing::rebuild(const std::vector<double>& openness, const StopCheck& should_stop) {
  for (int l = 0; l < std::ssize(openness); ++l)
    sender_.discount(l, std::max(0.02, 1 - openness[l] * random_.between(1, 2)));
  for (int k = 0; k < network_.commodity_count(); ++k) {
    for (const int p : loading_.pieces_of(k)) take_whole(p);
  }
  if (send_all(kInfinity, should_stop)) {
    is_split_ = false;
  } else {
    loading_.undo();
  }
  loading_.keep();
  restart_record();
}

void Annealing::move() {
  has_fitted_ = has_fitted_ || !loading_.overflows();
  if (network_.has_rules() && work() >= next_adaptation_) adapt_penalties();
  work_ += 200;
  const double most_energy = loading_.energy() + temperature_ * random_.exponential();
  const int link = used_link();
  const double kind = random_.unit();
  if (kind < kShrink) {
    shrink(link);
  } else if (kind < kShrink + kClose) {
    unload(link, 0);
  } else if (kind < kShrink + kClose + kGrow) {
    grow(random_.chance(0.5) ? link_near(link) : random_.pick(network_.usable_links()));
  }
  // Others make way, or move in.
  for (int stirs = random_.below(kStir) + (waiting_.empty() ? 1 : 0); stirs > 0; --stirs)
    take_some(random_.chance(0.3) ? link : link_near(link), 1 + random_.below(3));
  if (network_.has_penalties()) {
    for (int tries = random_.below(4); tries > 0; --tries) {
      for (const int p : loading_.pieces_of(random_.below(network_.commodity_count())))
        take_whole(p);
    }
  }
  if (loading_.penalties().has_choices() && random_.chance(kTogether)) take_companions();
  if (random_.chance(kJitter)) sender_.discount(link_near(link), random_.between(0, 2));

  if (!send_all(most_energy)) {
    loading_.undo();
    return;
  }
  accept();
}

void Annealing::accept() {
  const double cost = cost_if_allowed();
  const bool better = cost < kInfinity && (best_cost_ == kInfinity || is_cheaper(cost, best_cost_));
  if (best_is_current_ && cost > best_cost_) {
    best_flows_ = loading_.flows();
    work_ += 30.0 * static_cast<double>(best_flows_.size());
    best_is_current_ = false;
  }
  loading_.keep();
  if (better) restart_record();
}

void Annealing::take(int piece, double amount) {
  if (amount <= 0) return;
  const int k = loading_.piece(piece).commodity;
  if (!network_.is_single_path(k)) return take_part(piece, amount);
  for (const int p : loading_.pieces_of(k)) take_part(p, loading_.piece(p).amount);
  waiting_[place_[k]].amount = network_.demand(k);
}

void Annealing::take_part(int piece, double amount) {
  if (amount <= 0) return;
  const int k = loading_.piece(piece).commodity;
  if (place_[k] < 0) {
    place_[k] = static_cast<int>(waiting_.size());
    waiting_.push_back({k});
  }
  waiting_[place_[k]].amount += amount;
  work_ += 40.0 * static_cast<double>(loading_.piece(piece).arcs.size());
  loading_.take(piece, amount);
}

void Annealing::take_whole(int piece) { take(piece, loading_.piece(piece).amount); }

void Annealing::take_some(int link, int count) {
  if (loading_.pieces_on(link).empty()) return;
  for (; count > 0; --count) {
    const int piece = random_.pick(loading_.pieces_on(link));
    if (random_.chance(0.5)) {
      take_whole(piece);
      continue;
    }
    // Gathers a demand that has been split.
    for (const int p : loading_.pieces_of(loading_.piece(piece).commodity)) take_whole(p);
  }
}

void Annealing::unload(int link, double most) {
  const double load = loading_.link_load(link);
  if (load <= most) return;
  const double pieces = static_cast<double>(loading_.pieces_on(link).size()) * (1 - most / load);
  if (!random_.chance(kManyPieces / pieces)) return;
  sender_.restrict(link, most);
  victims_ = loading_.pieces_on(link);
  work_ += static_cast<double>(victims_.size());
  const bool exactly = random_.chance(0.5);
  for (int left = static_cast<int>(victims_.size()); left > 0 && loading_.link_load(link) > most;) {
    std::swap(victims_[random_.below(left)], victims_[left - 1]);
    const int p = victims_[--left];
    const Loading::Piece& piece = loading_.piece(p);
    const bool forward = std::find(piece.arcs.begin(), piece.arcs.end(), link) != piece.arcs.end();
    const double excess = loading_.load(forward ? link : network_.arc(link).twin) - most;
    if (excess > 0) take(p, exactly && excess < piece.amount * (1 - 1e-9) ? excess : piece.amount);
  }
}

void Annealing::shrink(int link) {
  unload(link, loading_.span(link).bottom);
  if (!random_.chance(0.3)) return;
  const int other = link_near(link);
  if (other != link) unload(other, loading_.span(other).bottom);
}

/// Offers the link cheaply to the demand that passes its ends.
void Annealing::grow(int link) {
  sender_.discount(link, random_.between(0, 0.3));
  for (int count = 1 + random_.below(2); count > 0; --count) {
    const int other = link_near(link);
    if (other != link) unload(other, random_.chance(0.5) ? 0 : loading_.span(other).bottom);
  }
  const NetworkArc& ends = network_.arc(link);
  const auto reaches_end = [&](int a) {
    return network_.arc(a).to == ends.to || network_.arc(a).from == ends.to;
  };
  int left = static_cast<int>(kManyPieces);
  for (const int other : links_at_[ends.from]) {
    if (other == link ||
        loading_.pieces_on(other).size() > 10 * static_cast<std::size_t>(kManyPieces))
      continue;
    for (const int p : loading_.pieces_on(other)) {
      const std::vector<int>& arcs = loading_.piece(p).arcs;
      work_ += 10;
      if (loading_.piece(p).amount > 0 && std::any_of(arcs.begin(), arcs.end(), reaches_end) &&
          --left >= 0)
        take_whole(p);
    }
  }
}

int Annealing::used_link() {
  int link = 0;
  for (int tries = 0; tries < 100; ++tries) {
    link = random_.pick(network_.usable_links());
    if (loading_.link_load(link) > 0) break;
  }
  return link;
}

/// One that shares a node with it, or with such a one; in use if that is soon found.
int Annealing::link_near(int link) {
  const auto beside = [&](int l) {
    const NetworkArc& ends = network_.arc(l);
    return random_.pick(links_at_[random_.chance(0.5) ? ends.from : ends.to]);
  };
  int near = link;
  for (int tries = 0; tries < 3; ++tries) {
    near = beside(random_.chance(0.3) ? beside(link) : link);
    if (near != link && loading_.link_load(near) > 0) break;
  }
  return near;
}

bool Annealing::send(const Waiting& waiting, int splits, double reluctance, bool prefers_whole) {
  const int k = waiting.commodity;
  if (network_.is_single_path(k)) return sender_.send_whole(k, waiting.amount);
  if (prefers_whole && has_one_source_[network_.commodity(k).destination] &&
      sender_.send_whole(k, waiting.amount))
    return true;
  return sender_.send(k, waiting.amount, splits, reluctance);
}

bool Annealing::send_all(double most_energy, const StopCheck& should_stop) {
  PacedPoll paced_poll;
  const bool by_size = most_energy == kInfinity || random_.chance(0.6);
  for (Waiting& each : waiting_) {
    place_[each.commodity] = -1;
    each.rank = random_.between(0.5, 1) * (by_size ? each.amount : 1);
  }
  std::sort(waiting_.begin(), waiting_.end(), [](const Waiting& one, const Waiting& other) {
    return std::pair(one.rank, one.commodity) > std::pair(other.rank, other.commodity);
  });
  const int splits = random_.chance(kSplitChance) ? 1 + random_.below(6) : 0;
  const double reluctance = random_.unit() * random_.unit();
  const bool prefers_whole =
      loading_.penalties().has_choices() && (most_energy == kInfinity || random_.chance(kTogether));
  const bool sent = std::all_of(waiting_.begin(), waiting_.end(), [&](const Waiting& each) {
    paced_poll(work(), should_stop);
    return send(each, splits, reluctance, prefers_whole) && loading_.energy() <= most_energy;
  });
  waiting_.clear();
  sender_.lift_orders();
  return sent;
}

}  // namespace capscale
