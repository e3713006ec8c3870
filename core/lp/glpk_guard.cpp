#include "lp/glpk_guard.hpp"

#include <glpk.h>

#include <array>
#include <atomic>
#include <csetjmp>
#include <cstring>
#include <string>

namespace capscale {
namespace {

struct GlpkFailure {
  std::jmp_buf jump;
  std::array<char, 200> message;
};

// Not a local, whose changes between setjmp and longjmp would be undefined.
thread_local GlpkFailure failure;
thread_local bool inside = false;
thread_local std::uint64_t environment = 0;  // 0 until it is asked for
thread_local std::function<bool()> should_fail_now;

/// Frees GLPK's environment when its thread ends, whoever started the thread.
struct EnvironmentOwner {
  ~EnvironmentOwner() {
    // Without thread-local storage there is one environment, which other threads still need.
    if (glp_config("TLS") == nullptr) return;
    int blocks = 0;
    glp_mem_usage(&blocks, nullptr, nullptr, nullptr);
    // What is left belongs to a program that uses GLPK itself, and may yet delete it.
    if (blocks == 0) glp_free_env();
  }
};

int keep_first_error_line(void* /*info*/, const char* text) {
  if (glp_at_error() != 0 && failure.message[0] == '\0') {
    std::strncat(failure.message.data(), text, failure.message.size() - 1);
  }
  return 1;
}

[[noreturn]] void jump_out(void* /*info*/) { std::longjmp(failure.jump, 1); }

// On its own, because WebAssembly cannot mix setjmp and exception handling in one function.
[[gnu::noinline]] bool survives(const std::function<void()>& calls, bool fails) {
  if (setjmp(failure.jump) != 0) return false;
  if (fails) glp_error("an injected failure\n");
  calls();
  return true;
}

}  // namespace

void guard_glpk(const std::function<void()>& calls) {
  if (inside) throw SolverError("a solver cannot be started from a callback of exact");
  // Left to itself, GLPK would abort if it could not start.
  if (glp_init_env() > 1) throw SolverError("GLPK failed: no memory to start in");
  thread_local const EnvironmentOwner owner;
  failure.message[0] = '\0';
  glp_term_hook(keep_first_error_line, nullptr);
  glp_error_hook(jump_out, nullptr);
  inside = true;
  const bool survived = survives(calls, should_fail_now && should_fail_now());
  inside = false;
  if (survived) {
    glp_error_hook(nullptr, nullptr);
    glp_term_hook(nullptr, nullptr);
    return;
  }
  glp_free_env();
  environment = 0;
  const std::string message = failure.message.data();
  const std::string text = "GLPK failed: " + message.substr(0, message.find('\n'));
  if (message.find("memory") != std::string::npos) throw SolverError(text);
  throw Breakdown(text);
}

std::uint64_t glpk_environment() {
  static std::atomic<std::uint64_t> count = 0;
  if (environment == 0) environment = ++count;
  return environment;
}

void inject_glpk_failures(std::function<bool()> should_fail) {
  should_fail_now = std::move(should_fail);
}

}  // namespace capscale
