#pragma once

#include <stdexcept>
#include <string>
#include <utility>

#include "model/message.hpp"

namespace capscale {

/// Where in the user's files a fault lies. Lines and columns count from 1; 0 means unknown.
struct Place {
  std::string file;
  int line = 0;
  int column = 0;
  std::string excerpt;
};

/// The user can mend this: a bad file, a parameter out of range, a limit passed.
/// `what()` is the whole message, place included.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Message message, Place place = {});
  const Message& message() const { return message_; }
  const Place& place() const { return place_; }

 private:
  Message message_;
  Place place_;
};

/// The fault is ours or GLPK's. The next run is unaffected.
class SolverError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace capscale
