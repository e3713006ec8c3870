#include "methods/settings.hpp"

#include "model/errors.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

constexpr int kMaxIterations = 1'000'000;
constexpr int kMaxThreads = 256;
constexpr double kMaxSeconds = 1e9;

[[noreturn]] void refuse(const std::string& name, const std::string& range, double value) {
  throw InputError(name + " must be " + range + ", not " + readable_text(value));
}

void check_between(const char* name, double value, double least, double most) {
  if (value >= least && value <= most) return;
  refuse(name, "from " + readable_text(least) + " to " + readable_text(most), value);
}

void check_positive(const char* name, double value, double most) {
  if (value > 0 && value <= most) return;
  refuse(name, "above 0 and at most " + readable_text(most), value);
}

}  // namespace

void check_ranges(const Settings& settings) {
  if (settings.time_limit) check_positive("time-limit", *settings.time_limit, kMaxSeconds);
  if (settings.iterations) check_between("iterations", *settings.iterations, 1, kMaxIterations);
  check_between("threads", settings.threads, 1, kMaxThreads);
  check_between("worker", settings.worker, 0, kMaxThreads - 1);
  check_positive("lambda", settings.lambda, 1);
  check_between("threshold", settings.threshold, 0, 1);
  check_between("delta", settings.delta, 0, 1);
  check_between("round-every", settings.round_every, 1, kMaxIterations);
}

}  // namespace capscale
