#pragma once

#include <system_error>

namespace capscale {

/// A file or standard output took less than it was given: a closed pipe, a full disk.
class OutputError : public std::system_error {
 public:
  using std::system_error::system_error;
};

}  // namespace capscale
