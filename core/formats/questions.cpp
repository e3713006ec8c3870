#include "formats/questions.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/text/characters.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostShown = 6;

std::string shell_word(const std::string& word) {
  const auto plain = [](char byte) {
    return is_letter(byte) || is_digit(byte) || byte == '-' || byte == '.' || byte == '+';
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return word;
  if (word.find_first_of("\"$`\\!") == std::string::npos) return '"' + word + '"';
  std::string quoted = "'";
  for (const char byte : word) quoted += byte == '\'' ? "'\\''" : std::string(1, byte);
  return quoted + "'";
}

Message with_answers(const Question& question) {
  std::string flags;
  for (std::size_t i = 0; i < std::min(question.answers.size(), kMostShown); ++i) {
    flags += (i == 0 ? "" : " | ") + flags_text(question.answers[i].options);
  }
  if (flags.empty()) return question.message;
  return {"question.answers", "{0} Answer with: {1}", question.message, flags};
}

}  // namespace

void ask(const Source& source, std::optional<std::string_view> spot,
         std::vector<Question> questions) {
  try {
    const Message first = with_answers(questions[0]);
    if (spot) source.refuse(*spot, first);
    source.refuse(first);
  } catch (const InputError& error) {
    Message all = error.message();
    for (std::size_t i = 1; i < std::min(questions.size(), kMostShown); ++i) {
      all = {"question.also", "{0}\nalso: {1}", all, with_answers(questions[i])};
    }
    throw QuestionError(InputError(all, error.place()), std::move(questions));
  }
}

std::vector<Answer> two_way_answers() {
  return {{"shared", {.two_way = Direction::kShared}},
          {"each-way", {.two_way = Direction::kEachWay}}};
}

std::vector<std::string> flags_of(const ReadOptions& options) {
  std::vector<std::string> words;
  const auto add = [&words](const char* flag, std::string value) {
    words.emplace_back(flag);
    words.push_back(std::move(value));
  };
  if (const auto& file = options.mapping)
    add("--mapping", file->name.empty() ? "mapping.json" : file->name);
  for (const auto& [name, value] : options.answers) add("--answer", name + '=' + value);
  for (const auto& [heading, meaning] : options.columns) add("--column", heading + '=' + meaning);
  if (options.two_way) {
    add("--two-way", options.two_way == Direction::kShared ? "shared" : "each-way");
  }
  if (options.fixed_cost_factor) add("--fixed-cost-factor", exact_text(*options.fixed_cost_factor));
  if (options.capacity_factor) add("--capacity-factor", exact_text(*options.capacity_factor));
  if (options.sndlib_model) add("--sndlib-model", *options.sndlib_model);
  return words;
}

std::string flags_text(const ReadOptions& options) {
  std::string text;
  for (const std::string& word : flags_of(options)) {
    text += (text.empty() ? "" : " ") + shell_word(word);
  }
  return text;
}

}  // namespace capscale
