#pragma once

#include <string>

#include "model/instance.hpp"

namespace capscale {

/// The whole instance, with only the tables and columns that it needs.
std::string csv_tables(const Instance& instance);

}  // namespace capscale
