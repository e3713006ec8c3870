// All that the program prints goes through here, at once, and never as commands to a terminal.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "system/output_error.hpp"

namespace capscale {

/// To standard output, for people. Throws OutputError.
void print_text(std::string_view text);
/// To standard output, byte for byte unless that is a terminal. Throws OutputError.
void print_data(std::string_view data);

/// To standard error, if someone is watching it.
void print_progress(std::string_view text);
/// To standard error. A message that cannot be delivered is no reason to lose a result.
void print_error(std::string_view message);
void print_notices(const std::vector<std::string>& notices);

/// One line on a terminal, which rewrites itself and leaves no trace. Elsewhere it prints nothing.
class StatusLine {
 public:
  enum class Stream { kOutput, kError };
  explicit StatusLine(Stream stream);
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine() { erase(); }

  bool is_on_terminal() const { return is_on_terminal_; }
  /// Whether the line has stood long enough to be read.
  bool is_due() const;
  /// `text` is ASCII. It is cut to the terminal's width, as a line that wraps cannot be rewritten.
  void show(std::string text);
  void erase();

 private:
  int descriptor_;
  bool is_on_terminal_;
  std::size_t length_ = 0;
  std::chrono::steady_clock::time_point shown_at_{};
};

}  // namespace capscale
