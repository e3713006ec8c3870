// An option is declared once, in a table beside the struct that it sets. The command line, the
// JavaScript API and the results all take its name, type and range from there.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace capscale {

struct OptionFacts {
  enum class Kind : std::uint8_t { kNumber, kWhole, kSeed, kSwitch, kChoice };
  enum class Role : std::uint8_t {
    kPlain,
    kRequired,
    kLimit,        // Of any run, also for a bound.
    kParameter,    // Only some methods read it.
    kLibraryOnly,  // Neither a flag nor a part of a result.
  };
  struct Range {
    double least;
    double most;
    bool excludes_least = false;
  };

  std::string_view name;  // In camel case, as in the JavaScript API.
  std::string_view help;  // Of a switch that is on by default: what turning it off does.
  Role role = Role::kPlain;
  std::optional<Range> range{};
  std::vector<std::string_view> choices{};
  Kind kind = Kind::kNumber;  // `option` sets it.

  /// The name in lower case, as "time-limit" or "time_limit".
  std::string spelt_with(char joint) const;
  /// Throws InputError.
  void check(double value) const;
};

/// Every value passes as a number: a switch is 0 or 1, and a choice its place among `choices`.
template <class Target>
struct Option : OptionFacts {
  std::optional<double> (*get)(const Target&);
  void (*set)(Target&, double);
};

template <class Target>
using Options = std::vector<Option<Target>>;

template <class Value>
struct WithoutOptional : std::type_identity<Value> {};
template <class Value>
struct WithoutOptional<std::optional<Value>> : std::type_identity<Value> {};

/// The option for one member of a struct. Its kind follows from the member's type.
template <class Target, auto kMember>
Option<Target> option(OptionFacts facts) {
  using Value = typename WithoutOptional<std::decay_t<decltype(Target{}.*kMember)>>::type;
  using Kind = OptionFacts::Kind;
  if (std::is_same_v<Value, int>) facts.kind = Kind::kWhole;
  if (std::is_same_v<Value, std::uint32_t>) facts.kind = Kind::kSeed;
  if (std::is_same_v<Value, bool>) facts.kind = Kind::kSwitch;
  if (!facts.choices.empty()) facts.kind = Kind::kChoice;
  const auto get = [](const Target& target) {
    const std::optional<Value> value = target.*kMember;
    return value ? std::optional(static_cast<double>(*value)) : std::nullopt;
  };
  const auto set = [](Target& target, double value) {
    using Plain = std::conditional_t<std::is_enum_v<Value>, int, Value>;
    target.*kMember = static_cast<Value>(static_cast<Plain>(value));
  };
  return {std::move(facts), get, set};
}

/// Refuses a value out of range, by name. Throws InputError.
template <class Target>
void check_ranges(const Options<Target>& options, const Target& target) {
  for (const Option<Target>& each : options) {
    if (const std::optional<double> value = each.get(target)) each.check(*value);
  }
}

}  // namespace capscale
