// Results as JSON: the one form that the command line, the API and the page all store and show.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "formats/text/source.hpp"
#include "methods/design_routing.hpp"
#include "methods/run.hpp"

namespace capscale {

constexpr std::string_view kResultFormat = "capscale-result";

std::string_view solver_version();

/// "optimal", "feasible", "infeasible" or "unknown".
std::string_view status_name(Status status);

/// What to tell the user where a search has found nothing and proven nothing infeasible.
std::optional<Message> unsettled(const Result& result);

/// One line, with no newline at its end. `notices` are those of reading the instance, and
/// `changes_json` is empty or an object with the changes that were made to it.
std::string result_json(const Instance& instance, const Result& result, const Notices& notices = {},
                        std::string_view changes_json = {});

/// The four lists of what a design builds, as a JSON object.
std::string building_json(const Solution& design);

/// One row of a result's `iterations`; with `detail`, also what the page draws.
std::string iteration_json(const Instance& instance, const Iteration& iteration, bool detail);

std::string routing_json(const Instance& instance, const BasicRouting<Solution>& routing);

/// Its English as "text", with its "code" and "parameters"; or a string, if it needs no
/// translation.
std::string message_json(const Message& message);

/// What to build, from a JSON list of open arcs and an object with any of the other three lists.
/// What is required is opened, and what is forbidden closed. Throws InputError, but not for a
/// broken rule of version 3.
Solution building_from_json(const Instance& instance, std::string_view open_arcs,
                            std::string_view more = "{}");

/// The design of a result, or of an object with any of its four lists, and the flows that it
/// claims. Throws InputError at whatever the instance cannot build.
Solution design_from_json(const Instance& instance, Source json);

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
