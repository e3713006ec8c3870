// Bytes to an instance and back.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/instance.hpp"
#include "model/message.hpp"

namespace capscale {

struct InputFile {
  std::string name;  // For messages only; may be empty.
  std::string bytes;
};

enum class Encoding { kUtf16Le, kUtf16Be, kShiftJis, kWindows1252 };

/// The platform's decoder: bytes to UTF-8, or nothing if they are not valid in that encoding.
using Decoder = std::function<std::optional<std::string>(std::string_view bytes, Encoding)>;

/// What the user says about files that do not say it themselves.
struct ReadOptions {
  std::optional<std::string> sndlib_model{};  // Such as "U-U-M-N-C-A-N-N".
  /// Headings of tables, each with its meaning.
  std::vector<std::pair<std::string, std::string>> columns{};
  /// For links that are two-way without saying how, or for all if none is marked.
  std::optional<Direction> two_way{};
  /// TNTP: fixed costs as multiples of the unit costs, and a factor on the capacities.
  std::optional<double> fixed_cost_factor{};
  std::optional<double> capacity_factor{};
  /// Answers to the questions on tables that no heading settles, each under its name.
  std::vector<std::pair<std::string, std::string>> answers{};
  /// A mapping's JSON. With one, nothing about tables is guessed.
  std::optional<InputFile> mapping{};
};

struct Reading {
  Instance instance;
  std::string format;
  Notices notices;
};

/// Several files are the parts of one instance. Throws InputError.
Reading read_instance(const std::vector<InputFile>& files, const Decoder& decoder = {},
                      const ReadOptions& options = {});

/// For LP and MPS models.
struct WriteOptions {
  bool weak = false;       // Leaves out the forcing rows.
  bool by_origin = false;  // One flow for all the commodities of an origin: smaller, and weaker.
};

struct Writing {
  std::string text;
  Notices notices;  // What the format cannot hold.
};

/// Throws InputError.
Writing write_instance(const Instance& instance, std::string_view format,
                       const WriteOptions& options = {});

/// What `write_instance` accepts.
std::vector<std::string> writable_formats();

/// Tells instances apart by their numbers. Names, positions and the file's format do not count.
std::string instance_hash(const Instance& instance);

}  // namespace capscale
