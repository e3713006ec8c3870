// Flowty's format, after DIMACS: a letter opens each row, and nodes are numbered from 0.
#include <iterator>
#include <optional>
#include <utility>

#include "formats/benchmarks/numbered_file.hpp"
#include "formats/format.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

/// Rests on the "p" row, which only comments and a title may precede.
std::optional<WordRows> problem_row(std::string_view text) {
  constexpr int kMostTitleLines = 3;
  for (int titles = 0; titles <= kMostTitleLines && !text.empty();) {
    const std::string_view from_here = text;
    const std::string_view line = take_line(text);
    WordRows alone(line, line);
    if (!alone.advance()) continue;
    const Words& words = alone.words();
    const std::string kind = folded(words[0]);
    if (kind == "p" && words.size() >= 2 && (titles == 0 || folded(words[1]) == "fcmcf")) {
      WordRows rows(from_here, line);
      rows.advance();
      return rows;
    }
    if (kind != "c") ++titles;
  }
  return std::nullopt;
}

bool recognises_flowty(const Source& source) {
  const std::optional<WordRows> rows = problem_row(source.text);
  if (!rows) return false;
  const std::string problem = folded(rows->words()[1]);
  return problem == "fcmcf" || problem == "mcf" || problem == "min" || problem == "max";
}

InstanceData read_flowty(const std::vector<Source>& sources, const ReadOptions& /*options*/,
                         Notices& notices) {
  const Source& source = sources[0];
  std::optional<WordRows> header = problem_row(source.text);
  if (!header) {
    source.refuse({"flowty.no_header", "expected the row \"p fcmcf nodes arcs commodities\""});
  }
  if (const std::string_view problem = header->words()[1]; folded(problem) != "fcmcf") {
    source.refuse(problem, {"flowty.other_problem",
                            "this is a DIMACS-style file of the problem {0}, which has no fixed "
                            "costs; expected \"fcmcf\"",
                            cited(problem)});
  }
  NumberedFile file(source, std::move(*header), 2, notices);
  InstanceData data;
  while (file.rows().advance()) {
    const std::string_view first = file.rows().words()[0];
    const std::string kind = folded(first);
    if (kind == "a") {
      if (std::ssize(data.arcs) == file.arc_count()) {
        file.refuse_surplus(file.arc_count(), "arc", "arcs");
      }
      file.expect_words(6, "\"a from to unit_cost capacity fixed_cost\"");
      data.arcs.push_back(file.arc(std::span(file.rows().words()).subspan(1)));
    } else if (kind == "k") {
      if (std::ssize(data.commodities) == file.commodity_count()) {
        file.refuse_surplus(file.commodity_count(), "commodity", "commodities");
      }
      file.expect_words(4, "\"k origin destination demand\"");
      data.commodities.push_back(file.commodity(std::span(file.rows().words()).subspan(1)));
    } else if (kind != "c") {
      source.refuse(first,
                    {"flowty.row", "expected \"a\", \"k\" or \"c\" to open the row, found {0}",
                     cited(first)});
    }
  }
  file.expect_all_rows(data);
  file.finish(data, /*always_from_zero=*/true);
  return data;
}

Writing write_flowty(const Instance& instance, const WriteOptions& /*options*/) {
  Writing out{"p fcmcf " + count_words(instance) + '\n'};
  for (const Commodity& commodity : instance.data().commodities) {
    out.text += "k " + commodity_words(commodity, 0) + '\n';
  }
  for (const Arc& arc : instance.data().arcs) out.text += "a " + arc_words(arc, 0) + '\n';
  note_lost_arc_details(instance, out.notices);
  note_lost_nodes(instance, 0, out.notices);
  return out;
}

}  // namespace

Format flowty_format() { return {"flowty", recognises_flowty, read_flowty, write_flowty}; }

}  // namespace capscale
