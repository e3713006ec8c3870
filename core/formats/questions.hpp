// What a reader asks where files can be read in more than one way. Options answer it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "formats/text/source.hpp"
#include "model/errors.hpp"

namespace capscale {

struct Answer {
  std::string label;
  ReadOptions options;
};

struct Question {
  std::string_view kind;  // A literal, such as "column" or "units".
  Message message;
  std::vector<Answer> answers{};
  /// The table and the column that it is about, or −1.
  int table = -1;
  int column = -1;
  /// Where the answer is a number: its option's name in JavaScript, and a value to offer.
  std::string_view number_option{};
  double suggested = 0;
};

/// Its message is the questions, with the flags that answer them.
class QuestionError : public InputError {
 public:
  QuestionError(const InputError& error, std::vector<Question> questions)
      : InputError(error), questions_(std::move(questions)) {}
  const std::vector<Question>& questions() const { return questions_; }

 private:
  std::vector<Question> questions_;
};

/// Throws QuestionError. `spot` is the place of the first question, if it has one.
[[noreturn]] void ask(const Source& source, std::optional<std::string_view> spot,
                      std::vector<Question> questions);

/// "shared" and "each-way".
std::vector<Answer> two_way_answers();

/// The command line's words for these options.
std::vector<std::string> flags_of(const ReadOptions& options);
/// The same, as one line for a shell.
std::string flags_text(const ReadOptions& options);

}  // namespace capscale
