#include "cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <limits>

#include <array>
#include "cli/flag_numbers.hpp"
#include "cli/help.hpp"
#include "cli/templates.hpp"
#include "methods/catalogue.hpp"
#include "model/errors.hpp"
#include "model/number_text.hpp"
#include "report/report.hpp"
#include "study/outcome.hpp"
#include "system/files.hpp"

namespace capscale {
namespace {

using Text = const std::string&;
using Kind = OptionFacts::Kind;
using Role = OptionFacts::Role;

// CLI11's own conversions read 010 as octal and let NaN through.
template <class Target>
CLI::Option* add_real(CLI::App& app, Text flag, Target& target, Text help) {
  const auto store = [flag, &target](Text text) { target = real_number(flag, text); };
  return app.add_option_function<std::string>(flag, store, help)->type_name("X");
}

CLI::Option* add_choice(CLI::App& app, Text flag, const std::vector<std::string>& choices,
                        const std::function<void(Text)>& store, Text help) {
  const auto checked = [=](Text text) {
    if (std::find(choices.begin(), choices.end(), text) != choices.end()) return store(text);
    throw InputError(flag + " must be one of " + CLI::detail::join(choices, ", ") + ", not \"" +
                     text + "\"");
  };
  return app.add_option_function<std::string>(flag, checked, help)
      ->type_name(CLI::detail::join(choices, "|"));
}

/// As "--round-every", or "--no-memory" for a switch that is on by default.
template <class Target>
std::string flag_of(const Option<Target>& option) {
  const bool on = option.kind == Kind::kSwitch && option.get(Target{}) != 0;
  return (on ? "--no-" : "--") + option.spelt_with('-');
}

std::string help_of(const OptionFacts& option, std::optional<double> by_default) {
  std::string help(option.help);
  if (!by_default || option.kind == Kind::kSwitch || option.role == Role::kRequired) return help;
  const std::string shown =
      option.choices.empty() ? readable_text(*by_default)
                             : std::string(option.choices[static_cast<std::size_t>(*by_default)]);
  return help + " (default " + shown + ")";
}

CLI::Option* add_flag(CLI::App& app, Text flag, const OptionFacts& option, Text help,
                      const std::function<void(double)>& store) {
  if (option.kind == Kind::kSwitch) {
    return app.add_flag_callback(
        flag, [=] { store(flag.starts_with("--no-") ? 0 : 1); }, help);
  }
  if (option.kind == Kind::kChoice) {
    const std::vector<std::string> names(option.choices.begin(), option.choices.end());
    const auto place = [=](Text name) {
      store(static_cast<double>(std::find(names.begin(), names.end(), name) - names.begin()));
    };
    return add_choice(app, flag, names, place, help);
  }
  const auto parse = [=, kind = option.kind](Text text) {
    if (kind == Kind::kNumber) return store(real_number(flag, text));
    const std::uint32_t most = kind == Kind::kSeed ? std::numeric_limits<std::uint32_t>::max()
                                                   : std::numeric_limits<int>::max();
    store(static_cast<double>(whole_number(flag, text, most)));
  };
  return app.add_option_function<std::string>(flag, parse, help)
      ->type_name(option.kind == Kind::kNumber ? "X" : "N");
}

/// A flag for each option of a table, or for those of one role.
template <class Target>
void add_flags(CLI::App& app, const Options<Target>& options, Target& target,
               std::optional<Role> only = std::nullopt) {
  for (const Option<Target>& option : options) {
    if (option.role == Role::kLibraryOnly || (only && option.role != only)) continue;
    CLI::Option* flag = add_flag(app, flag_of(option), option, help_of(option, option.get(target)),
                                 [&option, &target](double value) { option.set(target, value); });
    if (option.role == Role::kRequired) flag->required();
    if (option.role == Role::kParameter) flag->group("Parameters of the methods");
  }
}

CLI::Option* add_path(CLI::App& app, Text flag, std::optional<std::string>& path, Text help) {
  return app
      .add_option_function<std::string>(
          flag, [&path](Text text) { path = text; }, help)
      ->type_name("FILE");
}

/// A repeatable flag whose `form` is as in "NAME=VALUE".
CLI::Option* add_pairs(CLI::App& app, Text flag, Text form,
                       std::vector<std::pair<std::string, std::string>>& pairs, Text help) {
  const auto add = [flag, form, &pairs](Text text) {
    const std::size_t sign = text.rfind('=');
    if (sign == std::string::npos)
      throw InputError(flag + " must be " + form + ", not \"" + text + "\"");
    pairs.emplace_back(text.substr(0, sign), text.substr(sign + 1));
  };
  return app.add_option(flag)
      ->description(help + "; repeatable")
      ->each(add)
      ->expected(1)
      ->take_all()
      ->type_name(form);
}

void add_reading_flags(CLI::App& app, Request& request) {
  constexpr const char* kGroup = "Reading the files";
  ReadOptions& options = request.reading;
  add_path(app, "--mapping", request.mapping_path,
           "What the tables mean, as `inspect --out` writes it")
      ->group(kGroup);
  add_pairs(app, "--column", "HEADING=MEANING", options.columns,
            "What a column means, as in \"Kap.=capacity\"")
      ->group(kGroup);
  add_pairs(app, "--answer", "NAME=VALUE", options.answers, "An answer that a question offers")
      ->group(kGroup);
  const auto two_way = [&options](Text how) {
    options.two_way = how == "shared" ? Direction::kShared : Direction::kEachWay;
  };
  add_choice(app, "--two-way", {"shared", "each-way"}, two_way,
             "How two-way links, or all links, hold their capacity")
      ->group(kGroup);
  add_real(app, "--fixed-cost-factor", options.fixed_cost_factor,
           "TNTP: fixed costs are X times the free-flow time")
      ->group(kGroup);
  add_real(app, "--capacity-factor", options.capacity_factor,
           "TNTP: multiplies the capacities (default 1); 0 ignores them")
      ->group(kGroup);
  app.add_option_function<std::string>(
         "--sndlib-model", [&options](Text name) { options.sndlib_model = name; },
         "What an SNDlib network means, as U-U-M-N-C-A-N-N")
      ->type_name("NAME")
      ->group(kGroup);
}

/// Adds the flag of one change, by the type of its member.
struct ChangeFlag {
  CLI::App& app;
  const ChangeOption& option;
  std::string flag = "--" + option.spelt_with('-');
  std::string help{option.help};

  CLI::Option* add(bool& on) const {
    return app.add_flag_callback(
        flag, [&on] { on = true; }, help);
  }
  CLI::Option* add(std::optional<double>& amount) const {
    return add_real(app, flag, amount, help);
  }
  CLI::Option* add(std::optional<int>& count) const {
    return add_flag(app, flag, {.kind = Kind::kWhole}, help,
                    [&count](double value) { count = static_cast<int>(value); });
  }
  CLI::Option* add(std::vector<std::string>& names) const {
    return app.add_option(flag)
        ->description(help + "; repeatable")
        ->each([&names](Text name) { names.push_back(name); })
        ->expected(1)
        ->take_all();
  }
  CLI::Option* add(DesignFiles& files) const {
    return app.add_option_function<std::string>(
        flag, [&files](Text path) { files = load_design(path); }, help);
  }
};

void add_change_flags(CLI::App& app, Changes& changes) {
  for (const ChangeOption& option : change_options()) {
    const ChangeFlag flag{app, option};
    std::visit([&](auto field) { return flag.add(changes.*field); }, option.member)
        ->type_name(std::string(option.value_name))
        ->group("Changes to the network");
  }
}

CLI::App& add_command(CLI::App& app, Request& request, Command command, Text name, Text help) {
  CLI::App& added = *app.add_subcommand(name, help)->group("Commands")->footer(help_for(command));
  added.callback([&request, command] { request.command = command; });
  if (command != Command::kGenerate && command != Command::kTemplate) {
    added.add_option("FILE", request.files, "The instance, or its tables; - is standard input")
        ->type_name("")
        ->required();
    add_reading_flags(added, request);
    if (command != Command::kInspect && command != Command::kCompare)
      add_change_flags(added, request.changes);
  }
  return added;
}

void add_report_flags(CLI::App& app, Request& request) {
  app.add_flag_callback(
      "--json", [&request] { request.json = true; }, "Print the whole result as JSON");
  app.add_flag_callback(
      "--list-all", [&request] { request.listing = Listing::kWhole; },
      "Shorten no list in the reason for infeasibility");
}

void add_plan_flag(CLI::App& app, Request& request) {
  add_path(app, "--out", request.plan_folder, "Write the plan there, as CSV tables and result.json")
      ->type_name("FOLDER");
}

CLI::Option* add_design_flag(CLI::App& app, Request& request, Text flag = "--design",
                             Text help = "A result in JSON, or a plan's folder or workbook") {
  return add_path(app, flag, request.design_path, help)->type_name("DESIGN");
}

void add_solve_flags(CLI::App& app, Request& request) {
  std::string& method = request.settings.method;
  app.add_option("--method", method, "One of the methods below (default " + method + ")")
      ->type_name("NAME");
  add_flags(app, run_options(), request.settings);
  add_design_flag(app, request, "--start", "Start from a result, or a plan's folder or workbook");
  add_report_flags(app, request);
  add_plan_flag(app, request);
}

void add_evaluate_flags(CLI::App& app, Request& request) {
  add_design_flag(app, request)->required();
  add_flags(app, run_options(), request.settings, Role::kLimit);
  add_report_flags(app, request);
  add_plan_flag(app, request);
}

void add_failures_flags(CLI::App& app, Request& request) {
  add_design_flag(app, request)->required();
  app.add_flag_callback(
      "--json", [&request] { request.json = true; }, "Print the table as JSON");
}

void add_compare_flags(CLI::App& app, Request& request) {
  app.add_option("--study", request.study_path, "The variants, as below")
      ->type_name("STUDY.json")
      ->required();
  add_flags(app, run_options(), request.settings, Role::kLimit);
  add_flags(app, run_options(), request.settings, Role::kPlain);
  app.get_option("--time-limit")
      ->description("Seconds for each variant (default " + readable_text(kVariantTimeLimit) + ")");
  app.get_option("--iterations")->description("Iterations for each variant");
  app.get_option("--threads")->description("How many variants to solve at once (default 1)");
  app.add_flag_callback(
      "--json", [&request] { request.json = true; }, "Print the results and comparison as JSON");
  add_path(app, "--out", request.plan_folder,
           "Write report.html, study.xlsx and each variant's plan there")
      ->type_name("FOLDER");
}

void add_bound_flags(CLI::App& app, Request& request) {
  app.add_option("--relaxation", request.settings.method, "One of the relaxations below")
      ->type_name("NAME")
      ->required();
  add_flags(app, run_options(), request.settings, Role::kLimit);
  add_report_flags(app, request);
}

CLI::Option* add_format(CLI::App& app, Request& request, Text help) {
  app.add_flag_callback(
      "--weak", [&request] { request.writing.weak = true; },
      "Leave the forcing constraints out of lp or mps");
  app.add_flag_callback(
      "--by-origin", [&request] { request.writing.by_origin = true; },
      "Group the flows of lp or mps by origin");
  const auto store = [&request](Text name) { request.format = name; };
  return add_choice(app, "--to", writable_formats(), store, help);
}

void add_generate_flags(CLI::App& app, Request& request) {
  add_flags(app, recipe_options(), request.recipe);
  add_format(app, request, "The format to write (default json)");
}

void add_inspect_flags(CLI::App& app, Request& request) {
  add_path(app, "--out", request.out_file,
           "Write the mapping there, to edit and give to --mapping");
  app.add_flag_callback(
      "--json", [&request] { request.json = true; },
      "Print the mapping in place of the description");
}

void add_template_flags(CLI::App& app, Request& request) {
  const auto store = [&request](Text name) { request.template_name = name; };
  add_choice(app, "KIND", template_names(), store, "What you plan")->required();
  add_path(app, "--out", request.out_file, "The new workbook, as FILE.xlsx")->required();
}

void add_commands(CLI::App& app, Request& request) {
  const auto add = [&](Command command, Text name, Text help) -> CLI::App& {
    return add_command(app, request, command, name, help);
  };
  add_solve_flags(add(Command::kSolve, "solve", "Find a design, and a lower bound"), request);
  add_bound_flags(add(Command::kBound, "bound", "Find only a lower bound"), request);
  add_evaluate_flags(add(Command::kEvaluate, "evaluate", "Find the best routing over a design"),
                     request);
  add_failures_flags(
      add(Command::kFailures, "failures", "Show what each single failure does to a design"),
      request);
  add_compare_flags(
      add(Command::kCompare, "compare", "Solve the variants of a study, side by side"), request);
  add(Command::kVerify, "verify", "Check a result against its instance")
      .add_option("--result", request.result_file, "What `solve --json` printed")
      ->type_name("RESULT.json")
      ->required();
  add_format(add(Command::kConvert, "convert", "Write an instance in another format"), request,
             "The format to write")
      ->required();
  add_generate_flags(add(Command::kGenerate, "generate", "Make a random instance"), request);
  add_inspect_flags(add(Command::kInspect, "inspect", "Show how the files are read"), request);
  add_template_flags(add(Command::kTemplate, "template", "Write a workbook to fill in"), request);
}

void check_settings(const CLI::App& command, Goal goal, Request& request) {
  request.settings = completed(goal, request.settings);
  const MethodEntry& method = find_method(goal, request.settings.method);
  for (const Option<Settings>& option : run_options()) {
    if (option.role != Role::kParameter || method.reads(option.name)) continue;
    const CLI::Option* flag = command.get_option_no_throw(flag_of(option));
    if (flag == nullptr || flag->count() == 0) continue;
    request.notices.push_back(request.settings.method + " does not use " + flag->get_name());
  }
}

void check(const CLI::App& command, Request& request) {
  const auto streams = std::count(request.files.begin(), request.files.end(), kStandardInput);
  const CLI::Option* installed = command.get_option_no_throw("--installed");
  const std::array others{
      request.result_file, request.study_path, request.design_path.value_or(""),
      request.mapping_path.value_or(""),
      installed != nullptr && installed->count() > 0 ? installed->results().front() : ""};
  if (streams + std::count(others.begin(), others.end(), kStandardInput) > 1)
    throw InputError("standard input (-) can be read only once");
  check_changes(request.changes);
  if (request.format != "lp" && request.format != "mps") {
    if (request.writing.weak) throw InputError("--weak needs --to lp or --to mps");
    if (request.writing.by_origin) throw InputError("--by-origin needs --to lp or --to mps");
  }
  if (request.command == Command::kSolve) check_settings(command, Goal::kSolve, request);
  if (request.command == Command::kEvaluate) check_settings(command, Goal::kSolve, request);
  if (request.command == Command::kCompare) request.settings = variant_settings(request.settings);
  if (request.command == Command::kBound) check_settings(command, Goal::kBound, request);
}

/// A recent CLI11 would reflow our tables of methods and examples as prose.
template <class Formatter>
void keep_footers_as_written(Formatter& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); }) {
    formatter.enable_footer_formatting(false);
  }
}

[[noreturn]] void refuse_usage(const CLI::App& app, const CLI::ParseError& error) {
  if (!app.get_subcommands().empty()) {
    throw InputError(std::string(error.what()) + "\nSee `capscale " +
                     app.get_subcommands().front()->get_name() + " --help`.");
  }
  if (app.remaining().empty()) throw InputError("a command is needed\n\n" + app.help());
  throw InputError("\"" + app.remaining().front() + "\" is not a command\nSee `capscale --help`.");
}

}  // namespace

Request parse_arguments(int count, const char* const* arguments) {
  Request request;
  CLI::App app("Multicommodity capacitated network design: which arcs to open, at least cost.",
               "capscale");
  keep_footers_as_written(*app.get_formatter());
  app.get_formatter()->column_width(38);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->label("REQUIRED", "(required)");
  app.set_version_flag("--version", "capscale " + std::string(solver_version()));
  app.require_subcommand(1);
  add_commands(app, request);
  app.footer(general_help());
  try {
    app.parse(count, arguments);
  } catch (const CLI::CallForHelp&) {
    return {.text = app.help()};
  } catch (const CLI::CallForVersion&) {
    return {.text = app.version() + "\n"};
  } catch (const CLI::ParseError& error) {
    refuse_usage(app, error);
  }
  check(*app.get_subcommands().front(), request);
  return request;
}

}  // namespace capscale
