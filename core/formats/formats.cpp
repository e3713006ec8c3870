#include "formats/formats.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/foreign.hpp"
#include "formats/format.hpp"
#include "formats/globe.hpp"
#include "formats/json/record_lists.hpp"
#include "formats/tables/guessing/proposal.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "formats/workbook/workbook.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/wide_feature.hpp"

namespace capscale {
namespace {

/// A file is in the first format that recognises it.
auto all_formats() {
#ifdef CAPSCALE_STARTER  // The page's first screen: see wasm/CMakeLists.txt.
  return std::array{json_format()};
#else
  return std::array{json_format(),  sndlib_format(), tntp_format(), flowty_format(), csv_format(),
                    orlib_format(), dat_format(),    dow_format(),  lp_format(),     mps_format()};
#endif
}

InstanceData refuse_unknown(const std::vector<Source>& sources, const ReadOptions& /*options*/,
                            Notices& /*notices*/) {
  const Source& source = sources[0];
  std::string_view rest = source.text;
  while (!rest.empty()) {
    const std::string_view line = trimmed(take_line(rest));
    if (line.empty() || line.starts_with('#')) continue;
    source.refuse(
        line, {"files.unknown",
               "the format is not recognised: expected the counts \"nodes arcs commodities\", "
               "a header such as \"from,to,unit_cost,capacity,fixed_cost\", \"p fcmcf\" or JSON"});
  }
  source.refuse({"files.only_comments", "the file is empty, but for comments"});
}

constexpr Format kUnknownFormat{.read = refuse_unknown};

Format format_of(const Source& source) {
  for (const Format& format : all_formats()) {
    if (!source.sheet.empty() && format.name != "csv") continue;
    if (format.recognises != nullptr && format.recognises(source)) return format;
  }
  return kUnknownFormat;
}

InstanceData read_sources(const OpenFiles& opened, Notices& notices,
                          [[maybe_unused]] std::optional<Proposal>* proposal) {
  const auto& [sources, format, name, options] = opened;
  try {
#ifndef CAPSCALE_STARTER
    if (proposal != nullptr && format.name == "csv")
      return read_tables(sources, options, notices, *proposal);
#endif
    return format.read(sources, options, notices);
  } catch (const InputError&) {
    // Another tool's file may pass for ours at first sight. It is named only now, so that no
    // title or node's name can get a good file refused.
    const bool marked =
        format.name == "json" || format.name == "sndlib" || name == "xlsx" || options.mapping;
    const auto advice = marked ? std::nullopt : foreign_text(sources[0].text);
    if (advice) sources[0].refuse(*advice);
    throw;
  }
}

#ifndef CAPSCALE_STARTER
bool is_whole_instance(const Source& source, const Format& format) {
  try {
    Notices ignored;
    format.read({source}, {}, ignored);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// Among several files, rows of numbers that are no instance by themselves are in no format.
Format format_among_several(const Source& source) {
  const Format format = format_of(source);
  if (format.is_bare() && !is_whole_instance(source, format)) return kUnknownFormat;
  if (format.name.empty()) {
    if (const auto advice = foreign_text(source.text)) source.refuse(*advice);
  } else if (!format.spans_files) {
    source.refuse({"files.whole",
                   "this {0} file is a whole instance; several files must be the CSV tables of one",
                   format.name});
  }
  return format;
}

/// Beside a table, a file in no format is a table too.
Format common_format(const std::vector<Source>& sources, Notices& notices) {
  for (const Format& format : all_formats()) {
    if (format.has_unmarked_files && std::any_of(sources.begin(), sources.end(), format.recognises))
      return format;
  }
  if (sources.size() == 1) return format_of(sources[0]);
  Format common = kUnknownFormat;
  const Source* unknown = nullptr;
  for (const Source& source : sources) {
    const Format format = format_among_several(source);
    if (format.name.empty()) {
      unknown = &source;
    } else if (common.name.empty() || common.name == format.name) {
      common = format;
    } else {
      source.refuse({"files.mixed", "this {0} file does not go with the {1} file before it",
                     format.name, common.name});
    }
  }
  if (unknown != nullptr && !common.name.empty() && common.name != "csv")
    refuse_unknown({*unknown}, {}, notices);
  return common;
}

/// By its text, so that a large instance is not parsed for this.
bool is_mapping(const Source& source) {
  const std::string_view text = source.text;
  const std::size_t value = text.find("\"capscale-mapping\"");
  if (value == std::string_view::npos || !json_format().recognises(source)) return false;
  return text.substr(0, text.find_last_not_of(" \t\r\n:", value - 1) + 1).ends_with("\"format\"");
}

void take_mapping(OpenFiles& opened, Source json) {
  if (opened.options.mapping)
    json.refuse({"files.two_mappings", "this is a second mapping; give one"});
  opened.options.mapping = {json.name.empty() ? "the mapping" : json.name, std::move(json.text)};
}

/// Under a mapping, any text is tables unless it bears the mark of a format that has none.
void take_as_tables(OpenFiles& opened) {
  if (opened.sources.empty()) {
    Source{opened.options.mapping->name}.refuse(
        {"files.only_mapping", "this is a mapping; give the files that it describes with it"});
  }
  for (Source& source : opened.sources) {
    const std::string_view format = format_of(source).name;
    if (format != "json" && format != "sndlib" && format != "tntp") continue;
    std::optional<Source> tables = format == "json" ? records_as_tables(source) : std::nullopt;
    if (!tables) source.refuse({"files.no_tables", "a {0} file has no tables to map", format});
    source = std::move(*tables);
    opened.name = format;
  }
  opened.format = csv_format();
}
#endif

/// An option that would change the problem is never passed over.
void check_options(std::string_view format, const ReadOptions& options, Notices& notices) {
  if (options.sndlib_model && format != "sndlib") {
    notices.push_back(
        {"files.no_sndlib", "ignored the SNDlib model, as this is no SNDlib network"});
  }
  if ((options.fixed_cost_factor || options.capacity_factor) && format != "tntp") {
    throw InputError(
        {"files.no_tntp",
         "the fixed cost factor and the capacity factor are for TNTP networks, and this is {0}",
         format});
  }
  if (!options.columns.empty() && format != "csv" && format != "json") {
    throw InputError(
        {"files.no_columns", "a {0} file has no headings to give a meaning to", format});
  }
  if (!options.answers.empty() && format != "csv") {
    throw InputError(
        {"files.no_answers", "a {0} file has no tables to answer questions about", format});
  }
}

#ifndef CAPSCALE_STARTER
/// Tables see to their own notes. In other formats a comment is no more than a remark.
void note_rules_in_comments(const Source& source, Notices& notices) {
  for (std::string_view rest = source.text; !rest.empty();) {
    const std::string_view line = trimmed_left(take_line(rest));
    if (!line.starts_with('#') && !line.starts_with('~')) continue;
    if (outside_rule_in(line)) source.note(notices, line, unread_note(line));
  }
}
#endif

/// Tables refuse such a position. Here it may be in a stored instance, which must open.
void note_position_off_globe(const InstanceData& data, const Source& source, Notices& notices) {
  for (const Node& node : data.nodes) {
    if (!data.geographic || !is_off_globe(node)) continue;
    return source.note(notices, {"node.off_globe",
                                 "the node {0} has longitude {1} and latitude {2}, which is no "
                                 "place on the globe, so no map is drawn",
                                 cited(node.name), node.position->x, node.position->y});
  }
}

void note_uncounted_node(const Instance& instance, const Source& source, Notices& notices) {
  for (const DesignLimit& limit : instance.data().design_limits) {
    for (const int n : limit.nodes) {
      if (instance.node(n).fixed_cost) continue;
      return source.note(notices, {"node.uncounted",
                                   "a limit lists {0}, which is no site and so does not count; a "
                                   "fixed cost, even of 0, makes it one",
                                   cited(instance.node(n).name)});
    }
  }
}

void make_two_way(InstanceData& data, Direction direction) {
  const auto is_one_way = [](const Arc& arc) { return arc.direction == Direction::kOneWay; };
  if (!std::all_of(data.arcs.begin(), data.arcs.end(), is_one_way)) return;
  for (Arc& arc : data.arcs) arc.direction = direction;
}

}  // namespace

OpenFiles open_files(const std::vector<InputFile>& files, const Decoder& decoder,
                     const ReadOptions& options, Notices& notices) {
  if (files.empty()) throw InputError({"files.none", "no file was given"});
  OpenFiles opened{.options = options};
#ifdef CAPSCALE_STARTER
  opened.sources.push_back(decoded(files[0], decoder, notices));
  opened.format = format_of(opened.sources[0]);
#else
  opened.options.mapping.reset();
  if (options.mapping) take_mapping(opened, decoded(*options.mapping, decoder, notices));
  for (const InputFile& file : files) {
    if (is_workbook(file.bytes)) {
      for (Source& sheet : sheets_of(file, decoder, notices))
        opened.sources.push_back(std::move(sheet));
      opened.name = "xlsx";
    } else if (Source source = decoded(file, decoder, notices); is_mapping(source)) {
      take_mapping(opened, std::move(source));
    } else {
      opened.sources.push_back(std::move(source));
    }
  }
  if (opened.options.mapping) {
    take_as_tables(opened);
  } else {
    opened.format = common_format(opened.sources, notices);
  }
  if (opened.format.name == "json") {
    if (std::optional<Source> tables = records_as_tables(opened.sources[0])) {
      opened.sources[0] = std::move(*tables);
      opened.name = std::exchange(opened.format, csv_format()).name;
    }
  }
#endif
  if (opened.name.empty()) opened.name = opened.format.name;
  return opened;
}

Instance read_open_files(const OpenFiles& opened, Notices& notices,
                         std::optional<Proposal>* proposal) {
  const ReadOptions& options = opened.options;
  if (!opened.format.name.empty()) check_options(opened.format.name, options, notices);
  InstanceData data = read_sources(opened, notices, proposal);
#ifndef CAPSCALE_STARTER
  for (const Source& source : opened.sources) {
    if (opened.format.name != "csv") note_rules_in_comments(source, notices);
  }
#endif
  note_position_off_globe(data, opened.sources[0], notices);
  if (options.two_way) make_two_way(data, *options.two_way);
  Instance instance(std::move(data));
  note_uncounted_node(instance, opened.sources[0], notices);
  return instance;
}

Reading read_instance(const std::vector<InputFile>& files, const Decoder& decoder,
                      const ReadOptions& options) {
  Notices notices;
  const OpenFiles opened = open_files(files, decoder, options, notices);
  Instance instance = read_open_files(opened, notices);
  return {std::move(instance), std::string(opened.name), std::move(notices)};
}

bool lacks_mapping(const std::vector<InputFile>& files, const Decoder& decoder,
                   const ReadOptions& options) {
  try {
    Notices ignored;
    const OpenFiles opened = open_files(files, decoder, options, ignored);
    if (opened.format.name.empty()) return !foreign_text(opened.sources[0].text);
    return opened.format.name == "csv" && !opened.options.mapping;
  } catch (const InputError&) {
    return false;
  }
}

void refuse_wide(const Instance& instance, std::string_view format) {
  throw InputError(
      {"write.wide", "{0}, which the {1} format cannot hold; write json, csv, lp or mps",
       instance.has_rules() ? first_rule(instance.data()) : first_wide_feature(instance.data()),
       format});
}

Writing write_instance(const Instance& instance, std::string_view format,
                       const WriteOptions& options) {
  std::vector<Message> known;
  for (const Format& candidate : all_formats()) {
    if (candidate.write == nullptr) continue;
    known.emplace_back(candidate.name);
    if (candidate.name != format) continue;
    if (instance.is_wide() && !candidate.holds_wide) refuse_wide(instance, format);
    Writing writing = candidate.write(instance, options);
    if (candidate.read != nullptr && writing.text.size() > kMaxFileBytes) {
      writing.notices.push_back(
          {"write.too_large", "the file is past the limit of size, and cannot be read back"});
    }
    return writing;
  }
  throw InputError(
      {"write.unknown", "unknown format {0}; expected one of {1}", cited(format), listed(known)});
}

std::vector<std::string> writable_formats() {
  std::vector<std::string> names;
  for (const Format& format : all_formats()) {
    if (format.write != nullptr) names.emplace_back(format.name);
  }
  return names;
}

}  // namespace capscale
