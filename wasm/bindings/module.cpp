// What the module says of itself. Typed in ../api/core.d.ts.
#include <emscripten/bind.h>
#include <malloc.h>

#include "formats/tables/mapping/meaning.hpp"
#include "host.hpp"
#include "model/limits.hpp"
#include "options.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

val entries_for(Goal goal) {
  val entries = val::array();
  for (const MethodEntry& method : catalogue()) {
    if (method.goal != goal) continue;
    val entry = val::object();
    entry.set("name", js_text(method.name));
    entry.set("summary", js_text(method.summary));
    entry.set("algorithm", js_text(method.algorithm));
    entry.set("parameters", js_texts(method.parameters));
    entry.set("defaults", js_options(completed(goal, {.method = std::string(method.name)})));
    entries.call<void>("push", entry);
  }
  return entries;
}

val meanings_by_kind() {
  val kinds = val::object();
#ifndef CAPSCALE_STARTER  // The page's first screen reads no tables: see ../CMakeLists.txt.
  for (int number = 0; number <= static_cast<int>(TableKind::kFailures); ++number) {
    const auto kind = static_cast<TableKind>(number);
    std::vector<std::string_view> names;
    for (const Meaning meaning : meanings_of(kind)) names.push_back(name_in(kind, meaning));
    if (!names.empty()) kinds.set(js_text(name_of(kind)), js_texts(names));
  }
#endif
  return kinds;
}

val describe() {
  val description = val::object();
  description.set("methods", entries_for(Goal::kSolve));
  description.set("relaxations", entries_for(Goal::kBound));
  description.set("options", js_option_tables());
  description.set("formats", js_texts(writable_formats()));
  description.set("meanings", js_texts(meaning_names()));
  description.set("meaningsOf", meanings_by_kind());
  description.set("version", js_text(solver_version()));
  description.set("generatorVersion", kGeneratorVersion);
  return description;
}

std::size_t bytes_in_use() { return mallinfo().uordblks; }

std::size_t max_file_bytes() { return kMaxFileBytes; }

}  // namespace

EMSCRIPTEN_BINDINGS(description) {
  emscripten::function("describe", &describe);
  emscripten::function("bytesInUse", &bytes_in_use);
  emscripten::function("maxFileBytes", &max_file_bytes);
}

}  // namespace capscale
