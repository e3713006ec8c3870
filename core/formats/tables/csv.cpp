// People's own tables, in one file or several, or in the sheets of a workbook. They are read
// through a mapping: the user's, or else the one that the guesser proposes.
#include <optional>
#include <utility>

#include "formats/format.hpp"
#include "formats/tables/csv_writer.hpp"
#include "formats/tables/guessing/proposal.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/mapping/mapping_json.hpp"
#include "formats/tables/reading/reader.hpp"

namespace capscale {
namespace {

bool recognises(const Source& source) {
  return !source.sheet.empty() || separator_of(source.text).has_value();
}

/// One that is well formed is kept even where it is refused, so that a preview can show it.
void read_given_mapping(const ReadOptions& options, std::optional<Proposal>& proposal) {
  Mapping unchecked;
  try {
    proposal = Proposal{mapping_in({options.mapping->name, options.mapping->bytes}, &unchecked)};
  } catch (const InputError&) {
    if (unchecked.tables.empty()) throw;
    proposal = Proposal{std::move(unchecked)};
    // The options may give the meanings that it lacks. Applying them checks it again.
    if (options.columns.empty() || !proposal->mapping.open.empty()) throw;
  }
  apply_options(options, proposal->mapping);
}

InstanceData read(const std::vector<Source>& sources, const ReadOptions& options,
                  Notices& notices) {
  std::optional<Proposal> proposal;
  return read_tables(sources, options, notices, proposal);
}

Writing write(const Instance& instance, const WriteOptions& /*options*/) {
  Writing out{csv_tables(instance)};
  if (instance.arc_count() == 0 || instance.commodity_count() == 0) {
    out.notices.push_back(
        {"write.empty_table", "a table has no rows, and must be filled before it can be read"});
  }
  return out;
}

}  // namespace

InstanceData read_tables(const std::vector<Source>& sources, const ReadOptions& options,
                         Notices& notices, std::optional<Proposal>& proposal) {
  if (options.mapping) {
    read_given_mapping(options, proposal);
  } else {
    proposal = propose_mapping(sources, options, notices);
    if (!proposal->questions.empty()) ask(*proposal->source, proposal->spot, proposal->questions);
  }
  return read_mapped(sources, proposal->mapping, notices);
}

Format csv_format() {
  return {.name = "csv",
          .recognises = recognises,
          .read = read,
          .write = write,
          .spans_files = true,
          .holds_wide = true};
}

}  // namespace capscale
