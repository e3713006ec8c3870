#include "formats/sndlib/model.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "formats/questions.hpp"
#include "formats/text/characters.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

struct Aspect {
  std::string_view key;
  std::string_view letters;                // Those that we take,
  std::array<std::string_view, 3> values;  // and how a file spells each.
  std::string_view title;
  std::string_view others;  // What any other choice asks for; empty if there is none.
};

/// The first eight make the name, in this order.
constexpr std::size_t kNamed = 8;
constexpr std::array<Aspect, 10> kAspects{{
    {"DEMAND_MODEL", "UD", {"UNDIRECTED", "DIRECTED"}, "demands", ""},
    {"LINK_MODEL", "UBD", {"UNDIRECTED", "BIDIRECTED", "DIRECTED"}, "links", ""},
    {"LINK_CAPACITY_MODEL",
     "MSE",
     {"MODULAR_LINK_CAPACITIES", "SINGLE_MODULAR_CAPACITIES", "EXPLICIT_LINK_CAPACITIES"},
     "capacities",
     "linear capacities"},
    {"FIXED_CHARGE_MODEL", "YN", {"YES", "NO"}, "setup costs", ""},
    {"ROUTING_MODEL", "CS", {"CONTINUOUS", "SINGLE_PATH"}, "routing", "integer routing"},
    {"ADMISSIBLE_PATH_MODEL", "A", {"ALL_PATHS"}, "paths", "lists of admissible paths"},
    {"HOP_LIMIT_MODEL", "N", {"IGNORE_HOP_LIMITS"}, "hop limits", "hop limits"},
    {"SURVIVABILITY_MODEL",
     "NU",
     {"NO_SURVIVABILITY", "UNRESTRICTED_FLOW_RECONFIGURATION"},
     "survivability",
     "dedicated or shared path protection"},
    {"NODE_MODEL", "N", {"NO_NODE_HARDWARE"}, "nodes", "node hardware"},
    {"OBJECTIVE_MODEL", "M", {"MINIMIZE_TOTAL_COST"}, "objective", "another objective"},
}};

/// "LINK_MODEL" in a native file is "linkModel" in XML.
bool same_word(std::string_view one, std::string_view other) {
  const auto plain = [](std::string_view word) {
    std::string letters = folded(word);
    std::erase(letters, '_');
    return letters;
  };
  return plain(one) == plain(other);
}

Message refusal(const Aspect& aspect, std::string_view found, bool as_letters) {
  std::vector<Message> taken;
  for (std::size_t i = 0; i < aspect.letters.size(); ++i) {
    taken.emplace_back(as_letters ? aspect.letters.substr(i, 1) : aspect.values[i]);
  }
  if (aspect.others.empty()) {
    return {"sndlib.unknown_choice", "the model has {0} for its {1}; expected one of {2}",
            cited(found), term(aspect.title), listed(taken)};
  }
  return {"sndlib.outside",
          "the model has {0} for its {1}, where capscale takes only {2}: its problem does not have "
          "{3}",
          cited(found),
          term(aspect.title),
          listed(taken),
          term(aspect.others)};
}

SndlibModel from_letters(std::string_view letters) {
  SndlibModel model;
  for (const char letter : letters.substr(0, kNamed)) {
    model.name.append(model.name.empty() ? "" : "-") += letter;
  }
  model.directed_demands = letters[0] == 'D';
  if (letters[1] != 'U') model.links = letters[1] == 'B' ? Direction::kEachWay : Direction::kOneWay;
  model.capacities = static_cast<SndlibModel::Capacities>(kAspects[2].letters.find(letters[2]));
  model.charges_setup = letters[3] == 'Y';
  model.single_paths = letters[4] == 'S';
  model.survives_each_link = letters[7] == 'U';
  return model;
}

}  // namespace

SndlibModel sndlib_model_named(std::string_view name) {
  std::string letters = folded(trimmed(name));
  std::erase(letters, '-');
  if (letters.size() != kNamed || !std::all_of(letters.begin(), letters.end(), is_letter)) {
    throw InputError({"sndlib.bad_name",
                      "an SNDlib model is named by eight letters, as in U-U-M-N-C-A-N-N, not {0}",
                      cited(name)});
  }
  for (std::size_t i = 0; i < kNamed; ++i) {
    letters[i] = static_cast<char>(letters[i] - 'a' + 'A');
    if (kAspects[i].letters.find(letters[i]) != std::string_view::npos) continue;
    throw InputError(refusal(kAspects[i], letters.substr(i, 1), /*as_letters=*/true));
  }
  return from_letters(letters);
}

SndlibModel sndlib_model_of(const Source& source, const std::vector<SndlibChoice>& choices,
                            Notices& notices) {
  std::string letters(kAspects.size(), ' ');
  for (const SndlibChoice& choice : choices) {
    const auto aspect = std::find_if(kAspects.begin(), kAspects.end(), [&](const Aspect& each) {
      return same_word(each.key, choice.key);
    });
    if (aspect == kAspects.end()) {
      source.note(notices, choice.key, {"sndlib.ignored", "ignored {0}", cited(choice.key)});
      continue;
    }
    char& letter = letters[aspect - kAspects.begin()];
    if (letter != ' ') {
      source.refuse(choice.key, {"sndlib.twice", "{0} appears twice", cited(choice.key)});
    }
    for (std::size_t i = 0; i < aspect->letters.size(); ++i) {
      if (same_word(aspect->values[i], choice.value)) letter = aspect->letters[i];
    }
    if (letter == ' ') source.refuse(choice.value, refusal(*aspect, choice.value, false));
  }
  std::vector<Message> missing;
  for (std::size_t i = 0; i < kNamed; ++i) {
    if (letters[i] == ' ') missing.emplace_back(kAspects[i].key);
  }
  if (!missing.empty()) {
    source.refuse({"sndlib.lacks", "the file lacks {0}; it may be cut off", listed(missing)});
  }
  return from_letters(letters);
}

void ask_for_sndlib_model(const Source& network) {
  std::vector<Answer> answers;
  for (const char* name : {"U-U-M-N-C-A-N-N", "U-U-E-N-C-A-N-N", "D-B-M-N-C-A-N-N",
                           "D-B-E-N-C-A-N-N", "D-D-M-N-C-A-N-N", "D-D-E-N-C-A-N-N"}) {
    answers.push_back({name, {.sndlib_model = name}});
  }
  ask(network, std::nullopt,
      {{"sndlib_model",
        {"sndlib.no_model",
         "an SNDlib network does not say which problem is meant. Give its model file too, or name "
         "the model, as in --sndlib-model U-U-M-N-C-A-N-N. The letters are:\n"
         "  1 demands      U undirected, D directed\n"
         "  2 links        U both directions share the capacity, B each has all of it, D one-way\n"
         "  3 capacities   M any modules, S only the smallest module, E one module at most\n"
         "  4 setup costs  Y charged, N not\n"
         "  5 routing      C flow may split, S each demand takes a single path\n"
         "  6 and 7        A-N: any paths, with no hop limits\n"
         "  8 failures     N none, U all flow may be rerouted when one link fails"},
        answers}});
}

}  // namespace capscale
