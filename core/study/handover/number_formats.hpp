// Numbers as a report shows them. English and Japanese write them alike.
#pragma once

#include <string>

namespace capscale {

/// Every digit, as in "12,345.678".
std::string grouped_text(double value);

/// Rounded for reading: to a whole number where it or `scale` is in the thousands. Only rounding
/// noise beside `scale` becomes "0".
std::string amount_text(double value, double scale = 0);

/// The same with a sign, as in "+1,200".
std::string signed_text(double value, double scale = 0);

/// As in "12.5 %". Only 0 becomes "0 %".
std::string percent_text(double share);

}  // namespace capscale
