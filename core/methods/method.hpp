#pragma once

#include <functional>
#include <optional>

#include "methods/iteration.hpp"
#include "methods/network_bounds.hpp"
#include "methods/settings.hpp"
#include "model/errors.hpp"
#include "model/mail.hpp"
#include "model/stop.hpp"
#include "network/designs.hpp"

namespace capscale {

/// What a method works with. All of it outlives the method.
struct MethodContext {
  const Network& network;    // Known to be feasible, but for its rules.
  const Settings& settings;  // Completed.
  /// Feasible flows with every arc open, from the feasibility check. They may break rules.
  const NetworkSolution& all_open;
  /// Where designs and proven bounds go. Other workers' designs may appear here between steps.
  NetworkBounds& bounds;
  const StopCheck& should_stop;
  /// Records an iteration from inside a step. Only for a solver that cannot be resumed.
  std::function<void(NetworkIteration)> report;

  /// Differs for each worker.
  std::uint64_t worker_seed() const {
    return settings.seed + (static_cast<std::uint64_t>(settings.worker) << 32U);
  }
  /// The first design. Throws SolverError if the verifier refuses it, and no rule can be why.
  void offer_all_open() const {
    bounds.offer(without_idle_links(network, all_open));
    if (!bounds.best() && !network.has_rules())
      throw SolverError("the flows over every arc failed verification");
  }
};

class Method {
 public:
  virtual ~Method() = default;

  /// Does one iteration. Throws Stopped or SolverError, and is then not called again.
  virtual NetworkIteration step() = 0;
  /// Between steps: reads the other workers' messages, and writes its own.
  virtual void correspond(Mail& mail) { mail.inbox.clear(); }
  /// True once the method's own rule ends the run. Run sees to the iteration limit.
  virtual bool finished() const = 0;
  /// False lets Run leave uneventful iterations out of a long trace.
  virtual bool keeps_every_iteration() const { return true; }
};

}  // namespace capscale
