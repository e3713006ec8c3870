// What the bindings ask of JavaScript. The other side is ../api/host.js.
#pragma once

#include <emscripten/val.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "model/errors.hpp"

namespace capscale {

using emscripten::val;

// Embind's own conversions of strings do not notice when memory runs out; these do.
val js_text(std::string_view utf8);
std::string bytes_of(const val& uint8_array);

template <class Text>
val js_texts(const std::vector<Text>& texts) {
  val list = val::array();
  for (const Text& text : texts) list.call<void>("push", js_text(text));
  return list;
}

val js_coded(const Message& message);
/// As `notices`, in English, and as `codedNotices`.
void set_notices(val& object, const Notices& notices);

std::optional<std::string> decode_with_host(std::string_view bytes, Encoding encoding);

/// As `coded` and, if it has one, `place`.
void describe_fault(val& object, const InputError& fault);

/// The C++ exception being handled, as a JavaScript Error.
val current_error();

/// A C++ exception means nothing to JavaScript, so every binding returns its error as a value.
template <class Action>
val or_error(const Action& action) {
  try {
    return action();
  } catch (...) {
    return current_error();
  }
}

}  // namespace capscale
