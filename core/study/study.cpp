#include "study/study.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "formats/text/characters.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/number_text.hpp"
#include "report/json_members.hpp"
#include "study/json_fields.hpp"

namespace capscale {
namespace {

using SweptParameter = SweepPoint::Parameter;

constexpr std::string_view kStudyFormat = "capscale-study";
/// In the order of SweepPoint::Parameter.
constexpr std::array<std::string_view, 3> kSweptKeys{"sites", "budget", "demand_factor"};

void refuse_other_keys(const JsonTree& tree, const JsonObject& object,
                       const std::vector<Message>& known) {
  const auto unknown = object.leftovers();
  if (unknown.empty()) return;
  // A key stands just before its value.
  tree.refuse(unknown[0].second - 1, {"study.unknown_key", "unknown key {0}; expected one of {1}",
                                      cited(unknown[0].first), listed(known)});
}

/// Gives a place to a fault that has none.
[[noreturn]] void refuse_in_variant(const JsonTree& tree, JsonTree::Value value,
                                    const std::string& name, const InputError& fault) {
  if (fault.place().line > 0) throw fault;
  tree.refuse(value, {"study.in_variant", "in the variant {0}: {1}", cited(name), fault.message()});
}

SweptParameter swept_parameter(const JsonTree& tree, JsonTree::Value key) {
  const std::string name = text_at(tree, key);
  const auto* const found = std::find(kSweptKeys.begin(), kSweptKeys.end(), name);
  if (found != kSweptKeys.end()) return static_cast<SweptParameter>(found - kSweptKeys.begin());
  tree.refuse(key, {"study.not_swept", "a sweep is over sites, budget or demand_factor, not {0}",
                    cited(name)});
}

SweepPoint sweep_point_at(const JsonTree& tree, JsonTree::Value value) {
  JsonObject object(tree, value);
  SweepPoint point{text_at(tree, object.required("sweep")),
                   swept_parameter(tree, object.required("parameter")),
                   number_at(tree, object.required("value"))};
  refuse_other_keys(tree, object, {"sweep", "parameter", "value"});
  return point;
}

std::vector<Message> variant_keys() {
  std::vector<Message> keys{"name"};
  for (const ChangeOption& option : change_options()) keys.emplace_back(option.spelt_with('_'));
  for (const char* key : {"today", "design", "design_from", "installed_from", "failures", "sweep"})
    keys.emplace_back(key);
  return keys;
}

void refuse_together(const JsonTree& tree, const JsonObject& object, const char* one,
                     const char* other) {
  tree.refuse(object.value(),
              {"study.together", "a variant cannot have both {0} and {1}", one, other});
}

/// All but its sweep.
StudyVariant variant_in(const JsonTree& tree, JsonFields& object, const DesignLoader& load) {
  const JsonTree::Value name = object.required("name");
  StudyVariant variant{text_at(tree, name)};
  if (trimmed(variant.name).empty()) tree.refuse(name, {"study.no_name", "a variant needs a name"});
  try {
    variant.changes = take_changes(tree, object, load);
    if (const auto design = object.given("design"))
      variant.design = design_files_at(tree, *design, "design", load);
  } catch (const InputError& fault) {
    refuse_in_variant(tree, name, variant.name, fault);
  }
  variant.today = object.flag("today");
  variant.design_from = object.text("design_from");
  variant.installed_from = object.text("installed_from");
  variant.failures = object.flag("failures");
  if (const auto point = object.given("point")) variant.point = sweep_point_at(tree, *point);
  refuse_other_keys(tree, object, variant_keys());

  if (variant.today && !variant.design.empty()) refuse_together(tree, object, "today", "design");
  if (!variant.design_from.empty() && (variant.today || !variant.design.empty()))
    refuse_together(tree, object, variant.today ? "today" : "design", "design_from");
  if (!variant.installed_from.empty() && !variant.changes.installed.empty())
    refuse_together(tree, object, "installed", "installed_from");
  return variant;
}

/// The change that the variant gives although its sweep sets it, or null.
const char* also_given(const Changes& changes, SweptParameter parameter) {
  if (parameter == SweptParameter::kBudget) return changes.budget ? "budget" : nullptr;
  if (parameter == SweptParameter::kDemandFactor)
    return changes.demand_factor ? "demand_factor" : nullptr;
  if (changes.min_sites) return "min_sites";
  return changes.max_sites ? "max_sites" : nullptr;
}

StudyVariant swept_to(StudyVariant variant, SweptParameter parameter, double value) {
  variant.point = {variant.name, parameter, value};
  Changes& changes = variant.changes;
  // Without words, since a name is not translated.
  variant.name +=
      (parameter == SweptParameter::kDemandFactor ? ": × " : ": ") + spreadsheet_text(value);
  if (parameter == SweptParameter::kSites) {
    if (value != std::trunc(value) || value < 0 || value > kMaxCount) {
      throw InputError({"study.site_count",
                        "a number of sites is a whole number from 0 to {0}, not {1}", kMaxCount,
                        value});
    }
    changes.min_sites = changes.max_sites = static_cast<int>(value);
  } else if (parameter == SweptParameter::kBudget) {
    changes.budget = value;
  } else {
    changes.demand_factor = value;
  }
  check_changes(changes);
  return variant;
}

class StudyReader {
 public:
  StudyReader(const Source& json, const DesignLoader& load) : tree_(json), load_(load) {}

  Study study() && {
    JsonFields root(tree_, JsonTree::kRoot);
    check_format(root);
    study_.title = root.text("title");
    const JsonTree::Value variants = root.required("variants");
    root.take("$schema");
    refuse_other_keys(tree_, root, {"format", "version", "title", "variants"});
    for (const JsonTree::Value value : tree_.list(variants)) read(value);
    if (study_.variants.empty())
      tree_.refuse(variants, {"study.empty", "a study needs at least one variant"});
    return std::move(study_);
  }

 private:
  void check_format(JsonFields& root) const {
    if (root.text("format") != kStudyFormat) {
      tree_.refuse(
          root.peek("format").value_or(JsonTree::kRoot),
          {"study.other_format", "this is no study: its format must be {0}", cited(kStudyFormat)});
    }
    const JsonTree::Value version = root.required("version");
    if (number_at(tree_, version) == 1) return;
    tree_.refuse(version,
                 {"study.version", "this capscale reads studies of version 1, and this is {0}",
                  tree_.spot(version)});
  }

  void read(JsonTree::Value value) {
    JsonFields object(tree_, value);
    const std::optional<JsonTree::Value> sweep = object.given("sweep");
    StudyVariant variant = variant_in(tree_, object, load_);
    check_earlier(object, "design_from");
    check_earlier(object, "installed_from");
    if (!sweep) return add(std::move(variant), object.required("name"));

    if (variant.point) refuse_together(tree_, object, "sweep", "point");
    tree_.expect(*sweep, JsonTree::Kind::kObject, "an object");
    const std::vector<JsonTree::Value> keys = tree_.children(*sweep);
    if (keys.size() != 1 || tree_.list(keys[0] + 1).empty()) {
      tree_.refuse(*sweep,
                   {"study.sweep_shape",
                    "a sweep has one list of values, under sites, budget or demand_factor"});
    }
    const SweptParameter parameter = swept_parameter(tree_, keys[0]);
    if (const char* change = also_given(variant.changes, parameter)) {
      tree_.refuse(*sweep, {"study.swept_twice",
                            "the sweep sets {0}, so the variant cannot give it", change});
    }
    for (const JsonTree::Value item : tree_.list(keys[0] + 1)) {
      try {
        add(swept_to(variant, parameter, number_at(tree_, item)), item);
      } catch (const InputError& fault) {
        refuse_in_variant(tree_, item, variant.name, fault);
      }
    }
  }

  bool has(const std::string& name) const {
    return std::any_of(study_.variants.begin(), study_.variants.end(),
                       [&](const StudyVariant& each) { return each.name == name; });
  }

  void check_earlier(JsonFields& object, std::string_view key) const {
    const std::string name = object.text(key);
    if (!object.given(key) || has(name)) return;
    for (const StudyVariant& each : study_.variants) {
      if (!each.point || each.point->sweep != name) continue;
      tree_.refuse(object.required(key),
                   {"study.names_sweep", "{0} is a sweep; name one of its variants, such as {1}",
                    cited(name), cited(each.name)});
    }
    tree_.refuse(object.required(key),
                 {"study.not_earlier", "no earlier variant is named {0}", cited(name)});
  }

  void add(StudyVariant variant, JsonTree::Value place) {
    if (has(variant.name))
      tree_.refuse(place, {"study.same_name", "two variants are named {0}", cited(variant.name)});
    if (std::ssize(study_.variants) == kMaxVariants) {
      tree_.refuse(place, {"study.too_many",
                           "a study may have at most {0} variants, counting each value of a sweep",
                           kMaxVariants});
    }
    study_.variants.push_back(std::move(variant));
  }

  JsonTree tree_;
  const DesignLoader& load_;
  Study study_;
};

/// `design_files_at` names an object after its key.
std::string design_as_given(const DesignFiles& files, std::string_view key) {
  if (files.empty()) return "";
  const InputFile& first = files[0];
  return first.name == key && first.bytes.starts_with('{') ? first.bytes : json_quoted(first.name);
}

}  // namespace

Study read_study(const Source& json, const DesignLoader& load) {
  return StudyReader(json, load).study();
}

StudyVariant read_variant(const JsonTree& tree, JsonTree::Value value, const DesignLoader& load) {
  JsonFields object(tree, value);
  if (const auto sweep = object.given("sweep"))
    tree.refuse(*sweep, {"study.unexpanded", "expected one variant, found a sweep of several"});
  return variant_in(tree, object, load);
}

std::string variant_json(const StudyVariant& variant) {
  JsonMembers object;
  object.text("name", variant.name)
      .members_of(
          changes_json(variant.changes, design_as_given(variant.changes.installed, "installed")));
  if (variant.today) object.flag("today", true);
  if (!variant.design.empty()) object.json("design", design_as_given(variant.design, "design"));
  if (!variant.design_from.empty()) object.text("design_from", variant.design_from);
  if (!variant.installed_from.empty()) object.text("installed_from", variant.installed_from);
  if (variant.failures) object.flag("failures", true);
  if (const std::optional<SweepPoint>& point = variant.point) {
    object.json(
        "point",
        JsonMembers()
            .text("sweep", point->sweep)
            .text("parameter", std::string(kSweptKeys[static_cast<std::size_t>(point->parameter)]))
            .number("value", point->value)
            .object());
  }
  return object.object();
}

}  // namespace capscale
