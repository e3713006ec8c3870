#include "formats/globe.hpp"

#include <algorithm>
#include <cmath>

namespace capscale {

double great_circle(const Position& one, const Position& other) {
  constexpr double kEarthRadius = 6371.0088;  // The mean, in km.
  constexpr double kRadiansPerDegree = 3.14159265358979323846 / 180;
  const auto haversine = [](double degrees) {
    const double sine = std::sin(degrees * kRadiansPerDegree / 2);
    return sine * sine;
  };
  const double sum = haversine(other.y - one.y) + std::cos(one.y * kRadiansPerDegree) *
                                                      std::cos(other.y * kRadiansPerDegree) *
                                                      haversine(other.x - one.x);
  return 2 * kEarthRadius * std::asin(std::sqrt(std::min(sum, 1.0)));
}

}  // namespace capscale
