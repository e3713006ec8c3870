#include "cli/commands.hpp"

#include "cli/console.hpp"
#include "cli/plan_folder.hpp"
#include "cli/run_text.hpp"
#include "cli/signals.hpp"
#include "report/report.hpp"
#include "system/files.hpp"
#include "system/iconv_decoder.hpp"
#include "system/team.hpp"

namespace capscale {
namespace {

Reading reading_of(const Request& request) {
  Reading reading = load_instance(request.files, request.reading);
  print_notices(texts(reading.notices));
  return reading;
}

void print_result(const Request& request, const Reading& reading, const Result& result,
                  const std::string& stopped_by) {
  const Instance& instance = reading.instance;
  if (!request.json) return print_text(summary(reading, result, stopped_by, request.listing));
  print_data(result_json(instance, result, reading.notices));
  if (result.infeasibility)
    print_error("infeasible: " + reason_text(instance, *result.infeasibility, request.listing));
}

ExitStatus run_method(const Request& request, Goal goal) {
  const Reading reading = reading_of(request);
  const Instance& instance = reading.instance;
  std::optional<PlanFolder> folder;
  if (request.plan_folder) folder.emplace(*request.plan_folder, instance, request.files);
  catch_interrupts();
  const Settings& settings = request.settings;
  print_notices(request.notices);
  if (const auto reason = reason_for_one_thread(settings)) print_notices({*reason});

  const auto show = request.json ? print_progress : print_text;
  show(introduction(instance, settings));
  const auto show_row = [&](const Iteration& row) { show(table_row(row, goal, settings)); };
  const auto [result, failure] = run_team(instance, goal, settings, {was_interrupted, show_row});

  if (failure) {
    // A design that was verified before the fault is still worth having.
    if (result.best) print_result(request, reading, result, "a fault");
    if (result.best && folder) folder->write(reading, result);
    std::rethrow_exception(failure);
  }
  print_result(request, reading, result, was_interrupted() ? "an interrupt" : "the time limit");
  if (folder) folder->write(reading, result);
  return exit_status_of(result);
}

ExitStatus verify(const Request& request) {
  const Instance instance = reading_of(request).instance;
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

}  // namespace

ExitStatus carry_out(const Request& request) {
  switch (request.command) {
    case Command::kSolve:
      return run_method(request, Goal::kSolve);
    case Command::kBound:
      return run_method(request, Goal::kBound);
    case Command::kVerify:
      return verify(request);
    case Command::kConvert:
      return print_instance(request, reading_of(request).instance);
    case Command::kGenerate:
      return print_instance(request, generate(request.recipe));
    case Command::kShowText:
      print_text(request.text);
  }
  return ExitStatus::kSuccess;
}

}  // namespace capscale
