// What the runs of a team tell each other, beside their designs. The caller only carries it.
#pragma once

#include <string>
#include <vector>

namespace capscale {

struct WorkerMessage {
  int to = 0;  // a worker
  std::string bytes;
};

struct Mail {
  std::vector<std::string> inbox;
  std::vector<WorkerMessage> outbox;
};

}  // namespace capscale
