#include "lcis/pairwise.hpp"

#include "base/parallel.hpp"
#include "batch/matrix.hpp"
#include "lcis/detail/limits.hpp"
#include "rank/rank.hpp"

namespace lcis::detail {

Matrix pairwise_keys(KeySpans inputs, std::optional<std::size_t> rows, const Options& options) {
  core::Context context(options);
  const core::ThreadPool pool(context);
  Matrix matrix{rows.value_or(inputs.size()), inputs.size() - rows.value_or(0), {}};
  const core::Task task = core::Task::whole(context, core::total_size(inputs));
  require_counters(matrix.rows, matrix.columns, options);
  core::fill_matrix(inputs, !rows, matrix, task);
  context.finish();
  return matrix;
}

}  // namespace lcis::detail
