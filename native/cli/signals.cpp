#include "cli/signals.hpp"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace capscale {
namespace {

/// `timeout` and other wrappers deliver one interrupt twice: to the process and to its group.
constexpr std::int64_t kSameInterruptMilliseconds = 1000;
constexpr std::int64_t kNever = -1;

std::atomic<std::int64_t> first_interrupt = kNever;

void handle_with(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

void on_interrupt(int signal) {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000;
  std::int64_t first = kNever;
  if (first_interrupt.compare_exchange_strong(first, now)) return;
  if (now - first < kSameInterruptMilliseconds) return;
  handle_with(signal, SIG_DFL);
  static_cast<void>(std::raise(signal));
}

}  // namespace

void survive_failed_writes() {
  handle_with(SIGPIPE, SIG_IGN);
  handle_with(SIGXFSZ, SIG_IGN);
}

void catch_interrupts() {
  handle_with(SIGINT, on_interrupt);
  handle_with(SIGTERM, on_interrupt);
}

bool was_interrupted() { return first_interrupt != kNever; }

}  // namespace capscale
