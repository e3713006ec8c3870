// A problem as text, and a result of it as a plan.
#include "formats/summary.hpp"
#include "library/contents.hpp"
#include "report/claim.hpp"
#include "report/overview.hpp"
#include "report/report.hpp"
#include "system/plan_folder.hpp"

namespace capscale {
namespace {

struct CheckedResult {
  std::optional<Solution> design;
  bool is_settled = false;
};

CheckedResult checked_result(const Instance& instance, std::string_view json) {
  const InputFile file{"the result", std::string(json)};
  const Claim claim = read_claim(file, {});
  // Without a design, there is nothing to verify but whose result it is.
  if (claim.bounds.upper || claim.instance_hash != instance_hash(instance)) {
    const std::vector<std::string> faults = verify_result(instance, file);
    if (!faults.empty()) throw InputError("the result does not verify: " + faults[0]);
  }
  if (!claim.bounds.upper) return {std::nullopt, claim.status == status_name(Status::kInfeasible)};
  Solution design = claim.solution(instance);
  design.cost = cost_of(instance, design);
  return {std::move(design), true};
}

}  // namespace

inline namespace v1 {

int Problem::node_count() const { return contents_->instance().node_count(); }

int Problem::arc_count() const { return contents_->instance().arc_count(); }

int Problem::commodity_count() const { return contents_->instance().commodity_count(); }

std::string Problem::summary() const { return summary_of(contents_->instance()).sentence.text(); }

std::string Problem::hash() const { return instance_hash(contents_->instance()); }

std::string Problem::json() const { return convert("json").text; }

Conversion Problem::convert(const std::string& format, const ConvertOptions& options) const {
  return with_public_errors([&] {
    Writing writing =
        write_instance(contents_->instance(), format, {options.weak, options.by_origin});
    return Conversion{std::move(writing.text), texts(writing.notices)};
  });
}

std::vector<ResultTable> Problem::plan(std::string_view json) const {
  return with_public_errors([&] {
    const Instance& instance = contents_->instance();
    const std::optional<Solution> design = checked_result(instance, json).design;
    std::vector<ResultTable> tables;
    for (PlanTable& table : design ? plan_of(instance, *design) : empty_plan(instance)) {
      tables.push_back({std::string(table.name),
                        {table.columns.begin(), table.columns.end()},
                        std::move(table.rows)});
    }
    return tables;
  });
}

std::optional<std::string> Problem::overview_json(std::string_view json) const {
  return with_public_errors([&]() -> std::optional<std::string> {
    const Instance& instance = contents_->instance();
    const std::optional<Solution> design = checked_result(instance, json).design;
    if (!design) return std::nullopt;
    return capscale::overview_json(instance, overview_of(instance, *design));
  });
}

std::optional<std::string> Problem::geojson(std::string_view json) const {
  return with_public_errors([&] {
    const Instance& instance = contents_->instance();
    const std::optional<Solution> design = checked_result(instance, json).design;
    return design ? geojson_of(instance, overview_of(instance, *design)) : std::nullopt;
  });
}

std::vector<std::string> Problem::write_plan(std::string_view json,
                                             const std::string& folder) const {
  return with_public_errors([&] {
    const Instance& instance = contents_->instance();
    const CheckedResult result = checked_result(instance, json);
    return PlanFolder(folder, instance, contents_->inputs())
        .write(result.design, result.is_settled, std::string(json));
  });
}

}  // namespace v1
}  // namespace capscale
