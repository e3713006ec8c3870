#include "host.hpp"

#include <new>

#include "model/errors.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

val host() { return val::module_property("host"); }

/// Valid only until memory next grows.
val view_of(std::string_view bytes) {
  return val(emscripten::typed_memory_view(bytes.size(),
                                           reinterpret_cast<const unsigned char*>(bytes.data())));
}

const char* label_of(Encoding encoding) {
  if (encoding == Encoding::kUtf16Le) return "utf-16le";
  if (encoding == Encoding::kUtf16Be) return "utf-16be";
  return encoding == Encoding::kShiftJis ? "shift_jis" : "windows-1252";
}

val error_of(const char* kind, std::string_view message) {
  return host().call<val>("error", val(kind), js_text(message));
}

val js_place(const Place& place) {
  val object = val::object();
  object.set("file", js_text(place.file));
  object.set("line", place.line);
  object.set("column", place.column);
  object.set("excerpt", js_text(place.excerpt));
  return object;
}

}  // namespace

val js_text(std::string_view utf8) { return host().call<val>("text", view_of(utf8)); }

std::string bytes_of(const val& uint8_array) {
  std::string bytes(uint8_array["length"].as<std::size_t>(), '\0');
  view_of(bytes).call<void>("set", uint8_array);
  return bytes;
}

val js_coded(const Message& message) {
  return val::global("JSON").call<val>("parse", js_text(message_json(message)));
}

void set_notices(val& object, const Notices& notices) {
  val coded = val::array();
  for (const Message& notice : notices) coded.call<void>("push", js_coded(notice));
  object.set("notices", js_texts(texts(notices)));
  object.set("codedNotices", coded);
}

std::optional<std::string> decode_with_host(std::string_view bytes, Encoding encoding) {
  const val label(label_of(encoding));
  const val utf8 = host().call<val>("recode", view_of(bytes), label);
  if (utf8.isNull()) return std::nullopt;
  return bytes_of(utf8);
}

void describe_fault(val& object, const InputError& fault) {
  object.set("coded", js_coded(fault.message()));
  const Place& place = fault.place();
  if (place.line > 0 || !place.file.empty()) object.set("place", js_place(place));
}

val current_error() {
  try {
    throw;
  } catch (const InputError& fault) {
    val error = error_of("input", fault.what());
    describe_fault(error, fault);
    return error;
  } catch (const std::bad_alloc&) {
    return error_of("solver", "out of memory");
  } catch (const std::exception& fault) {
    return error_of("solver", fault.what());
  }
}

}  // namespace capscale
