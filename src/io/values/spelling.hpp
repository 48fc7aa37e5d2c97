// Spells a new value as another cell of its column is spelled.
#pragma once

#include "io/input.hpp"

namespace lcis::io {

/// `model` is the cell that has `old_value`, with its quotes. The new value is rounded to the
/// digits that the model shows. Gives nothing if it cannot be spelled in that way.
std::optional<std::string> spelled_like(std::string_view model, const Decimal& old_value,
                                        const Decimal& value, const Column& column);

}  // namespace lcis::io
