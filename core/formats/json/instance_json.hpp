#pragma once

#include <array>
#include <string>
#include <string_view>

#include "formats/formats.hpp"
#include "formats/text/source.hpp"

namespace capscale {

/// Of instances and of results: the oldest that holds the instance, so that earlier releases read
/// all that they can.
constexpr int kNewestVersion = 3;
inline int version_for(const Instance& instance) {
  return instance.has_rules() ? 3 : instance.is_wide() ? 2 : 1;
}

/// In the order of Direction and of ArcStatus.
constexpr std::array<std::string_view, 3> kDirectionNames{"one-way", "shared", "each-way"};
constexpr std::array<std::string_view, 3> kStatusNames{"candidate", "required", "forbidden"};
/// In place of a list of failures.
constexpr std::string_view kEachArc = "each-arc";

InstanceData read_instance_json(const Source& source, const ReadOptions& options, Notices& notices);

/// One line for each node, arc and commodity: easy to edit and to compare.
std::string instance_json(const Instance& instance);

}  // namespace capscale
