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
  const auto is_empty = [](io::KeySpan input) { return input.empty(); };
  if (result.size() == 0 && job.options().min_length == 0 &&
      std::ranges::none_of(keys.spans(), is_empty)) {
    job.inform(job.inputs[0].columns[0].type != io::Type::number || request.reading[0].round
                   ? io::Phrase("the inputs share no value")
                   : io::phrase("the inputs share no value; {} lets numbers that are near match",
                                io::option("round")));
  }
  if (request.wants_picture) job.picture = picture_of(job, keys.spans(), result);
  if (request.length_only) return job.length_writer(result.size());
  return [&job, result = std::move(result)](Output& out) {
    if (job.request.format == Format::text) out << result.size() << '\n';
    write_subsequence(out, job, result, 0);
  };
}

}  // namespace lcis::app
