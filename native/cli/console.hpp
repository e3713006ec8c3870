// All that the program prints goes through here, at once, and never as commands to a terminal.
#pragma once

#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace capscale {

/// A file or standard output took less than it was given: a closed pipe, a full disk.
class OutputError : public std::system_error {
 public:
  using std::system_error::system_error;
};

/// To standard output, for people. Throws OutputError.
void print_text(std::string_view text);
/// To standard output, byte for byte unless that is a terminal. Throws OutputError.
void print_data(std::string_view data);

/// To standard error, if someone is watching it.
void print_progress(std::string_view text);
/// To standard error. A message that cannot be delivered is no reason to lose a result.
void print_error(std::string_view message);
void print_notices(const std::vector<std::string>& notices);

}  // namespace capscale
