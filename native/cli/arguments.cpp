#include "cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <limits>

#include "cli/flag_numbers.hpp"
#include "cli/help.hpp"
#include "methods/catalogue.hpp"
#include "model/errors.hpp"
#include "model/number_text.hpp"
#include "report/report.hpp"
#include "system/files.hpp"

namespace capscale {
namespace {

using Text = const std::string&;

/// The flags that only some methods read.
constexpr const char* kParameters = "Parameters of the methods";

// CLI11's own conversions read 010 as octal and let NaN through.
template <class Target>
CLI::Option* add_real(CLI::App& app, Text flag, Target& target, Text help) {
  const auto store = [flag, &target](Text text) { target = real_number(flag, text); };
  return app.add_option_function<std::string>(flag, store, help)->type_name("X");
}

template <class Whole = int, class Target>
CLI::Option* add_whole(CLI::App& app, Text flag, Target& target, Text help) {
  const auto store = [flag, &target](Text text) {
    target = static_cast<Whole>(whole_number(flag, text, std::numeric_limits<Whole>::max()));
  };
  return app.add_option_function<std::string>(flag, store, help)->type_name("N");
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

std::string by_default(double value) { return " (default " + readable_text(value) + ")"; }

void add_reading_flags(CLI::App& app, ReadOptions& options) {
  constexpr const char* kGroup = "Reading the files";
  app.add_option_function<std::string>(
         "--sndlib-model", [&options](Text name) { options.sndlib_model = name; },
         "What an SNDlib network means, as U-U-M-N-C-A-N-N")
      ->type_name("NAME")
      ->group(kGroup);
}

CLI::App& add_command(CLI::App& app, Request& request, Command command, Text name, Text help) {
  CLI::App& added = *app.add_subcommand(name, help)->group("Commands")->footer(help_for(command));
  added.callback([&request, command] { request.command = command; });
  if (command != Command::kGenerate) {
    added.add_option("FILE", request.files, "The instance, or its tables; - is standard input")
        ->type_name("")
        ->required();
    add_reading_flags(added, request.reading);
  }
  return added;
}

void add_limits_and_output(CLI::App& app, Request& request) {
  Settings& settings = request.settings;
  add_real(app, "--time-limit", settings.time_limit, "Stop after this long")->type_name("SECONDS");
  add_whole(app, "--iterations", settings.iterations, "Stop after this many iterations");
  app.add_flag_callback(
      "--json", [&request] { request.json = true; }, "Print the whole result as JSON");
}

void add_formulation(CLI::App& app, Settings& settings) {
  const auto store = [&settings](Text name) {
    settings.formulation = name == "arc" ? Formulation::kArc : Formulation::kPath;
  };
  add_choice(app, "--formulation", {"path", "arc"}, store, "How the LP is stated (default path)")
      ->group(kParameters);
}

void add_solve_flags(CLI::App& app, Request& request) {
  Settings& s = request.settings;
  app.add_option("--method", s.method, "One of the methods below (default " + s.method + ")")
      ->type_name("NAME");
  add_limits_and_output(app, request);
  add_whole<std::uint32_t>(app, "--seed", s.seed, "Seeds random choices" + by_default(s.seed));
  add_whole(app, "--threads", s.threads, "Threads for auto" + by_default(s.threads));

  const auto add_switch = [&app](Text flag, bool& target, bool value, Text help) {
    return app.add_flag_callback(
        flag, [&target, value] { target = value; }, help);
  };
  for (CLI::Option* parameter : {
           add_real(app, "--lambda", s.lambda, "How fast capacities move" + by_default(s.lambda)),
           add_real(app, "--threshold", s.threshold,
                    "The first rounding threshold" + by_default(s.threshold)),
           add_real(app, "--delta", s.delta, "The threshold's step" + by_default(s.delta)),
           add_whole(app, "--round-every", s.round_every,
                     "Iterations between roundings" + by_default(s.round_every)),
           add_switch("--as-printed", s.as_printed, true, "Follow the paper's formulas literally"),
           add_switch("--no-perturbation", s.perturbation, false,
                      "slope-lagrangian without Lagrangian perturbation"),
           add_switch("--no-memory", s.memory, false, "slope-lagrangian without long-term memory"),
       }) {
    parameter->group(kParameters);
  }
  add_formulation(app, s);
}

void add_bound_flags(CLI::App& app, Request& request) {
  app.add_option("--relaxation", request.settings.method, "One of the relaxations below")
      ->type_name("NAME")
      ->required();
  add_limits_and_output(app, request);
}

CLI::Option* add_format(CLI::App& app, Request& request, Text help) {
  app.add_flag_callback(
      "--weak", [&request] { request.writing.weak = true; },
      "Leave the forcing rows out of lp or mps");
  app.add_flag_callback(
      "--by-origin", [&request] { request.writing.by_origin = true; },
      "Group the flows of lp or mps by origin");
  const auto store = [&request](Text name) { request.format = name; };
  return add_choice(app, "--to", writable_formats(), store, help);
}

void add_generate_flags(CLI::App& app, Request& request) {
  Recipe& recipe = request.recipe;
  add_whole(app, "--nodes", recipe.nodes, "How many nodes")->required();
  add_whole(app, "--arcs", recipe.arcs, "How many arcs")->required();
  add_whole(app, "--commodities", recipe.commodities, "How many commodities")->required();
  const auto costs = [&recipe](Text kind) { recipe.fixed_costs_dominate = kind == "fixed"; };
  add_choice(app, "--costs", {"fixed", "variable"}, costs, "Which costs dominate (default fixed)");
  const auto capacity = [&recipe](Text kind) { recipe.tight_capacity = kind == "tight"; };
  add_choice(app, "--capacity", {"tight", "loose"}, capacity, "The capacities (default loose)");
  add_whole<std::uint32_t>(app, "--seed", recipe.seed,
                           "Picks the instance" + by_default(recipe.seed));
  add_format(app, request, "The format to write (default json)");
}

void add_commands(CLI::App& app, Request& request) {
  const auto add = [&](Command command, Text name, Text help) -> CLI::App& {
    return add_command(app, request, command, name, help);
  };
  add_solve_flags(add(Command::kSolve, "solve", "Find a design, and a lower bound"), request);
  add_bound_flags(add(Command::kBound, "bound", "Find only a lower bound"), request);
  add(Command::kVerify, "verify", "Check a result against its instance")
      .add_option("--result", request.result_file, "What `solve --json` printed")
      ->type_name("RESULT.json")
      ->required();
  add_format(add(Command::kConvert, "convert", "Write an instance in another format"), request,
             "The format to write")
      ->required();
  add_generate_flags(add(Command::kGenerate, "generate", "Make a random instance"), request);
}

/// The catalogue's name for a flag: --round-every is roundEvery, and --no-memory is memory.
std::string parameter_name(std::string_view flag) {
  flag.remove_prefix(flag.starts_with("--no-") ? 5 : 2);
  std::string name;
  for (std::size_t i = 0; i < flag.size(); ++i) {
    name += flag[i] == '-' ? static_cast<char>(flag[++i] - 'a' + 'A') : flag[i];
  }
  return name;
}

void check_settings(const CLI::App& command, Goal goal, Request& request) {
  request.settings = completed(goal, request.settings);
  const MethodEntry& method = find_method(goal, request.settings.method);
  for (const CLI::Option* flag : command.get_options()) {
    if (flag->count() == 0 || flag->get_group() != kParameters) continue;
    const std::string name = parameter_name(flag->get_name());
    if (std::count(method.parameters.begin(), method.parameters.end(), name) > 0) continue;
    request.notices.push_back(request.settings.method + " does not use " + flag->get_name());
  }
}

void check(const CLI::App& command, Request& request) {
  const auto streams = std::count(request.files.begin(), request.files.end(), kStandardInput);
  if (streams + (request.result_file == kStandardInput ? 1 : 0) > 1) {
    throw InputError("standard input (-) can be read only once");
  }
  if (request.format != "lp" && request.format != "mps") {
    if (request.writing.weak) throw InputError("--weak needs --to lp or --to mps");
    if (request.writing.by_origin) throw InputError("--by-origin needs --to lp or --to mps");
  }
  if (request.command == Command::kSolve) check_settings(command, Goal::kSolve, request);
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
