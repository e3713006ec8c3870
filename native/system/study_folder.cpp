#include "system/study_folder.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <fstream>
#include <set>

#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "model/errors.hpp"
#include "report/report.hpp"
#include "system/plan_folder.hpp"
#include "system/workbook.hpp"

namespace capscale {
namespace {

constexpr const char* kReportFile = "report.html";
constexpr const char* kWorkbookFile = "study.xlsx";
constexpr std::size_t kLongestFolderName = 80;  // bytes

/// Windows takes these for devices, whatever follows a dot.
bool is_device_name(const std::string& name) {
  const std::string stem = folded(name.substr(0, name.find('.')));
  const bool numbered = stem.size() == 4 && stem[3] >= '0' && stem[3] <= '9';
  return stem == "con" || stem == "prn" || stem == "aux" || stem == "nul" ||
         (numbered && (stem.starts_with("com") || stem.starts_with("lpt")));
}

std::string safe_folder_name(std::string name) {
  constexpr std::string_view kReserved = "/\\:*?\"<>|\x7f";
  // The variants of a sweep have names such as "Depots: 2".
  for (auto at = name.find(": "); at != std::string::npos; at = name.find(": ", at))
    name.erase(at, 1);
  for (char& c : name) {
    if (static_cast<unsigned char>(c) < ' ' || kReserved.find(c) != std::string_view::npos) c = '_';
  }
  name.erase(0, name.find_first_not_of(" .-~"));
  std::size_t length = std::min(name.size(), kLongestFolderName);
  while (length > 0 && (static_cast<unsigned char>(name[length]) & 0xC0U) == 0x80U) --length;
  name.resize(length);
  name.erase(name.find_last_not_of(" .") + 1);
  if (name.empty()) return "variant";
  return is_device_name(name) ? "_" + name : name;
}

bool is_there(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

bool is_our_report(const std::filesystem::path& path) {
  std::string head(1024, ' ');
  std::ifstream(path).read(head.data(), std::ssize(head));
  return head.find(R"(<meta name="generator" content="capscale)") != std::string::npos;
}

/// `is_ours` says whether capscale wrote the files of this folder.
void check_study_file(const std::filesystem::path& path, const StudyJob& job, bool is_ours) {
  check_output_file(path, job.inputs);
  if (is_ours || !is_there(path)) return;
  throw InputError("--out would replace " + path.string() +
                   ", which is not of an earlier study; move it, or name another folder");
}

/// The outcome's JSON without the members that a study adds to a result.
std::string result_file_text(const VariantOutcome& outcome, const std::string& json) {
  if (!outcome.variant || !outcome.result) return json;
  const std::set<std::string> added{"name",     "state",         "variant", "coded_notices",
                                    "overview", "failure_table", "error"};
  const Source source{outcome.asked.name, json};
  const JsonTree tree(source);
  const std::vector<JsonTree::Value> keys = tree.children(JsonTree::kRoot);
  std::string members;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (added.contains(tree.string(keys[i]))) continue;
    const bool is_last = i + 1 == keys.size();
    const std::string_view member(
        tree.spot(keys[i]).data(),
        is_last ? source.text.data() + source.text.size() : tree.spot(keys[i + 1]).data());
    members.append(members.empty() ? "" : ",")
        .append(member.substr(0, member.rfind(is_last ? '}' : ',')));
  }
  return "{" + members + "}";
}

}  // namespace

Handover handover_of(const StudyJob& job, std::vector<VariantOutcome> outcomes) {
  std::string source;
  for (const InputFile& file : job.source.files)
    source += (source.empty() ? "" : ", ") + std::filesystem::path(file.name).filename().string();
  const std::time_t now = std::time(nullptr);
  std::tm today{};
  std::array<char, 32> date{};
  if (localtime_r(&now, &today) != nullptr)
    std::strftime(date.data(), date.size(), "%Y-%m-%d", &today);
  return {job.study.title, &job.reading, std::move(outcomes), std::move(source), date.data()};
}

std::vector<std::string> variant_folder_names(const Study& study) {
  std::set<std::string> taken{kReportFile, kWorkbookFile};
  std::vector<std::string> names;
  for (const StudyVariant& variant : study.variants) {
    const std::string safe = safe_folder_name(variant.name);
    std::string name = safe;
    for (int count = 2; !taken.insert(folded(composed(name))).second; ++count)
      name = safe + " (" + std::to_string(count) + ")";
    names.push_back(name);
  }
  return names;
}

StudyFolder::StudyFolder(std::filesystem::path path, const StudyJob& job)
    : path_(std::move(path)), job_(&job), folders_(variant_folder_names(job.study)) {
  make_output_folder(path_);
  check_output_file(path_ / kReportFile, job.inputs);
  holds_report_ = is_our_report(path_ / kReportFile);
  for (const char* name : {kReportFile, kWorkbookFile})
    check_study_file(path_ / name, job, holds_report_);
  const std::vector<std::string> files = possible_plan_files(job.reading.instance);
  for (const std::string& name : folders_) {
    const std::filesystem::path folder = path_ / name;
    if (!is_there(folder)) continue;
    make_output_folder(folder);
    const bool holds_plan = is_there(folder / kResultFile) && is_there(folder / "design.csv");
    for (const std::string& file : files) check_study_file(folder / file, job, holds_plan);
  }
}

std::vector<std::string> StudyFolder::write(const Handover& handover,
                                            const std::vector<std::string>& results) const {
  const std::vector<VariantOutcome>& outcomes = handover.outcomes;
  const auto is_settled = [](const VariantOutcome& outcome) {
    return outcome.result && outcome.result->status != Status::kUnknown;
  };
  if (holds_report_ && std::none_of(outcomes.begin(), outcomes.end(), is_settled))
    return {"no design was found, so " + path_.string() + " keeps its earlier study"};

  // Where no workbook can be written, the earlier one goes, as it would contradict the report.
  const std::optional<std::string> workbook = workbook_bytes(report_sheets(handover));
  std::vector<FileChange> changes{{path_ / kReportFile, report_html(handover)},
                                  {path_ / kWorkbookFile, workbook}};
  std::vector<std::string> notices;
  if (!workbook) {
    notices.push_back(
        std::string(kWorkbookFile) +
        " is left out: capscale was built without libxlsxwriter (Debian: libxlsxwriter-dev)");
  }
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const VariantOutcome& outcome = outcomes[i];
    const Reading& reading = outcome.variant ? outcome.variant->reading : job_->reading;
    const PlanFolder folder(path_ / folders_[i], reading.instance, job_->inputs);
    for (std::string& notice : folder.notices()) notices.push_back(std::move(notice));
    for (FileChange& change : folder.changes_for(
             outcome.result ? outcome.result->best : std::nullopt,
             result_file_text(outcome, results.empty() ? outcome_json(outcome) : results[i]))) {
      changes.push_back(std::move(change));
    }
  }
  replace_together(changes);
  return notices;
}

}  // namespace capscale
