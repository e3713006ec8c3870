#include "formats/formats.hpp"

#include <array>
#include <utility>

#include "formats/foreign.hpp"
#include "formats/format.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

/// A file is in the first format that recognises it.
auto all_formats() {
#ifdef CAPSCALE_STARTER  // The page's first screen: see wasm/CMakeLists.txt.
  return std::array{json_format()};
#else
  return std::array{json_format(), sndlib_format(), flowty_format(), csv_format(),
                    dat_format(),  dow_format(),    lp_format(),     mps_format()};
#endif
}

[[noreturn]] void refuse_unknown(const Source& source) {
  std::string_view rest = source.text;
  while (!rest.empty()) {
    const std::string_view line = trimmed(take_line(rest));
    if (line.empty() || line.starts_with('#')) continue;
    source.refuse(
        line,
        "the format is not recognised: expected the counts \"nodes arcs commodities\", "
        "a header such as \"from,to,unit_cost,capacity,fixed_cost\", \"p fcmcf\" or JSON");
  }
  source.refuse("the file is empty, but for comments");
}

Format format_of(const Source& source) {
  for (const Format& format : all_formats()) {
    if (format.recognises == nullptr || !format.recognises(source)) continue;
    return format;
  }
  if (const auto advice = foreign_text(source.text)) source.refuse(std::string(*advice));
  refuse_unknown(source);
}

InstanceData read_sources(const Format& format, const std::vector<Source>& sources,
                          const ReadOptions& options, Notices& notices) {
  try {
    return format.read(sources, options, notices);
  } catch (const InputError&) {
    // Another tool's file may pass for ours at first sight. It is named only now, so that no
    // title or node's name can get a good file refused.
    const auto advice = format.name == "json" || format.name == "sndlib"
                            ? std::nullopt
                            : foreign_text(sources[0].text);
    if (advice) sources[0].refuse(std::string(*advice));
    throw;
  }
}

}  // namespace

Reading read_instance(const std::vector<InputFile>& files, const Decoder& decoder,
                      const ReadOptions& options) {
  if (files.empty()) throw InputError("no file was given");
  Notices notices;
  std::vector<Source> sources;
  Format format;
  for (const InputFile& file : files) {
    const Source& source = sources.emplace_back(decoded(file, decoder, notices));
    const Format earlier = std::exchange(format, format_of(source));
    if (files.size() > 1 && !format.spans_files) {
      source.refuse("this " + std::string(format.name) +
                    " file is a whole instance; several files must be the CSV tables of one");
    }
    if (sources.size() > 1 && format.name != earlier.name) {
      source.refuse({"files.mixed", "this {0} file does not go with the {1} file before it",
                     format.name, earlier.name});
    }
  }
  if (options.sndlib_model && format.name != "sndlib") {
    notices.push_back(
        {"files.no_sndlib", "ignored the SNDlib model, as this is no SNDlib network"});
  }
  InstanceData data = read_sources(format, sources, options, notices);
  return {Instance(std::move(data)), std::string(format.name), std::move(notices)};
}

void refuse_wide(const Instance& instance, std::string_view format) {
  throw InputError({"write.wide",
                    "{0}, which the {1} format cannot hold; write json, csv, lp or mps",
                    instance.wide_feature(), format});
}

Writing write_instance(const Instance& instance, std::string_view format,
                       const WriteOptions& options) {
  std::string known;
  for (const Format& candidate : all_formats()) {
    if (candidate.write == nullptr) continue;
    known.append(known.empty() ? "" : ", ").append(candidate.name);
    if (candidate.name != format) continue;
    if (instance.is_wide() && !candidate.holds_wide) refuse_wide(instance, format);
    Writing writing = candidate.write(instance, options);
    if (candidate.read != nullptr && writing.text.size() > kMaxFileBytes) {
      writing.notices.emplace_back("the file is past the limit of size, and cannot be read back");
    }
    return writing;
  }
  throw InputError("unknown format " + cited(format) + "; expected one of " + known);
}

std::vector<std::string> writable_formats() {
  std::vector<std::string> names;
  for (const Format& format : all_formats()) {
    if (format.write != nullptr) names.emplace_back(format.name);
  }
  return names;
}

}  // namespace capscale
