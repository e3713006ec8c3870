#include "cli/commands.hpp"

#include <chrono>
#include <filesystem>
#include <system_error>
#include "changes/variant.hpp"
#include "cli/console.hpp"
#include "cli/failures_text.hpp"
#include "cli/run_text.hpp"
#include "cli/signals.hpp"
#include "cli/study_text.hpp"
#include "cli/templates.hpp"
#include "formats/questions.hpp"
#include "report/report.hpp"
#include "system/file_swap.hpp"
#include "system/files.hpp"
#include "system/iconv_decoder.hpp"
#include "system/inspection.hpp"
#include "system/plan_folder.hpp"
#include "system/study_folder.hpp"
#include "system/team.hpp"

namespace capscale {
namespace {

constexpr std::string_view kMappingOffer =
    "Edit what `capscale inspect FILES --out mapping.json` writes, or fill in "
    "`capscale template supply-chain|backbone|network --out FILE.xlsx`.";

NetworkFiles files_for(const Request& request) {
  NetworkFiles source = load_network_files(request.files, request.reading);
  if (request.mapping_path) source.options.mapping = load_file(*request.mapping_path);
  return source;
}

Variant variant_for(const Request& request) {
  const NetworkFiles source = files_for(request);
  Variant variant = variant_of(read_network(source, kMappingOffer), request.changes, source);
  print_notices(texts(variant.reading.notices));
  return variant;
}

/// Prints them, and keeps them for the result.
void add_notices(Variant& variant, const Notices& notices) {
  print_notices(texts(notices));
  Notices& kept = variant.reading.notices;
  kept.insert(kept.end(), notices.begin(), notices.end());
}

Solution design_given(const Request& request, Variant& variant) {
  Notices notices;
  Solution design =
      design_for(variant, load_design(*request.design_path), decode_with_iconv, notices);
  add_notices(variant, notices);
  return design;
}

std::optional<PlanFolder> plan_folder_for(const Request& request, const Instance& instance) {
  if (!request.plan_folder) return std::nullopt;
  return PlanFolder(*request.plan_folder, instance, request.files);
}

const char* cause_of_stop() { return was_interrupted() ? "an interrupt" : "the time limit"; }

void print_result(const Request& request, const Variant& variant, const Result& result,
                  const std::string& stopped_by) {
  const Instance& instance = variant.reading.instance;
  if (!request.json) return print_text(summary(variant, result, stopped_by, request.listing));
  print_data(result_json(instance, result, variant.reading.notices, variant.changes_json));
  if (result.infeasibility)
    print_error("infeasible: " + reason_text(instance, *result.infeasibility, request.listing));
  if (const std::optional<Message> notice = unsettled(result)) print_error(notice->text());
}

/// Shows a table of the iterations. On a terminal `auto`, which has thousands, gets one line.
TeamResult run_in_view(const Request& request, const Instance& instance, Goal goal,
                       const Settings& settings) {
  const auto show = request.json ? print_progress : print_text;
  show(introduction(instance, settings));
  StatusLine line(request.json ? StatusLine::Stream::kError : StatusLine::Stream::kOutput);
  if (settings.method != "auto" || !line.is_on_terminal()) {
    const auto show_row = [&](const Iteration& row) { show(table_row(row, goal, settings)); };
    return run_team(instance, goal, settings, {was_interrupted, show_row});
  }
  const auto start = std::chrono::steady_clock::now();
  Iteration last;
  const auto refresh = [&] {
    if (line.is_due()) {
      const std::chrono::duration<double> passed = std::chrono::steady_clock::now() - start;
      line.show(progress_line(passed.count(), last));
    }
    return was_interrupted();
  };
  const auto keep_bounds = [&last](const Iteration& row) {
    last.lower_bound = row.lower_bound;
    last.upper_bound = row.upper_bound;
  };
  return run_team(instance, goal, settings, {refresh, keep_bounds});
}

ExitStatus run_method(const Request& request, Goal goal) {
  Variant variant = variant_for(request);
  const Instance& instance = variant.reading.instance;
  Settings settings = request.settings;
  if (request.design_path) settings.start = design_given(request, variant);
  const std::optional<PlanFolder> folder = plan_folder_for(request, instance);
  catch_interrupts();
  print_notices(request.notices);
  if (const auto reason = reason_for_one_thread(settings)) print_notices({*reason});

  const auto [result, failure, notices] = run_in_view(request, instance, goal, settings);
  add_notices(variant, notices);

  if (failure) {
    // A design that was verified before the fault is still worth having.
    if (result.best) print_result(request, variant, result, "a fault");
    if (result.best && folder) print_notices(folder->write(variant, result));
    std::rethrow_exception(failure);
  }
  print_result(request, variant, result, cause_of_stop());
  if (folder) print_notices(folder->write(variant, result));
  return exit_status_of(result);
}

ExitStatus evaluate(const Request& request) {
  Variant variant = variant_for(request);
  const Instance& instance = variant.reading.instance;
  Solution design = design_given(request, variant);
  const std::optional<PlanFolder> folder = plan_folder_for(request, instance);
  catch_interrupts();
  const Result result =
      run_evaluation(instance, std::move(design), request.settings, was_interrupted);
  print_result(request, variant, result, cause_of_stop());
  // The folder may be the edited plan itself, which a table without rows must not replace.
  if (folder && result.best) print_notices(folder->write(variant, result));
  return exit_status_of(result);
}

ExitStatus report_failures(const Request& request) {
  Variant variant = variant_for(request);
  const Instance& instance = variant.reading.instance;
  Notices notices;
  const Solution design =
      design_for(variant, load_design(*request.design_path), decode_with_iconv, notices);
  note_free_arcs(instance, design, notices);
  add_notices(variant, notices);
  const FailureReport report = failure_effects(instance, design);
  if (request.json) {
    print_data(failures_json(instance, report, variant.changes_json));
  } else {
    print_text(failures_text(instance, report));
  }
  return ExitStatus::kSuccess;
}

std::vector<VariantOutcome> run_study_in_view(const StudyJob& job, const Settings& settings) {
  StatusLine line(StatusLine::Stream::kError);
  int ended = 0;
  const auto refresh = [&] {
    if (line.is_due()) {
      line.show(std::to_string(ended) + " of " + std::to_string(job.study.variants.size()) +
                " variants done");
    }
    return was_interrupted();
  };
  const auto count = [&](const VariantOutcome& outcome) {
    ++ended;
    if (!outcome.fault) return;
    line.erase();
    print_error("the variant \"" + outcome.asked.name + "\" failed: " + outcome.fault->text());
  };
  return run_study(job, settings, {refresh, count});
}

ExitStatus compare_variants(const Request& request) {
  const NetworkFiles source = files_for(request);
  const Reading reading = read_network(source, kMappingOffer);
  print_notices(texts(reading.notices));
  const StudyJob job = study_job(reading, source, load_file(request.study_path),
                                 std::filesystem::path(request.study_path).parent_path());
  std::optional<StudyFolder> folder;
  if (request.plan_folder) folder.emplace(*request.plan_folder, job);
  catch_interrupts();
  if (const auto reason = reason_for_one_thread(request.settings)) print_notices({*reason});
  const Handover handover = handover_of(job, run_study_in_view(job, request.settings));

  // Neither a closed pipe nor a full disk may cost the other's copy of the results.
  std::exception_ptr unprinted;
  try {
    if (request.json) {
      print_data(study_results_json(handover.outcomes));
    } else {
      print_text(study_text(handover.title, reading, handover.outcomes));
    }
  } catch (const OutputError&) {
    unprinted = std::current_exception();
  }
  if (folder) print_notices(folder->write(handover));
  if (unprinted) std::rethrow_exception(unprinted);
  return ExitStatus::kSuccess;
}

ExitStatus verify(const Request& request) {
  const Instance instance = variant_for(request).reading.instance;
  const InputFile file = load_file(request.result_file);
  const std::vector<std::string> faults = verify_result(instance, file, decode_with_iconv);
  print_text(faults.empty() ? "valid\n" : "invalid\n");
  for (const std::string& fault : faults) print_error(fault);
  return faults.empty() ? ExitStatus::kSuccess : ExitStatus::kFault;
}

ExitStatus print_instance(const Request& request, const Instance& instance) {
  const Writing writing = write_instance(instance, request.format, request.writing);
  print_notices(texts(writing.notices));
  print_data(writing.text);
  return ExitStatus::kSuccess;
}

void write_mapping(const Request& request, const std::string& json) {
  std::vector<std::string> inputs = request.files;
  if (request.mapping_path) inputs.push_back(*request.mapping_path);
  for (const std::string& input : inputs) {
    std::error_code absent;
    if (std::filesystem::equivalent(*request.out_file, input, absent))
      throw InputError("--out would replace " + input + " with the mapping; name another file");
  }
  replace_together({{*request.out_file, json}});
}

ExitStatus inspect(const Request& request) {
  const FilesInspected found = inspected(files_for(request));
  if ((request.json || request.out_file) && !found.mapping)
    throw InputError("a " + found.format + " file has no tables to map");
  if (request.out_file) write_mapping(request, *found.mapping);
  if (request.json) {
    print_data(*found.mapping);
    return ExitStatus::kSuccess;
  }
  print_text(found.text);
  if (request.out_file) {
    print_text(
        "\nWrote the mapping. Use it with " +
        flags_text({.mapping = InputFile{*request.out_file}}) +
        (found.mapping_is_open ? ", once you have settled and removed its \"open\".\n" : ".\n"));
  }
  return ExitStatus::kSuccess;
}

ExitStatus write_template(const Request& request) {
  // It may be a template that someone has filled in.
  if (std::error_code absent; std::filesystem::exists(*request.out_file, absent))
    throw InputError(*request.out_file + " exists already; name another file");
  replace_together({{*request.out_file, template_bytes(request.template_name)}});
  return ExitStatus::kSuccess;
}

}  // namespace

ExitStatus carry_out(const Request& request) {
  switch (request.command) {
    case Command::kSolve:
      return run_method(request, Goal::kSolve);
    case Command::kBound:
      return run_method(request, Goal::kBound);
    case Command::kEvaluate:
      return evaluate(request);
    case Command::kFailures:
      return report_failures(request);
    case Command::kCompare:
      return compare_variants(request);
    case Command::kVerify:
      return verify(request);
    case Command::kConvert:
      return print_instance(request, variant_for(request).reading.instance);
    case Command::kGenerate:
      return print_instance(request, generate(request.recipe));
    case Command::kInspect:
      return inspect(request);
    case Command::kTemplate:
      return write_template(request);
    case Command::kShowText:
      print_text(request.text);
  }
  return ExitStatus::kSuccess;
}

}  // namespace capscale
