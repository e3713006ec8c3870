// Results as JSON: the one form that the command line, the API and the page all store and show.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "methods/design_routing.hpp"
#include "methods/run.hpp"

namespace capscale {

constexpr std::string_view kResultFormat = "capscale-result";

std::string_view solver_version();

/// "optimal", "feasible", "infeasible" or "unknown".
std::string_view status_name(Status status);

/// One line, with no newline at its end. `notices` are those of reading the instance.
std::string result_json(const Instance& instance, const Result& result,
                        const Notices& notices = {});

/// One row of a result's `iterations`; with `detail`, also what the page draws.
std::string iteration_json(const Instance& instance, const Iteration& iteration, bool detail);

std::string routing_json(const Instance& instance, const BasicRouting<Solution>& routing);

/// Its English as "text", with its "code" and "parameters"; or a string, if it needs no
/// translation.
std::string message_json(const Message& message);

/// What to build, from a JSON list of open arcs and an object with any `modules` and `open_nodes`.
/// Required arcs are opened, and forbidden ones closed. Throws InputError.
Solution building_from_json(const Instance& instance, std::string_view open_arcs,
                            std::string_view more = "{}");

/// The design and flows of a JSON object, priced but not verified. Nothing if they name something
/// that the instance lacks. Throws InputError.
std::optional<Solution> solution_from_json(const Instance& instance, std::string_view json);

/// Checks anyone's result: its hash, design, flows and cost, and that its bounds, gap and status
/// agree. Only `open_arcs`, `flows` and `upper_bound` must be there. Gives one sentence for each
/// fault, and throws InputError for text that is no result at all.
std::vector<std::string> verify_result(const Instance& instance, const InputFile& result,
                                       const Decoder& decoder = {});
std::vector<std::string> verify_result(const Instance& instance, std::string_view result_json);

}  // namespace capscale
