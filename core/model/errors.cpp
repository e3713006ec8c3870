#include "model/errors.hpp"

namespace capscale {

InputError::InputError(Message message, Place place)
    : std::runtime_error(message.text()), message_(std::move(message)), place_(std::move(place)) {}

}  // namespace capscale
