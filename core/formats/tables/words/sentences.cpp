#include "formats/tables/words/sentences.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/lexicon.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using namespace sense;
using Words = std::vector<Word>;

constexpr std::size_t kLongestNote = 2000;
constexpr std::string_view kDenials =
    " mustnot notallowed notpermitted "
    " no not never cannot without nicht kein keine ohne pas sans non sin nao niet geen ";
constexpr std::string_view kRestrictions =
    " only except unless some but nur ausser einige sauf seulement certains solo excepto salvo "
    "algunos tranne alcuni behalve ";
constexpr std::string_view kSplitting =
    " split splitting splittable divided geteilt aufgeteilt teilbar divise divisible dividir "
    "dividirse ";
// The words of a rule that leave it as it is.
constexpr std::string_view kPlainWords =
    " the of to in be is are must may can ca shall should will we all each every only exactly "
    "than no not never cannot at up and or open opened build built use used select selected choose "
    "chosen locate located allowed required value p by from served supplied assigned delivered "
    "sourced takes take uses follows follow routed on over along path route single yes true 0 der "
    "mustnot die an zu de des ";
constexpr std::string_view kOpening =
    " open opened build select selected choose chosen locate exactly genau exactement exactamente ";
constexpr std::string_view kEvery = " each every all jeder jede chaque cada ogni ";
constexpr std::string_view kAgents = " by from to von par por da ";
constexpr std::string_view kAnySite = " site facility location standort standorte sitio 拠点 ";
constexpr std::string_view kKindsOfSite =
    " depot warehouse dc hub plant factory centre center terminal lager werk werke entrepot usine "
    "almacen almacenes planta deposito magazzino 倉庫 工場 ";
constexpr std::string_view kCounts[] = {" one single eine einem un une uno ",
                                        " two zwei deux dos ",
                                        " three drei trois tres ",
                                        " four vier quatre cuatro ",
                                        " five funf cinq cinco ",
                                        " six sechs seis ",
                                        " seven sieben ",
                                        " eight acht huit ocho ",
                                        " nine neun ",
                                        " ten zehn dix diez ",
                                        " eleven ",
                                        " twelve "};

bool says(const Words& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(),
                     [&](const Word& word) { return lists(list, word.text); });
}

/// Whether one of the few words before this one denies it.
bool is_denied(const Words& words, std::size_t at) {
  constexpr std::size_t kReach = 4;
  for (std::size_t i = at - std::min(at, kReach); i < at; ++i) {
    if (lists(kDenials, words[i].text)) return true;
  }
  return false;
}

/// "2000" is a price as often as a year.
bool looks_like_year(std::string_view figure) {
  return is_year(figure) && figure > "2000" && figure < "2050";
}

/// Whether a value follows this text, as one follows "Budget:" or a first cell.
bool ends_with_mark(std::string_view text) {
  const std::size_t last = text.find_last_not_of(" \"");
  return last != std::string_view::npos &&
         std::string_view(":=,;|\t").find(text[last]) != std::string_view::npos;
}

bool is_setting(std::string_view label) {
  const Words words = words_in(label);
  const Senses senses = senses_in(label);
  const auto known = [](const Word& word) {
    return word.senses != 0 || (word.measure && word.measure.dimension != Dimension::kDuration);
  };
  return ends_with_mark(label) && std::all_of(words.begin(), words.end(), known) &&
         (senses & (kBudget | kCost | kCharge | kPenalty | kCapacity)) != 0 &&
         (senses & (kDate | kPeriod | kScenario | kHarmless | kId)) == 0;
}

std::optional<Message> rule_of_sentence(std::string_view sentence) {
  const Words words = words_in(sentence);
  const Senses all = senses_in(sentence);
  std::vector<std::string_view> figures = figures_in(sentence);
  std::erase_if(figures, looks_like_year);
  // "The single-path optimum is 51" reports a result, and asks for nothing.
  if (!figures.empty() && says(words, " solution optimum optimal ") &&
      (all & (kRequired | kMax | kLimit | kBudget)) == 0)
    return std::nullopt;
  const bool limited = !figures.empty() && (all & (kMax | kLimit)) != 0;
  // "Budget: 500", but not "Budget review, version 3".
  const auto is_plain = [](const Word& word) {
    return word.senses != 0 || word.measure || is_digit(word.text[0]);
  };
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Senses senses = words[i].senses;
    const bool denied = is_denied(words, i);
    const bool splits = lists(kSplitting, words[i].text);
    if (splits ? denied || says(words, " notallowed notpermitted forbidden prohibited ")
               : !denied && (senses & kSinglePath) != 0 && words[i].text != "singlesource")
      return term("single-path routing");
    const bool stated = !figures.empty() && (senses & kBudget) != 0 &&
                        std::all_of(words.begin() + std::ptrdiff_t(i), words.end(), is_plain);
    if ((senses & kBudget) != 0 && (all & (kHarmless | kId)) == 0 &&
        (says(words, " exceed ") || (!denied && (limited || stated))))
      return term("a budget");
    if (denied) continue;
    if ((senses & kHops) != 0 && limited && (all & (kCapacity | kBandwidth | kCost)) == 0)
      return term("hop limits");
    if ((senses & kProtection) != 0 &&
        ((all & kRequired) != 0 || says(words, " need needs require requires ")))
      return term("survivability");
  }
  return std::nullopt;
}

std::string singular(std::string_view noun) {
  if (noun.ends_with("ies")) return std::string(noun.substr(0, noun.size() - 3)) + 'y';
  return std::string(noun.substr(0, noun.size() - (noun.ends_with('s') ? 1 : 0)));
}

/// 0 for a word that is no count.
int count_in(const Word& word) {
  constexpr std::size_t kMostDigits = 4;
  if (is_digit(word.text[0])) return word.text.size() > kMostDigits ? 0 : std::stoi(word.text);
  const auto* found = std::find_if(std::begin(kCounts), std::end(kCounts),
                                   [&](std::string_view list) { return lists(list, word.text); });
  return found == std::end(kCounts) ? 0 : static_cast<int>(found - kCounts) + 1;
}

/// Finds the rules of one sentence.
class RuleFinder {
 public:
  explicit RuleFinder(std::string_view sentence)
      : sentence_(sentence),
        words_(words_in(sentence)),
        senses_(senses_in(sentence)),
        figures_(figures_in(sentence)) {
    for (const Word& word : words_) {
      if ((word.senses & kNode) != 0) nouns_.push_back(word.text);
    }
  }

  std::vector<StatedRule> rules() const {
    if (words_.empty()) return {};
    const std::optional<Message> outside = rule_of_sentence(sentence_);
    if (std::optional<StatedRule> rule = budget(outside)) return {*rule};
    if (std::optional<StatedRule> rule = single_source()) return {*rule};
    if (std::optional<StatedRule> rule = single_path(outside)) return {*rule};
    if (outside) return {{Ruling::kOther, *outside, sentence_}};
    std::vector<StatedRule> counts;
    for (std::size_t i = 0, start = 0; i < words_.size(); ++i) {
      if (count_in(words_[i]) == 0) continue;
      if (std::optional<StatedRule> rule = site_count(std::exchange(start, i + 1), i))
        counts.push_back(*rule);
    }
    return counts;
  }

 private:
  StatedRule rule(Ruling kind, Message topic, bool plain) const {
    return {.kind = kind,
            .topic = std::move(topic),
            .sentence = sentence_,
            .plain = plain,
            .noun = nouns_.empty() ? "" : nouns_[0]};
  }

  /// Whether each word is a plain one, has one of these senses, or is a count up to `most`.
  bool is_plain(Senses allowed, int most) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      const Word& word = words_[i];
      const int count = count_in(word);
      // The "A" of "depot A" is a name.
      const bool article =
          word.text == "a" && (i == 0 || (words_[i - 1].senses & (kNode | kDemand)) == 0);
      if (!article && !lists(kPlainWords, word.text) && !lists(kSplitting, word.text) &&
          !lists(" more fewer less between ", word.text) && (word.senses & allowed) == 0 &&
          (count == 0 || count > most))
        return false;
    }
    return true;
  }

  bool ends_with_no() const {
    return words_.size() > 1 && figures_.size() < 2 && flag_in(words_.back().text) == false;
  }

  /// Whether it says "each" and then "one" before a word that passes the test.
  template <class Test>
  bool gives_each_one(const Test& test) const {
    for (std::size_t i = 0; i + 1 < words_.size(); ++i) {
      if (count_in(words_[i]) == 1 && test(words_[i + 1]))
        return says(words_, kEvery) && (senses_ & kMin) == 0 && !says(words_, " more ");
    }
    return false;
  }

  std::optional<StatedRule> budget(const std::optional<Message>& outside) const {
    const bool certain = outside && outside->text() == "a budget";
    for (const std::string_view figure : figures_) {
      const std::string_view label = sentence_.substr(0, figure.data() - sentence_.data());
      const Senses senses = senses_in(label);
      const bool set = ends_with_mark(label) && (senses & (kHarmless | kId)) == 0 &&
                       !says(words_in(label), kDenials);
      if (!(certain && figures_.size() == 1) && !((senses & kBudget) != 0 && (certain || set)))
        continue;
      StatedRule found = rule(Ruling::kBudget, term("a budget"), false);
      found.figure = figure;
      return found;
    }
    return std::nullopt;
  }

  std::optional<StatedRule> single_source() const {
    const bool named = says(words_, " singlesource singlesourcing singlesourced ");
    const auto is_source = [](const Word& word) { return (word.senses & (kNode | kFrom)) != 0; };
    if (!named && !(says(words_, kAgents) && gives_each_one(is_source))) return std::nullopt;
    const bool plain = is_plain(kNode | kFrom | kSinglePath | kMax, 1);
    StatedRule found = rule(Ruling::kSingleSource, term("single sourcing"), plain);
    found.switched_off = plain && named && ends_with_no();
    found.plain = plain && !says(words_, kDenials);
    // In "one depot for each customer", it is the last.
    for (std::size_t i = 1; i < words_.size(); ++i) {
      if (lists(kEvery, words_[i - 1].text) && (words_[i].senses & kNode) != 0)
        found.noun = words_[i].text;
    }
    return found;
  }

  std::optional<StatedRule> single_path(const std::optional<Message>& outside) const {
    const auto is_path = [](const Word& word) { return lists(" path route ", word.text); };
    const bool splits = says(words_, kSplitting);
    if (outside ? outside->text() != "single-path routing"
                : !gives_each_one(is_path) && !(splits && ends_with_no()))
      return std::nullopt;
    const bool plain = is_plain(kDemand | kAmount | kCommodity | kSinglePath, 1);
    StatedRule found = rule(Ruling::kSinglePath, term("single-path routing"), plain);
    found.switched_off = plain && !splits && ends_with_no();
    found.plain = plain && splits == (says(words_, kDenials) || ends_with_no());
    return found;
  }

  /// The count at `at`, whose own words begin at `start`.
  std::optional<StatedRule> site_count(std::size_t start, std::size_t at) const {
    constexpr Senses kOfOtherThings = kCost | kCharge | kCapacity | kDemand | kAmount | kSupply |
                                      kDistance | kTime | kModule | kLink | kCommodity | kHarmless;
    constexpr std::size_t kReach = 2;
    const auto word_at = [&](std::size_t i) { return i < words_.size() ? words_[i] : Word{}; };
    const Words before(words_.begin() + std::ptrdiff_t(start), words_.begin() + std::ptrdiff_t(at));
    Senses lead = 0;
    for (const Word& word : before)
      lead |= word.text == "no" && word_at(start + 1).text != "of" ? 0 : word.senses;

    const bool plain = is_plain(kNode | kMax | kMin | kLimit | kCount, kMostCount) &&
                       nouns_.size() < 2 && !says(words_, " each every not never ");
    StatedRule found = rule(Ruling::kExactly, term("the number of sites"), plain);
    found.count = count_in(words_[at]);
    for (const std::string_view figure : figures_) {
      if (figure == words_[at].text || figure == words_[at].text + ".0") found.figure = figure;
    }
    if ((is_digit(words_[at].text[0]) && found.figure.empty()) || word_at(at + 1).measure)
      return std::nullopt;

    // "At most two new depots", or else "Maximum number of depots: 2" or "p = 2".
    bool counts_noun = false;
    for (std::size_t i = at + kReach; i > at; --i) {
      if ((word_at(i).senses & kNode) == 0) continue;
      counts_noun = true;
      found.noun = words_[i].text;
    }
    const bool is_p = before.size() == 1 && before[0].text == "p";
    const bool is_value =
        !found.figure.empty() && (lead & kNode) != 0 && (lead & kOfOtherThings) == 0 &&
        (plain || ends_with_mark(sentence_.substr(0, found.figure.data() - sentence_.data()))) &&
        std::none_of(before.begin(), before.end(), [](const Word& w) { return bool{w.measure}; });
    if (!is_p && !is_value && !counts_noun && !(plain && !nouns_.empty())) return std::nullopt;

    const bool more = says(before, " more ");
    if (more || says(before, " fewer less ")) {
      const bool denied = says(before, kDenials);
      found.kind = more == denied ? Ruling::kAtMost : Ruling::kAtLeast;
      if (denied) return found;
      found.count += more ? 1 : -1;
      found.figure = {};
      found.plain = false;
    } else if ((lead & kMin) != 0 || says(before, " between ")) {
      found.kind = Ruling::kAtLeast;
    } else if ((lead & (kMax | kLimit)) != 0 || says(before, " up only ") ||
               (start > 0 && says(words_, " between "))) {
      found.kind = Ruling::kAtMost;
    } else if (!is_p && !says(words_, kOpening)) {
      if (!is_value || (lead & kCount) == 0 || (lead & (kNew | kExisting | kTotal)) != 0)
        return std::nullopt;
      found.may_describe = true;
    }
    // "Open depots: 2" may tell how it is today, and "2 or more" is no exact number.
    if (found.kind == Ruling::kExactly && !is_p) {
      found.plain = plain && !says(words_, " or may can allowed ") &&
                    (counts_noun || (lead & kCount) != 0 || says(words_, " to exactly "));
    }
    return found;
  }

  static constexpr int kMostCount = 9999;

  std::string_view sentence_;
  Words words_;
  Senses senses_;
  std::vector<std::string_view> figures_;
  std::vector<std::string> nouns_;
};

}  // namespace

std::string_view bare(std::string_view text) {
  constexpr std::string_view kMarks = " \t,;|\"#:=*";
  text.remove_prefix(std::min(text.find_first_not_of(kMarks), text.size()));
  return text.substr(0, text.find_last_not_of(kMarks) + 1);
}

std::string cited_note(std::string_view note) {
  constexpr std::size_t kLongest = 200;
  const std::string_view text = bare(note);
  std::size_t size = 0;
  while (size < std::min(text.size(), kLongest))
    size += std::max<std::size_t>(first_character(text.substr(size)).size, 1);
  return '"' + printable(text.substr(0, size)) + (size < text.size() ? "…\"" : "\"");
}

Message unread_note(std::string_view note) {
  return {"note.unread", "ignored the note {0}; check that it does not change the problem",
          cited_note(note)};
}

std::vector<std::string_view> sentences_in(std::string_view text) {
  std::vector<std::string_view> sentences;
  // A comment's mark would read as "No.", a denial.
  text = text.substr(std::min(text.find_first_not_of("# \t"), text.size()), kLongestNote);
  for (std::size_t start = 0, at = 0; at <= text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    // A full stop before a small letter or a figure ends an abbreviation.
    const bool stop = rest.starts_with(". ") && rest.size() > 2 && rest[2] >= 'A' && rest[2] <= 'Z';
    if (!rest.empty() && !stop && !rest.starts_with("; ")) continue;
    sentences.push_back(trimmed(text.substr(start, at - start)));
    start = at + 1;
  }
  return sentences;
}

std::vector<std::string_view> figures_in(std::string_view text) {
  std::vector<std::string_view> figures;
  text = text.substr(0, kLongestNote);
  const auto digit_at = [&](std::size_t at) { return at < text.size() && is_digit(text[at]); };
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!digit_at(at)) continue;
    const std::size_t start = at;
    const auto joins = [&] {
      const bool thousands = digit_at(at + 2) && digit_at(at + 3) && !digit_at(at + 4);
      return digit_at(at + 1) && (std::string_view(".,'-+/:").find(text[at]) != std::string::npos ||
                                  (text[at] == ' ' && thousands));
    };
    while (digit_at(at) || joins()) ++at;
    const std::string_view figure = text.substr(start, at - start);
    const std::string_view before = trimmed(text.substr(0, start));
    const bool in_name = start > 0 && (is_letter(text[start - 1]) || text[start - 1] == '-');
    const bool in_unit =
        before.ends_with('/') || before.ends_with(" per") || figure.starts_with("00");
    const bool year = looks_like_year(figure) && !is_setting(text.substr(0, start));
    if (!in_name && !in_unit && !year && is_numeral(figure)) figures.push_back(figure);
  }
  return figures;
}

std::optional<Message> outside_rule_in(std::string_view text) {
  for (const std::string_view sentence : sentences_in(text)) {
    if (std::optional<Message> rule = rule_of_sentence(sentence)) return rule;
  }
  return std::nullopt;
}

std::vector<StatedRule> rules_in(std::string_view text) {
  std::vector<StatedRule> rules;
  for (const std::string_view sentence : sentences_in(text)) {
    for (StatedRule& rule : RuleFinder(sentence).rules()) rules.push_back(std::move(rule));
  }
  return rules;
}

bool mentions(std::string_view text, std::string_view noun) {
  const Words words = words_in(text);
  return std::any_of(words.begin(), words.end(),
                     [&](const Word& word) { return singular(word.text) == singular(noun); });
}

bool names_sites(std::string_view noun) {
  return names_any_site(noun) || lists(kKindsOfSite, singular(noun));
}

bool names_any_site(std::string_view noun) { return lists(kAnySite, singular(noun)); }

bool is_paid_once(std::string_view heading) {
  return has_word(heading, kOneOffWords) && !is_recurring(heading);
}

bool is_recurring(std::string_view heading) { return has_word(heading, kRecurringWords); }

bool limits_use(std::string_view text) {
  const Words words = words_in(text);
  const Senses senses = senses_in(text);
  const auto plain = [](const Word& word) {
    return word.senses != 0 || lists(" target planning ratio level ", word.text);
  };
  return (senses & kUse) != 0 && (senses & (kMax | kLimit)) != 0 &&
         (senses & (kNode | kExisting | kOther)) == 0 &&
         std::all_of(words.begin(), words.end(), plain);
}

bool may_change_problem(std::string_view sentence) {
  constexpr Senses kRules = kBudget | kSinglePath | kProtection | kRequired | kForbidden | kTwoWay |
                            kPenalty | kExisting | kMax | kMin;
  constexpr Senses kQuantities = kCost | kCharge | kFixed | kVariable | kCapacity | kBandwidth |
                                 kLimit | kDemand | kAmount | kSupply | kFactor | kHops | kModule;
  // "status: new / existing / forbidden" lists what a column may hold.
  if (sentence.find(" / ") != sentence.rfind(" / ") && figures_in(sentence).empty()) return false;
  const Words words = words_in(sentence);
  const Senses senses = senses_in(sentence);
  if ((senses & kRules) != 0 || is_hedged(sentence)) return true;
  // Any two of these, as in "costs in thousands" or "40 pallets".
  const bool measured =
      std::any_of(words.begin(), words.end(), [](const Word& word) { return bool{word.measure}; });
  return int{measured} + int{!figures_in(sentence).empty()} + int{(senses & kQuantities) != 0} > 1;
}

bool makes_two_way(std::string_view sentence) {
  return (senses_in(sentence) & (kTwoWay | kOneWay | kDemand | kAmount)) == kTwoWay &&
         !is_hedged(sentence);
}

bool is_hedged(std::string_view sentence) {
  const Words words = words_in(sentence);
  return says(words, kDenials) || says(words, kRestrictions);
}

std::optional<Direction> sharing_in(std::string_view sentence) {
  const Words words = words_in(sentence);
  const Senses senses = senses_in(sentence);
  const bool of_capacity = (senses & (kCapacity | kBandwidth)) != 0;
  bool each = says(words, " fullduplex ");
  for (std::size_t i = 1; of_capacity && i < words.size(); ++i) {
    each = each || ((words[i - 1].senses & kPer) != 0 &&
                    ((words[i].senses & kDirection) != 0 || words[i].text == "way"));
  }
  const bool shared =
      says(words, " halfduplex ") ||
      (of_capacity && (senses & (kTwoWay | kDirection)) != 0 &&
       says(words,
            " together combined shared share shares sum zusammen total gemeinsam partagee "
            "compartida condivisa "));
  if (each == shared || is_hedged(sentence)) return std::nullopt;
  return each ? Direction::kEachWay : Direction::kShared;
}

}  // namespace capscale
