// The core's options, set by their names. All of these throw InputError.
#pragma once

#include <string>
#include <vector>

#include "capscale/capscale.hpp"
#include "methods/catalogue.hpp"
#include "model/recipe.hpp"

namespace capscale {

void set_by_name(Settings& settings, const NamedOptions& given);
Recipe recipe_from(const NamedOptions& given);

/// For a `function` that runs no method of the caller's choice.
void refuse_parameters(const NamedOptions& given, const std::string& function);

/// Adds a notice for each option that the method passes over.
void note_unused(Goal goal, const Settings& settings, const NamedOptions& given,
                 std::vector<std::string>& notices);

}  // namespace capscale
