#include "system/inspection.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <vector>

#include <fmt/ranges.h>
#include "formats/preview.hpp"
#include "formats/summary.hpp"
#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/mapping/mapping_json.hpp"
#include "formats/text/characters.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using Phrases = std::vector<std::string>;

std::string cited_list(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : ", ") + cited(name);
  return text;
}

std::string sentence_of(const Phrases& phrases, const Message& reason) {
  const std::string text = fmt::format("{}", fmt::join(phrases, ", "));
  return reason.text().empty() ? text : text + " (" + reason.text() + ")";
}

std::string place_text(const MappedTable& table) {
  Phrases place;
  if (!table.file.empty()) place.push_back(printable(table.file));
  if (!table.sheet.empty()) place.push_back("sheet " + cited(table.sheet));
  place.push_back(table.range ? range_text(*table.range) : "constants");
  if (table.layout == Layout::kMatrix) place.emplace_back("a matrix");
  if (table.layout == Layout::kTransposed) place.emplace_back("a record in each column");
  return sentence_of(place, {});
}

std::string purpose_text(const MappedTable& table) {
  Phrases said{"Taken for " + std::string(name_of(table.describes))};
  if (table.describes == TableKind::kUnknown) said[0] = "Not read";
  if (!table.extends.empty()) said[0] = "Taken for further columns of " + cited(table.extends);
  if (table.built) said.emplace_back("all built already");
  if (table.two_way) said.emplace_back("all two-way");
  if (table.separate) said.emplace_back("which are other places than those of the same name");
  if (!table.covers.empty()) said.push_back("on " + cited_list(table.covers));
  if (!table.skip.empty()) said.push_back("without the rows " + cited_list(table.skip));
  return sentence_of(said, table.reason);
}

std::string column_label(const MappedColumn& column, Layout layout) {
  using From = ColumnPlace::From;
  if (column.from == From::kHeader) return "the headings";
  if (column.from == From::kCells) return "the cells";
  if (column.from == From::kValue) return "always " + cited(column.text);
  if (column.from == From::kFigure) return "the figure after " + cited(column.text);
  if (column.at < 0) return cited(column.heading);
  const std::string place = layout == Layout::kTransposed ? fmt::format("row {}", column.at + 1)
                                                          : column_letters(column.at);
  return column.heading.empty() ? place : place + ' ' + cited(column.heading);
}

std::string column_text(const MappedColumn& column, TableKind kind, double factor) {
  const bool is_read = column.meaning != Meaning::kNone;
  Phrases said{is_read ? std::string(name_in(kind, column.meaning)) : "ignored"};
  const std::string unit = unit_text(column.unit, column.meaning);
  if (!column.product.empty()) said[0] += " of " + cited(column.product);
  if (column.size > 0) said[0] += fmt::format(" of size {}", column.size);
  if (is_read && !unit.empty()) said.push_back("in " + unit);
  if (is_read && factor != 1) said.push_back("times " + readable_text(factor));
  if (column.per_distance) said.emplace_back("times the distance");
  if (!column.times.empty()) said.push_back("times " + cited(column.times));
  if (column.for_whole_demand) said.emplace_back("for the destination's whole demand");
  if (column.empty) said.push_back("with an empty cell as " + readable_text(*column.empty));
  for (const auto& [cell, meant] : column.replace)
    said.push_back("with " + cited(cell) + " as " + cited(meant));
  if (!column.refers_to.empty()) said.push_back("looked up in " + cited_list(column.refers_to));
  if (!column.only.empty()) said.push_back("only where it is " + cited_list(column.only));
  return sentence_of(said, column.reason);
}

std::string tables_text(const Preview& preview) {
  const Mapping& mapping = *preview.mapping;
  const Conversion conversion = conversion_of(mapping);
  std::string text;
  for (std::size_t t = 0; t < mapping.tables.size(); ++t) {
    const MappedTable& table = mapping.tables[t];
    std::string number;
    std::string more;
    for (std::size_t n = 0; n < preview.tables.size(); ++n) {
      const PreviewTable& shown = preview.tables[n];
      if (shown.mapped_table != static_cast<int>(t)) continue;
      number = fmt::format(" {},", n + 1);
      more =
          fmt::format("  {} {}.\n", shown.row_count, shown.row_count == 1 ? "record" : "records");
      if (!shown.missing.empty())
        more += fmt::format("  No column gives: {}.\n", fmt::join(shown.missing, ", "));
    }
    text += fmt::format("Table{} {}: {}\n  {}.\n{}", number, cited(table.name), place_text(table),
                        purpose_text(table), more);
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
      text += fmt::format("    {}: {}\n", column_label(table.columns[c], table.layout),
                          column_text(table.columns[c], table.describes, conversion.factors[t][c]));
    }
    text += '\n';
  }
  if (!mapping.sources.empty())
    text += "The sources are the nodes of " + cited_list(mapping.sources) + ".\n\n";
  if (mapping.two_way) {
    text += mapping.two_way == Direction::kShared
                ? "Both directions of a two-way link share its capacity.\n\n"
                : "Each direction of a two-way link has its whole capacity.\n\n";
  }
  return text;
}

std::string balance_line(const std::string& name, const SupplyBalance& balance) {
  return fmt::format("  {}: supply {}, demand {}\n", name,
                     balance.supply == kInfinity ? "unlimited" : readable_text(balance.supply),
                     readable_text(balance.demand));
}

std::string summary_text(const Instance& instance) {
  const InstanceSummary summary = summary_of(instance);
  std::string text = summary.sentence.text() + ".\n" + balance_line("In all", summary.overall);
  for (const SupplyBalance& balance : summary.balances) {
    if (instance.commodity_count() > 1) text += balance_line(printable(balance.name), balance);
  }
  return summary.warning ? text + "Warning: " + summary.warning->text() + ".\n" : text;
}

std::string questions_text(const std::vector<Question>& questions) {
  std::string text = "Still open:\n";
  for (const Question& question : questions) {
    const std::string table =
        question.table < 0 ? "" : fmt::format("table {}: ", question.table + 1);
    text += "  " + table + question.message.text() + '\n';
    for (const Answer& answer : question.answers)
      text += "    " + flags_text(answer.options) + '\n';
  }
  return text;
}

std::string inspection_text(const Preview& preview) {
  std::string text =
      preview.mapping ? tables_text(preview) : fmt::format("The format is {}.\n\n", preview.format);
  if (!preview.notices.empty())
    text += fmt::format("Ignored or assumed:\n  {}\n\n", fmt::join(texts(preview.notices), "\n  "));
  if (preview.instance) return text + summary_text(*preview.instance);
  if (!preview.questions.empty()) return text + questions_text(preview.questions);
  return text + "This cannot be read yet:\n" + preview.error->what() + '\n';
}

}  // namespace

FilesInspected inspected(const NetworkFiles& source) {
  const Preview preview = preview_files(source.files, source.decoder, source.options);
  if (preview.error && !preview.mapping && preview.questions.empty())
    throw InputError(*preview.error);
  FilesInspected found{std::string(preview.format), preview.instance.has_value(),
                       inspection_text(preview)};
  if (preview.mapping) {
    found.mapping = mapping_text(*preview.mapping);
    found.mapping_is_open = !preview.mapping->open.empty();
  }
  return found;
}

}  // namespace capscale
