// The guesser. It proposes a mapping with its reasons, and asks where two readings are plausible.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "formats/preview.hpp"
#include "formats/questions.hpp"
#include "formats/tables/mapping/mapping.hpp"
#include "formats/text/source.hpp"

namespace capscale {

struct Proposal {
  Mapping mapping;
  /// The tables under the numbers that options and questions give them.
  std::vector<PreviewTable> tables;
  std::vector<Question> questions;
  /// The place of the first question.
  const Source* source = nullptr;
  std::optional<std::string_view> spot;
};

/// Throws InputError for a bad option, but never for a question. `without_rule` is for the tests,
/// which show that each rule's example needs it.
Proposal propose_mapping(const std::vector<Source>& sources, const ReadOptions& options,
                         Notices& notices, std::string_view without_rule = {});

/// In the order in which they are applied.
std::vector<std::string_view> rule_names();

/// The separator under which one of the first lines is a header.
std::optional<char> separator_of(std::string_view text);

}  // namespace capscale
