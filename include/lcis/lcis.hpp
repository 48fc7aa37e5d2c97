// lcis: longest common increasing subsequences, exactly and in linear memory.
//
// Everything in namespace lcis is stable across releases. Everything in lcis::detail is private.
#pragma once

#include "lcis/answers.hpp"  // IWYU pragma: export
#include "lcis/clean.hpp"
#include "lcis/find.hpp"
#include "lcis/meter.hpp"     // IWYU pragma: export
#include "lcis/moves.hpp"     // IWYU pragma: export
#include "lcis/order.hpp"     // IWYU pragma: export
#include "lcis/pairwise.hpp"  // IWYU pragma: export
#include "lcis/stream.hpp"    // IWYU pragma: export
#include "lcis/synteny.hpp"   // IWYU pragma: export
#include "lcis/types.hpp"     // IWYU pragma: export
