#include "formats/preview.hpp"

#include <algorithm>
#include <cstddef>

#include "formats/format.hpp"
#include "formats/tables/guessing/proposal.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

std::vector<PreviewTable> tables_in(const OpenFiles& opened, const ReadOptions& options) {
  Notices repeated;  // Reading gives them again.
  if (opened.format.name != "csv") return {};
  return propose_mapping(opened.sources, options, repeated).tables;
}

}  // namespace

bool Preview::needs_review() const {
  const auto doubtful = [this](const PreviewTable& table) {
    return (error && table.kind == "unknown") ||
           std::any_of(table.columns.begin(), table.columns.end(),
                       [this](const PreviewColumn& column) {
                         return column.how == "inferred" || (error && column.how == "option");
                       });
  };
  return !questions.empty() || std::any_of(tables.begin(), tables.end(), doubtful);
}

Preview preview_files(const std::vector<InputFile>& files, const Decoder& decoder,
                      const ReadOptions& options) {
  Preview preview;
  try {
    const OpenFiles opened = open_files(files, decoder, preview.notices);
    preview.format = opened.name;
    preview.tables = tables_in(opened, options);
    preview.instance = read_open_files(opened, options, preview.notices);
  } catch (const QuestionError& error) {
    preview.questions = error.questions();
    preview.error = error;
  } catch (const InputError& error) {
    preview.error = error;
  }
  return preview;
}

}  // namespace capscale
