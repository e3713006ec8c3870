// What each format provides. A new one is a file that defines a Format, and a line in the table of
// formats.cpp.
#pragma once

#include <string_view>
#include <vector>

#include <optional>
#include "formats/formats.hpp"
#include "formats/text/source.hpp"

namespace capscale {

struct Format {
  std::string_view name;
  /// Null, like `read`, where the format is only written. It is asked only about files that the
  /// formats before it in the table have declined.
  bool (*recognises)(const Source&) = nullptr;
  /// Gets one source, unless `spans_files`.
  InstanceData (*read)(const std::vector<Source>&, const ReadOptions&, Notices&) = nullptr;
  /// Null where the format is only read.
  Writing (*write)(const Instance&, const WriteOptions&) = nullptr;
  bool spans_files = false;
  /// Otherwise `write` never sees a wide instance.
  bool holds_wide = false;
  /// One file that it recognises claims all that come with it.
  bool has_unmarked_files = false;

  /// Its files are rows of numbers with no mark of the format, as a table may be too.
  bool is_bare() const { return name == "dow" || name == "dat" || name == "orlib"; }
};

struct Proposal;

/// The two halves of `read_instance`. Each throws InputError.
struct OpenFiles {
  std::vector<Source> sources;
  Format format;          // Without a name where none is recognised. Reading then says so.
  std::string_view name;  // The format's, or "xlsx".
  ReadOptions options;    // With any mapping as UTF-8, also one that came among the files.
};
OpenFiles open_files(const std::vector<InputFile>& files, const Decoder& decoder,
                     const ReadOptions& options, Notices& notices);
/// Tables leave their mapping in `proposal`, even where they cannot be read.
Instance read_open_files(const OpenFiles& opened, Notices& notices,
                         std::optional<Proposal>* proposal = nullptr);

/// What `csv_format` reads with.
InstanceData read_tables(const std::vector<Source>& sources, const ReadOptions& options,
                         Notices& notices, std::optional<Proposal>& proposal);

/// Whether the files are tables without a mapping, or in no known format. Where such files are
/// refused, a front offers a mapping and a template in its own words.
bool lacks_mapping(const std::vector<InputFile>& files, const Decoder& decoder,
                   const ReadOptions& options);

/// For an instance that a format cannot hold: names the feature, and the formats that can.
[[noreturn]] void refuse_wide(const Instance& instance, std::string_view format);

Format json_format();
Format sndlib_format();
Format tntp_format();
Format flowty_format();
Format csv_format();
Format orlib_format();
Format dat_format();
Format dow_format();
Format lp_format();
Format mps_format();

}  // namespace capscale
