// The API's options as the core's structs. ../api/options.js has checked their types.
#pragma once

#include "host.hpp"
#include "methods/settings.hpp"
#include "model/generator.hpp"

namespace capscale {

Settings settings_of(const val& options);
val js_options(const Settings& settings);
val js_option_tables();
ReadOptions read_options_of(const val& options);
Recipe recipe_of(const val& options);

}  // namespace capscale
