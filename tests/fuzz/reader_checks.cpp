#include "fuzz/reader_checks.hpp"

#include <cstdio>
#include <cstdlib>
#include <optional>
#include <vector>

#include "formats/preview.hpp"
#include "formats/tables/mapping/mapping_json.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "model/errors.hpp"
#include "system/iconv_decoder.hpp"

namespace capscale::testing {
namespace {

void require(bool holds, const char* claim, const std::string& text) {
  if (holds) return;
  static_cast<void>(std::fprintf(stderr, "Not so: %s\n%s\n", claim, text.c_str()));
  std::abort();
}

void check_message(const std::string& message) {
  require(first_invalid_byte(message) == std::string::npos, "a message is UTF-8", message);
  require(message.find('\x1B') == std::string::npos, "a message has no escape code", message);
}

/// The answers to what a reader would ask of every file.
ReadOptions options_for(const Format& format) {
  if (format.name == "tntp") return {.fixed_cost_factor = 2};
  return {.sndlib_model = "U-U-S-Y-C-A-N-N"};
}

/// Recognition would keep most damaged files from the reader under test, so it is passed over.
std::optional<Instance> read_as(const Format& format, const std::vector<InputFile>& files) {
  try {
    Notices notices;
    std::vector<Source> sources;
    sources.reserve(files.size());
    for (const InputFile& file : files)
      sources.push_back(decoded(file, decode_with_iconv, notices));
    return Instance(format.read(sources, options_for(format), notices));
  } catch (const InputError& error) {
    check_message(error.what());
    return std::nullopt;
  }
}

void check_round_trip(const Format& format, const Instance& instance) {
  if (format.write == nullptr) return check_round_trip(json_format(), instance);
  if (format.name == "dat" && instance.commodity_count() == 0) return;  // The writer refuses it.
  if (instance.node_count() > 1000) return;  // Slow, and only more of the same.
  const std::string text = format.write(instance, {}).text;
  const Reading again = read_instance({{"", text}});  // A refusal here is a finding too.
  require(again.format == format.name, "the format is recognised", text);
  require(instance_hash(again.instance) == instance_hash(instance), "the numbers return", text);
  if (format.name == "csv" || format.name == "json") {
    require(again.instance.data().nodes == instance.data().nodes, "the nodes return", text);
  }
}

std::vector<InputFile> files_in(const std::string& bytes, const Format& format) {
  std::vector<InputFile> files(1);
  for (const char byte : bytes) {
    if (byte == '\x1C' && format.spans_files) {
      files.emplace_back();
    } else {
      files.back().bytes += byte;
    }
  }
  return files;
}

}  // namespace

void check_workbook(const std::string& bytes) {
  const Preview preview = preview_files({{"", bytes}}, decode_with_iconv, {});
  for (const Message& notice : preview.notices) check_message(notice.text());
  if (preview.error) check_message(preview.error->what());
  if (preview.instance && preview.format == "xlsx")
    check_round_trip(csv_format(), *preview.instance);
}

void check_mapping(const std::string& bytes) {
  std::vector<InputFile> files = files_in(bytes, csv_format());
  const InputFile json = files[0];
  if (files.size() > 1) files.erase(files.begin());
  std::string text;
  try {
    text = mapping_text(mapping_in({json.name, json.bytes}));
  } catch (const InputError& error) {
    return check_message(error.what());
  }
  // A refusal here is a finding too.
  require(mapping_text(mapping_in({"", text})) == text, "the mapping returns", text);
  const Preview preview = preview_files(files, decode_with_iconv, {.mapping = json});
  for (const Message& notice : preview.notices) check_message(notice.text());
  if (preview.error) check_message(preview.error->what());
  if (preview.instance) check_round_trip(json_format(), *preview.instance);
}

void check_reader(const Format& format, const std::string& bytes) {
  const std::vector<InputFile> files = files_in(bytes, format);
  try {
    for (const std::string& notice : texts(read_instance(files, decode_with_iconv).notices)) {
      check_message(notice);
    }
  } catch (const InputError& error) {
    check_message(error.what());
  }
  if (const std::optional<Instance> instance = read_as(format, files)) {
    check_round_trip(format, *instance);
  }
}

}  // namespace capscale::testing
