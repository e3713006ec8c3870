// Problems and comparisons as bytes. A problem is saved as what it was made from, and made again:
// the instance alone would lose its notices, and the distances that only its files state.
#include <bit>
#include <charconv>
#include <cstdint>

#include "library/contents.hpp"

namespace capscale {
namespace {

constexpr std::string_view kSavedProblem = "capscale-saved-problem 1";
constexpr std::string_view kSavedComparison = "capscale-saved-comparison 1";

/// Writes or reads a sequence of fields, each as its length, a colon and its bytes. One function
/// thus lists a struct's fields for both directions.
class Archive {
 public:
  explicit Archive(std::string_view kind) { mark(kind); }
  Archive(std::string_view kind, std::string_view saved) : unread_(saved) { mark(kind); }

  std::string bytes() && { return std::move(written_); }

  void pass(std::string& text) {
    if (!unread_) {
      written_.append(std::to_string(text.size())).append(":").append(text);
      return;
    }
    const std::size_t colon = unread_->find(':');
    if (colon == std::string_view::npos) refuse();
    const std::uint64_t size = whole_in(unread_->substr(0, colon));
    if (size > unread_->size() - colon - 1) refuse();
    text = unread_->substr(colon + 1, size);
    unread_->remove_prefix(colon + 1 + size);
  }
  void pass(double& number) {
    number = std::bit_cast<double>(passed(std::bit_cast<std::uint64_t>(number)));
  }
  void pass(Direction& direction) {
    const std::uint64_t number = passed(static_cast<std::uint64_t>(direction));
    if (number > static_cast<std::uint64_t>(Direction::kEachWay)) refuse();
    direction = static_cast<Direction>(number);
  }
  void pass(InputFile& file) { pass_all(file.name, file.bytes); }
  void pass(std::pair<std::string, std::string>& pair) { pass_all(pair.first, pair.second); }
  void pass(NetworkFiles& source) {
    // A binding, so that a new option cannot be forgotten here.
    auto& [model, columns, two_way, cost_factor, capacity_factor, answers, mapping] =
        source.options;
    pass_all(source.files, model, columns, two_way, cost_factor, capacity_factor, answers, mapping);
  }
  template <class Item>
  void pass(std::optional<Item>& item) {
    if (passed(item ? 1 : 0) != 0) pass(item ? *item : item.emplace());
  }
  template <class Item>
  void pass(std::vector<Item>& items) {
    const std::uint64_t count = passed(items.size());
    for (std::size_t i = 0; i < count; ++i) pass(unread_ ? items.emplace_back() : items[i]);
  }
  template <class... Items>
  void pass_all(Items&... items) {
    (pass(items), ...);
  }

 private:
  [[noreturn]] static void refuse() {
    throw InputError("these bytes are damaged, or were not saved by this version of capscale");
  }

  static std::uint64_t whole_in(std::string_view digits) {
    std::uint64_t number = 0;
    const char* const last = digits.data() + digits.size();
    const auto [end, fault] = std::from_chars(digits.data(), last, number);
    if (fault != std::errc() || end != last) refuse();
    return number;
  }

  std::uint64_t passed(std::uint64_t number) {
    std::string digits = std::to_string(number);
    pass(digits);
    return whole_in(digits);
  }

  void mark(std::string_view kind) {
    std::string text(kind);
    pass(text);
    if (text != kind) refuse();
  }

  std::optional<std::string_view> unread_;
  std::string written_;
};

struct SavedProblem {
  NetworkFiles source{.decoder = decode_with_iconv};
  std::string instance{};  // As JSON, where there are no files.
  std::vector<double> supplies{};
  std::string changes{};

  void pass(Archive& archive) { archive.pass_all(source, instance, supplies, changes); }
};

struct SavedComparison {
  std::string problem{};
  std::string title{};
  std::string date{};
  std::vector<std::string> inputs{};
  std::vector<std::string> results{};
  std::vector<std::string> reasons{};  // A result has an infeasibility's lists shortened.

  void pass(Archive& archive) { archive.pass_all(problem, title, date, inputs, results, reasons); }
};

template <class Saved>
std::string bytes_of(std::string_view kind, Saved saved) {
  Archive archive(kind);
  saved.pass(archive);
  return std::move(archive).bytes();
}

template <class Saved>
Saved saved_in(std::string_view kind, std::string_view bytes) {
  Archive archive(kind, bytes);
  Saved saved;
  saved.pass(archive);
  return saved;
}

}  // namespace

inline namespace v1 {

std::string Problem::saved() const {
  const Problem base = unchanged();
  const NetworkFiles& source = base.contents_->source;
  return bytes_of(kSavedProblem, SavedProblem{source, source.files.empty() ? base.json() : "",
                                              base.contents_->supplies, changes_json()});
}

Problem Problem::restored(std::string_view saved) {
  return with_public_errors([&] {
    auto [source, instance, supplies, changes] = saved_in<SavedProblem>(kSavedProblem, saved);
    Contents contents = instance.empty() ? Contents::read(std::move(source))
                                         : Contents{{{read_instance({{"", instance}}).instance}}};
    if (!supplies.empty() && std::ssize(supplies) != contents.instance().commodity_count())
      throw InputError("the saved supplies are not those of the saved commodities");
    contents.supplies = std::move(supplies);
    Problem base(std::move(contents));
    if (changes.empty()) return base;
    return Contents::changed(base, changes_from_json({"the changes", changes}));
  });
}

std::string Comparison::saved() const {
  std::vector<std::string> reasons;
  for (const VariantAnswer& variant : variants()) reasons.push_back(variant.answer.infeasibility);
  return bytes_of(kSavedComparison,
                  SavedComparison{problem().saved(), title(), contents_->handover.date,
                                  contents_->job.inputs, contents_->results(), std::move(reasons)});
}

Comparison Comparison::restored(std::string_view saved) {
  return with_public_errors([&] {
    const auto [problem, title, date, inputs, results, reasons] =
        saved_in<SavedComparison>(kSavedComparison, saved);
    Contents contents = Contents::from(Problem::restored(problem), results, title);
    contents.handover.date = date;
    contents.job.inputs = inputs;
    for (std::size_t i = 0; i < reasons.size() && i < results.size(); ++i)
      contents.variants[i].answer.infeasibility = reasons[i];
    return Comparison(std::make_shared<const Contents>(std::move(contents)));
  });
}

}  // namespace v1
}  // namespace capscale
