// Short ways to read tables with options, and to see what is asked.
#pragma once

#include "formats/preview.hpp"
#include "sample.hpp"

namespace capscale::testing {

inline const std::string kArcsHeader = "from,to,unit_cost,capacity,fixed_cost";

inline InstanceData data_of(const std::string& text, const ReadOptions& options = {}) {
  INFO(text);
  return read_instance({{"in", text}}, {}, options).instance.data();
}

inline Preview preview_of(const std::string& text, const ReadOptions& options = {}) {
  return preview_files({{"in", text}}, {}, options);
}

/// The sample, with a further column in one of its tables.
inline std::string with_column(const std::string& table, const std::string& heading,
                               const std::vector<std::string>& cells) {
  std::string text;
  std::size_t line = 0;
  for (const char byte : table) {
    if (byte == '\n') text += ',' + (line == 0 ? heading : cells.at(line - 1));
    line += byte == '\n' ? 1 : 0;
    text += byte;
  }
  return table == kArcsCsv ? text + '\n' + kDemandsCsv : kArcsCsv + '\n' + text;
}

/// Checks that there is a question with these words, and gives the options of that answer.
inline ReadOptions answer_to(const std::string& text, const std::string& words,
                             const std::string& label, ReadOptions options = {}) {
  INFO(text);
  const Preview preview = preview_of(text, options);
  INFO((preview.error ? preview.error->what() : "read"));
  REQUIRE(!preview.questions.empty());
  CHECK(preview.needs_review());
  CHECK_THAT(preview.questions[0].message.text(), Catch::Contains(words));
  for (const Answer& answer : preview.questions[0].answers) {
    if (answer.label != label) continue;
    for (const auto& column : answer.options.columns) options.columns.push_back(column);
    for (const auto& given : answer.options.answers) options.answers.push_back(given);
    if (answer.options.two_way) options.two_way = answer.options.two_way;
    return options;
  }
  FAIL("no answer is labelled " << label);
  return options;
}

inline InstanceData answered(const std::string& text, const std::string& words,
                             const std::string& label) {
  return data_of(text, answer_to(text, words, label));
}

inline const Node& node_named(const InstanceData& data, const std::string& name) {
  const auto found = std::find_if(data.nodes.begin(), data.nodes.end(),
                                  [&](const Node& node) { return node.name == name; });
  REQUIRE(found != data.nodes.end());
  return *found;
}

}  // namespace capscale::testing
