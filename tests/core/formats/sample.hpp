// One small instance, stated as data and in each format, and short ways to read text.
#pragma once

#include <string>
#include <vector>

#include "formats/formats.hpp"
#include "model/errors.hpp"
#include "support/catch.hpp"
#include "system/iconv_decoder.hpp"

namespace capscale::testing {

inline const std::vector<Arc> kSampleArcs{
    {0, 1, 2.5, 60, 1200}, {1, 2, 4, 40, 800}, {0, 2, 9, 25, 2100}};
inline const std::vector<Commodity> kSampleCommodities{{0, 2, 35}, {1, 2, 22.5}};

inline const std::string kDow =
    "3 3 2\n1 2 2.5 60 1200\n2 3 4 40 800\n1 3 9 25 2100\n1 3 35\n2 3 22.5\n";
inline const std::string kDat =
    "3 3 2\n1 2 1200 60 2\n1 2.5 -1\n2 2.5 -1\n2 3 800 40 2\n1 4 -1\n2 4 -1\n"
    "1 3 2100 25 2\n1 9 -1\n2 9 -1\n1 1 35\n1 3 -35\n2 2 22.5\n2 3 -22.5\n";
inline const std::string kFlowty =
    "c a sample\np fcmcf 3 3 2\nk 0 2 35\nk 1 2 22.5\n"
    "a 0 1 2.5 60 1200\na 1 2 4 40 800\na 0 2 9 25 2100\n";
inline const std::string kArcsCsv =
    "from,to,unit_cost,capacity,fixed_cost\n"
    "Quay,Forge,2.5,60,1200\nForge,Bazaar,4,40,800\nQuay,Bazaar,9,25,2100\n";
inline const std::string kDemandsCsv =
    "origin,destination,demand\nQuay,Bazaar,35\nForge,Bazaar,22.5\n";
inline const std::string kCsv = kArcsCsv + "\n" + kDemandsCsv;
inline const std::string kJson = R"({"format": "capscale-instance", "version": 1,
"nodes": [{"name": "Quay"}, {"name": "Forge"}, {"name": "Bazaar"}],
"arcs": [{"from": "Quay", "to": "Forge", "unit_cost": 2.5, "capacity": 60, "fixed_cost": 1200},
{"from": "Forge", "to": "Bazaar", "unit_cost": 4, "capacity": 40, "fixed_cost": 800},
{"from": "Quay", "to": "Bazaar", "unit_cost": 9, "capacity": 25, "fixed_cost": 2100}],
"commodities": [{"origin": "Quay", "destination": "Bazaar", "demand": 35},
{"origin": "Forge", "destination": "Bazaar", "demand": 22.5}]}
)";

/// Replaces every occurrence, of which there must be one.
inline std::string with(std::string text, const std::string& old, const std::string& fresh) {
  REQUIRE(text.find(old) != std::string::npos);
  for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size())) {
    text.replace(at, old.size(), fresh);
  }
  return text;
}

inline Reading read_text(const std::string& bytes) {
  return read_instance({{"in", bytes}}, decode_with_iconv);
}

inline std::string joined(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

inline std::string joined(const Notices& notices) { return joined(texts(notices)); }

inline bool is_sample(const Instance& instance) {
  return instance.data().arcs == kSampleArcs && instance.data().commodities == kSampleCommodities &&
         !instance.has_commodity_costs() && !instance.has_commodity_limits();
}

/// Gives the notices.
inline std::string check_sample(const std::string& bytes) {
  INFO(bytes);
  const Reading reading = read_text(bytes);
  CHECK(is_sample(reading.instance));
  return joined(reading.notices);
}

/// `line` is 0 for a fault of the whole file.
inline void check_refusal(const std::string& bytes, int line, const std::string& words) {
  INFO(bytes.substr(0, 1000));
  try {
    read_text(bytes);
    FAIL_CHECK("read, though it should say: " << words);
  } catch (const InputError& error) {
    const std::string message = error.what();
    // The lines after the first only show the file.
    CHECK_THAT(message.substr(0, message.find('\n')), Catch::Contains(words));
    CHECK(error.place().line == line);
  }
}

}  // namespace capscale::testing
