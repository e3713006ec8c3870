#include "model/option.hpp"

#include "model/errors.hpp"

namespace capscale {

std::string OptionFacts::spelt_with(char joint) const {
  std::string words;
  for (const char letter : name) {
    const bool capital = letter >= 'A' && letter <= 'Z';
    if (capital) words += joint;
    words += capital ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return words;
}

void OptionFacts::check(double value) const {
  if (!range) return;
  const auto [least, most, excludes_least] = *range;
  if ((excludes_least ? value > least : value >= least) && value <= most) return;
  if (excludes_least) {
    throw InputError({"option.above", "{0} must be above {1} and at most {2}, not {3}",
                      spelt_with('-'), least, most, value});
  }
  throw InputError({"option.between", "{0} must be from {1} to {2}, not {3}", spelt_with('-'),
                    least, most, value});
}

}  // namespace capscale
