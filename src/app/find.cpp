// The job of finding one subsequence.
#include "lcis/find.hpp"

#include "app/stream.hpp"
#include "app/subsequence.hpp"

namespace lcis::app {

Writer find_subsequence(FileJob& job) {
  const Request& request = job.request;
  if (!may_stream(request)) {
    job.read_all();
  } else if (const auto length = stream_length(job)) {
    return job.length_writer(*length);
  }
  const io::ColumnKeys keys = job.keys();
  if (request.length_only && !request.wants_picture) {
    return job.length_writer(
        job.search([&](const Options& options) { return length_many(keys.spans(), options); }));
  }
  Result result =
      job.search([&](const Options& options) { return find_many(keys.spans(), options); });
  if (request.wants_picture) job.picture = picture_of(job, keys.spans(), result);
  if (request.length_only) return job.length_writer(result.size());
  return [&job, result = std::move(result)](Output& out) {
    if (job.request.format == Format::text) out << result.size() << '\n';
    write_subsequence(out, job, result, 0);
  };
}

}  // namespace lcis::app
