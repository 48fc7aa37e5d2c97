// The paper's algorithms on two short inputs, one step at a time, for a student to follow.
#pragma once

#include "app/jobs.hpp"

namespace lcis::web {

/// The result is JSON. It has the inputs as `x` and `y`, each step of Algorithm 2 in `steps`, and
/// two tracebacks with their steps and answers: Algorithm 3 in `next`, and a right one in `ours`.
/// Rows and columns count from 1.
app::Writer paper_steps(app::FileJob& job);

}  // namespace lcis::web
