#include "cli/console.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "cli/harmless_text.hpp"

namespace capscale {
namespace {

/// False leaves the cause in errno.
bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {  // Some parents hand down a pipe that does not block.
      pollfd writable{.fd = descriptor, .events = POLLOUT};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

void write_output(std::string_view bytes) {
  if (write_all(STDOUT_FILENO, bytes)) return;
  throw OutputError(errno, std::generic_category(), "cannot write the output");
}

void write_message(std::string_view text) { write_all(STDERR_FILENO, harmless_text(text)); }

}  // namespace

void print_text(std::string_view text) { write_output(harmless_text(text)); }

void print_data(std::string_view data) {
  if (isatty(STDOUT_FILENO) != 0) {
    print_text(data);
  } else {
    write_output(data);
  }
  if (!data.ends_with('\n')) write_output("\n");
}

void print_progress(std::string_view text) {
  if (isatty(STDERR_FILENO) != 0) write_message(text);
}

void print_error(std::string_view message) {
  write_message("capscale: " + std::string(message) + "\n");
}

void print_notices(const std::vector<std::string>& notices) {
  for (const std::string& notice : notices) print_error("notice: " + notice);
}

StatusLine::StatusLine(Stream stream)
    : descriptor_(stream == Stream::kOutput ? STDOUT_FILENO : STDERR_FILENO),
      is_on_terminal_(isatty(descriptor_) != 0) {}

bool StatusLine::is_due() const {
  constexpr std::chrono::milliseconds kPause{100};
  return is_on_terminal_ && std::chrono::steady_clock::now() - shown_at_ >= kPause;
}

void StatusLine::show(std::string text) {
  if (!is_on_terminal_) return;
  constexpr std::size_t kUsualColumns = 80;
  winsize size{};
  const bool known = ioctl(descriptor_, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  const std::size_t columns = known ? size.ws_col : kUsualColumns;
  length_ = std::min(std::max(length_, text.size()), columns - 1);
  text.resize(length_, ' ');
  write_all(descriptor_, "\r" + text);
  shown_at_ = std::chrono::steady_clock::now();
}

void StatusLine::erase() {
  if (length_ == 0) return;
  constexpr std::size_t kEchoOfInterrupt = 2;  // "^C"
  show(std::string(length_ + kEchoOfInterrupt, ' '));
  write_all(descriptor_, "\r");
  length_ = 0;
}

}  // namespace capscale
