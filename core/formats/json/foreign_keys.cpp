#include "formats/json/foreign_keys.hpp"

#include <algorithm>
#include <cstddef>

#include "formats/questions.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using Kind = JsonTree::Kind;
using Value = JsonTree::Value;

/// "minFlow", "Min flow" and "min_flow" are one key.
std::string letters_of(std::string_view text) {
  std::string letters = folded(text);
  std::erase_if(letters, [](char c) { return c >= ' ' && c <= '~' && !is_letter(c); });
  return letters;
}

/// `patterns` are words between spaces. A star at either end of one stands for any letters.
bool matches(std::string_view letters, std::string_view patterns) {
  while (!patterns.empty()) {
    std::string_view word = patterns.substr(0, patterns.find(' '));
    patterns.remove_prefix(std::min(word.size() + 1, patterns.size()));
    const bool any_start = word.starts_with('*');
    const bool any_end = word.ends_with('*');
    word = word.substr(any_start ? 1 : 0, word.size() - (any_start ? 1 : 0) - (any_end ? 1 : 0));
    const std::size_t at = any_end ? letters.find(word) : letters.rfind(word);
    if (at == std::string_view::npos) continue;
    if ((any_start || at == 0) && (any_end || at + word.size() == letters.size())) return true;
  }
  return false;
}

/// What a value says if taken for yes or no. Nothing for a remark.
std::optional<bool> truth_of(const JsonTree& tree, Value value) {
  if (tree.kind(value) == Kind::kArray || tree.kind(value) == Kind::kObject) {
    return !tree.children(value).empty();
  }
  const std::string text =
      tree.kind(value) == Kind::kString ? tree.string(value) : std::string(tree.spot(value));
  if (const std::optional<double> number = parse_numeral(text).with_point) return *number != 0;
  const std::string word = letters_of(text);
  if (matches(word, "true yes y")) return true;
  return matches(word, "false no n") ? std::optional(false) : std::nullopt;
}

/// When a key matters.
enum class When : std::uint8_t {
  kSet,      // True, a number other than 0, or a list with something in it.
  kStated,   // That, or any word but "none".
  kDenied,   // False.
  kSeveral,  // A list or a count of more than one.
  kNotOne,   // A number other than 1.
  kVaries,   // Not the same on every item.
};

struct Rule {
  /// i: the instance, n: nodes, a: arcs, c: commodities, p: their parts, l: limits, f: failures.
  std::string_view owners;
  std::string_view patterns;
  When when;
  std::string_view meaning;
  /// In a file that states an earlier version, or none, the key only gets a notice.
  int refused_since = 0;
};

/// Each meaning is a term.
constexpr Rule kOutsideTheProblem[] = {
    {"nacp", "lower lowerbound lowerlimit lb min minimum", When::kSet, "minimum flows"},
    {"inacp",
     "minflow* minimumflow* minload* minimumload* minvolume* minthroughput* minutil* mincap* "
     "minimumcap* flowmin*",
     When::kSet, "minimum flows"},
    {"iac", "protect* *disjoint* backup*", When::kStated, "dedicated or shared path protection"},
    {"nac", "yield* gain gainfactor efficiency", When::kNotOne, "yields", 3},
    {"nac", "loss lossrate lossfactor shrinkage", When::kSet, "yields", 3},
    {"iac", "integer integral integerflow* integralflow* integerrouting wholeunits", When::kSet,
     "integer routing", 3},
    {"ic", "hops *maxhop* hoplimit* maxpathlength maxtransfers maxlegs", When::kSet, "hop limits"},
    {"inacplf", "*periods *scenarios horizon timehorizon *byperiod *byscenario", When::kSeveral,
     "periods and scenarios"},
    {"cp", "period* scenario* timeperiod year season month week day", When::kVaries,
     "periods and scenarios"},
    {"cp", "*timewindow* deadline due duedate duetime earliest* latest* release* maxtransit*",
     When::kStated, "time windows"},
};

/// Each meaning is what version 3 writes.
constexpr Rule kOtherRules[] = {
    {"ic", "*singlepath* *unsplit* nonbifurcated nosplit* maxpaths", When::kSet,
     R"("commodities": [{…, "single_path": true}])"},
    {"ic", "split splittable allowsplit* cansplit bifurcated", When::kDenied,
     R"("commodities": [{…, "single_path": true}])"},
    {"ic", "singlesourc*", When::kSet, R"("nodes": [{…, "single_source": true}])"},
    {"np", "singlesourc*", When::kSet, R"("nodes": [{…, "single_source": true}])", 3},
    {"iac", "*survivab* redundan*", When::kStated, R"("failures": "each-arc")"},
    {"i", "failure* survive outages", When::kStated, R"("failures": "each-arc")", 3},
    {"i", "*budget* maxinvestment maxfixedcost", When::kSet, R"("limits": [{"max_cost": …}])"},
    {"i", "maxcost limit", When::kSet, R"("limits": [{"max_cost": …}])", 3},
    {"i", "maxopen* maxarcs maxlinks", When::kSet, R"("limits": [{"max_open": …}])"},
    {"i", "maxsites maxdepots minopen* minsites mindepots", When::kSet,
     R"("limits": [{"nodes": […], "min_open": …, "max_open": …}])", 3},
    {"n", "required mandatory must* forced* forbidden banned closed", When::kSet,
     R"("nodes": [{…, "status": …}])", 3},
    {"n", "sizes module moduletypes", When::kSet,
     R"("nodes": [{…, "modules": [{"capacity": …, "cost": …}]}])", 3},
};

/// Each meaning is a key of ours.
constexpr Rule kOtherSpellings[] = {
    {"a",
     "existing existingcap* exists isexisting built isbuilt alreadybuilt *installed *installedcap* "
     "currentcap* initialcap*",
     When::kSet, "existing_capacity"},
    {"a", "required mandatory must* forced* fixedopen forbidden banned closed disabled", When::kSet,
     "status"},
    {"a", "allowed enabled available active", When::kDenied, "status"},
    {"a", "maxmodules maxvehicles maxtrucks maxunits maxtrips vehicles", When::kSet, "max_modules"},
    {"ia", "module modules moduletypes modulecap* modulecost* vehicletypes vehiclecap*", When::kSet,
     "modules"},
    {"a", "bycommodity percommodity commoditycosts unitcosts allowedcommodities", When::kSet,
     "by_commodity"},
    {"n", "fixedcost opencost openingcost setupcost buildcost sitecost cost", When::kSet,
     "fixed_cost"},
    {"n", "capacity cap *throughput* maxflow limit", When::kSet, "capacity"},
    {"n", "supply demand balance", When::kSet, "sources"},
    {"ic", "*penalty* shortagecost unmetcost unservedcost lostsale*", When::kSet, "penalty"},
    {"p", "capacity maxflow upperbound", When::kSet, "limit"},
    {"p", "cost unitcost", When::kSet, "unit_cost"},
    {"l", "*budget* *cost", When::kStated, "max_cost"},
    {"l", "min* atleast", When::kSet, "min_open"},
    {"l", "max* atmost count exactly open", When::kStated, "max_open"},
    {"lf", "arc* link* edge* lane*", When::kStated, "arcs"},
    {"lf", "node* site* depot* facilit* warehouse*", When::kStated, "nodes"},
};

Message ignored_key(std::string_view key) {
  return {"json.ignored_key", "ignored the key {0}", cited(key)};
}

bool names_several(const JsonTree& tree, Value value) {
  if (tree.kind(value) == Kind::kNumber) {
    return parse_numeral(tree.spot(value)).with_point.value_or(0) > 1;
  }
  return tree.children(value).size() > 1;
}

/// Whether a key and its value say that flow may go both ways.
std::optional<bool> says_two_way(const JsonTree& tree, std::string_view key, Value value) {
  const std::string letters = letters_of(key);
  constexpr std::string_view kTwoWay = "*undirected bidirect* isbidirect* *twoway both* *duplex";
  if (matches(letters, "direction type graphtype") && tree.kind(value) == Kind::kString) {
    if (matches(letters_of(tree.string(value)), kTwoWay)) return true;
    return std::nullopt;
  }
  const bool denies = matches(letters, "directed isdirected *oneway");
  if (!denies && !matches(letters, kTwoWay) && letters != "symmetric") return std::nullopt;
  const std::optional<bool> truth = truth_of(tree, value);
  return truth ? std::optional(*truth != denies) : std::nullopt;
}

}  // namespace

bool ForeignKeys::is_waived(std::string_view key) const {
  return std::any_of(options_.columns.begin(), options_.columns.end(), [&](const auto& column) {
    return column.first == key && column.second == "ignore";
  });
}

std::optional<Direction> ForeignKeys::take_direction(JsonObject& object) const {
  for (const auto& [key, value] : object.leftovers()) {
    const std::optional<bool> two_way = says_two_way(tree_, key, value);
    if (!two_way || is_waived(key)) continue;
    object.take(key);
    if (!*two_way) return Direction::kOneWay;
    if (options_.two_way) return options_.two_way;
    ask(tree_.source(), tree_.spot(value),
        {{"two_way",
          {"json.two_way",
           "the key {0} makes links two-way. Do their directions share the capacity, or has each "
           "the whole of it?",
           cited(key)},
          two_way_answers()}});
  }
  return std::nullopt;
}

bool ForeignKeys::varies(std::string_view key, Value value) {
  const Value first = first_values_.emplace(key, value).first->second;
  return tree_.spot(first) != tree_.spot(value);
}

Message ForeignKeys::judge(std::string_view key, Value value, KeyOwner owner) {
  const std::string letters = letters_of(key);
  const auto applies = [&](const Rule& rule) {
    const char mark = "inacplf"[static_cast<std::size_t>(owner)];
    if (rule.owners.find(mark) == std::string_view::npos || !matches(letters, rule.patterns)) {
      return false;
    }
    if (rule.when == When::kSeveral) return names_several(tree_, value);
    if (rule.when == When::kVaries) return varies(key, value);
    if (rule.when == When::kNotOne) {
      return tree_.kind(value) == Kind::kNumber && parse_numeral(tree_.spot(value)).with_point != 1;
    }
    const bool is_word = rule.when == When::kStated && tree_.kind(value) == Kind::kString &&
                         tree_.spot(value).size() > 2 && letters_of(tree_.string(value)) != "none";
    const std::optional<bool> truth = truth_of(tree_, value);
    return truth ? *truth != (rule.when == When::kDenied) : is_word;
  };
  for (const Rule& rule : kOutsideTheProblem) {
    if (!applies(rule)) continue;
    if (version_ < rule.refused_since) {
      return {"json.ignored_outside",
              "ignored the key {0}, which seems to ask for {1}; capscale's problem does not have "
              "that",
              cited(key), term(rule.meaning)};
    }
    tree_.refuse(value, {"json.outside",
                         "the key {0} asks for {1}, which capscale's problem does not have. To "
                         "solve without it, remove it or give --column {2}",
                         cited(key), term(rule.meaning), cited(std::string(key) + "=ignore")});
  }
  for (const Rule& rule : kOtherRules) {
    if (!applies(rule)) continue;
    if (version_ < rule.refused_since) {
      return {"json.ignored_rule",
              "ignored the key {0}; a file of \"version\": 3 can state such a rule, as in {1}",
              cited(key), rule.meaning};
    }
    tree_.refuse(value,
                 {"json.other_rule",
                  "the key {0} seems to state a rule, but is not read here. A file of "
                  "\"version\": 3 states it as in {1}. To solve without it, give --column {2}",
                  cited(key), rule.meaning, cited(std::string(key) + "=ignore")});
  }
  for (const Rule& rule : kOtherSpellings) {
    // One of our own keys is left over only with a value that does not fit it.
    if ((key == rule.meaning && owner != KeyOwner::kInstance) || !applies(rule)) continue;
    tree_.refuse(value, {"json.other_spelling",
                         "the key {0} seems to change the problem, but is not read here. Say it "
                         "with {1} as the manual's page on formats shows, or give --column {2}",
                         cited(key), cited(rule.meaning), cited(std::string(key) + "=ignore")});
  }
  return ignored_key(key);
}

void ForeignKeys::note_once(Value value, const Message& remark) {
  if (noted_.insert(remark.text()).second) tree_.source().note(notices_, tree_.spot(value), remark);
}

void ForeignKeys::judge_later_field(JsonObject& object, std::string_view key) {
  const Value value = object.required(key);
  // Earlier releases refused this one, and opened a file with any other.
  if (key == "single_path") {
    tree_.refuse(value, {"json.needs_version_3",
                         "{0} belongs to version 3 of the format: write \"version\": 3 at the top",
                         cited(key)});
  }
  note_once(value, {"json.ignored_field",
                    "ignored the key {0}, which belongs to version 3 of the format. To solve with "
                    "it, write \"version\": 3 at the top",
                    cited(key)});
}

void ForeignKeys::judge_leftovers(const JsonObject& object, KeyOwner owner) {
  for (const auto& [key, value] : object.leftovers())
    note_once(value, is_waived(key) ? ignored_key(key) : judge(key, value, owner));
}

void refuse_foreign_json(const JsonTree& tree, const JsonObject& root) {
  const auto has = [&](std::string_view key) { return root.peek(key).has_value(); };
  const Message way_in(
      "json.way_in",
      "Write \"arcs\" with from, to, unit_cost, capacity and fixed_cost, and \"commodities\" with "
      "origin, destination and demand, or the same as CSV tables");
  std::string_view tool;
  if (has("nodes") && (has("links") || has("edges"))) tool = "node-link JSON (NetworkX, D3)";
  if (has("features") || has("geometry")) tool = "GeoJSON";
  if (has("objects") && has("arcs")) tool = "TopoJSON";
  if (has("elements")) tool = "Cytoscape or OpenStreetMap JSON";
  if (has("cells") && has("nbformat")) tool = "a Jupyter notebook";
  if (!tool.empty()) {
    tree.refuse(root.value(), {"json.other_tool", "this is {0}, and no instance of ours. {1}",
                               term(tool), way_in});
  }
  constexpr std::size_t kMostKeysShown = 8;
  std::vector<Message> keys;
  for (const Value key : tree.children(root.value())) {
    if (keys.size() < kMostKeysShown) keys.emplace_back(cited(tree.string(key)));
  }
  tree.refuse(root.value(), {"json.not_ours", "this JSON is no instance of ours: it has [{0}]. {1}",
                             listed(keys), way_in});
}

}  // namespace capscale
