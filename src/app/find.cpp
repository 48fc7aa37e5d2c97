// The job of finding one subsequence.
#include "lcis/find.hpp"

#include "app/stream.hpp"
#include "app/subsequence.hpp"

namespace lcis::app {
namespace {

Writer search_inputs(Run& run) {
  const Request& request = run.request;
  const auto length_writer = [&](std::size_t length) {
    return figure_writer("length", std::to_string(length), request.format);
  };
  if (!may_stream(request)) {
    run.read_all();
  } else if (const auto length = stream_length(run)) {
    return length_writer(*length);
  }
  const io::ColumnKeys keys = run.keys();
  if (request.length_only && !request.wants_picture) {
    return length_writer(
        run.solve([&](const Options& options) { return length_many(keys.spans(), options); }));
  }
  Result result =
      run.solve([&](const Options& options) { return find_many(keys.spans(), options); });
  if (request.wants_picture) run.outcome.picture = draw_subsequence(run, keys.spans(), result);
  if (request.length_only) return length_writer(result.size());
  return [&run, result = std::move(result)](Output& out) {
    if (run.request.format == Format::text) out << result.size() << '\n';
    write_subsequence(out, run, result, 0);
  };
}

}  // namespace

Outcome find_subsequence(const Request& request, const Listener& listener) {
  return outcome_of(request, listener, search_inputs);
}

}  // namespace lcis::app
