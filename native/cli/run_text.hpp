// A run, for people: the table of its iterations and its summary.
#pragma once

#include <string>

#include "changes/variant.hpp"
#include "methods/run.hpp"

namespace capscale {

std::string gap_text(std::optional<double> lower, std::optional<double> upper);

/// The instance's size and the method, in one line.
std::string introduction(const Instance& instance, const Settings& settings);

/// A line of the table, after the heading if it is the first.
std::string table_row(const Iteration& row, Goal goal, const Settings& settings);

/// In place of the table: how far the run has come, by its last iteration.
std::string progress_line(double seconds, const Iteration& row);

/// `stopped_by` is shown if the run was interrupted.
std::string summary(const Variant& variant, const Result& result, const std::string& stopped_by,
                    Listing listing);

/// Where a list was shortened, it says how to see the rest.
std::string reason_text(const Instance& instance, const Infeasibility& reason, Listing listing);

}  // namespace capscale
