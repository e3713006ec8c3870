// Bytes to an instance and back.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/instance.hpp"

namespace capscale {

struct InputFile {
  std::string name;  // For messages only; may be empty.
  std::string bytes;
};

enum class Encoding { kUtf16Le, kUtf16Be, kShiftJis, kWindows1252 };

/// The platform's decoder: bytes to UTF-8, or nothing if they are not valid in that encoding.
using Decoder = std::function<std::optional<std::string>(std::string_view bytes, Encoding)>;

struct Reading {
  Instance instance;
  std::string format;
  std::vector<std::string> notices;  // What was ignored or assumed.
};

/// Several files are the tables of one instance. Throws InputError.
Reading read_instance(const std::vector<InputFile>& files, const Decoder& decoder = {});

struct Writing {
  std::string text;
  std::vector<std::string> notices;  // What the format cannot hold.
};

/// `weak` leaves the forcing rows out of an LP or MPS model. Throws InputError.
Writing write_instance(const Instance& instance, std::string_view format, bool weak = false);

/// What `write_instance` accepts.
std::vector<std::string> writable_formats();

/// Tells instances apart by their numbers. Names, positions and the file's format do not count.
std::string instance_hash(const Instance& instance);

}  // namespace capscale
