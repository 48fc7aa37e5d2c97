#include "app/stream.hpp"

#include "lcis/stream.hpp"

namespace lcis::app {
namespace {

/// Pushes batches of values into a stream of the type that suits the fixed input.
class Feeder {
 public:
  Feeder(const io::Column& fixed, FileJob& job) {
    const auto all = [&](auto value_at) {
      std::vector<decltype(value_at(0))> values;
      for (std::size_t j = 0; j < fixed.size(); ++j) values.push_back(value_at(j));
      return values;
    };
    if (fixed.is_text()) {
      texts_.emplace(all([&](std::size_t j) { return fixed.text(j); }), job.options());
    } else if (const io::ColumnKeys keys(std::array{&fixed}, job.memory); keys.unit()) {
      unit_ = *keys.unit();
      integers_.emplace(keys.spans()[0], job.options());
    } else {
      decimals_.emplace(all([&](std::size_t j) { return fixed.numbers[j]; }), job.options());
    }
  }

  void push(const io::Column& batch) {
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (integers_) {  // A value that is no whole number of units matches nothing.
        if (const auto key = io::in_units(batch.numbers, i, unit_)) integers_->push(*key);
      } else if (texts_) {
        texts_->push(batch.text(i));
      } else {
        decimals_->push(batch.numbers[i]);
      }
    }
  }

  std::size_t length() {
    return integers_ ? integers_->length() : texts_ ? texts_->length() : decimals_->length();
  }

 private:
  int unit_ = 0;
  std::optional<Stream<io::Key>> integers_;
  std::optional<Stream<std::string>> texts_;
  std::optional<Stream<io::Decimal>> decimals_;
};

}  // namespace

bool may_stream(const Request& request) {
  return request.length_only && !request.wants_picture && !request.reading[0].ignore_case &&
         request.sources.size() == 2 &&
         std::ranges::count(request.sources, "-", &io::Source::path) == 1;
}

std::optional<std::size_t> stream_length(FileJob& job) {
  const Request& request = job.request;
  const std::size_t piped = request.sources[0].path == "-" ? 0 : 1;
  io::Input fixed = job.read(request.sources[1 - piped], request.reading[1 - piped]);
  std::optional<Feeder> feeder;
  std::size_t streamed = 0;
  // The batch search has bounds that a stream lacks, so it takes whatever is cheap to hold.
  const std::size_t limit = job.options().memory_limit;
  const std::size_t spare = limit == 0 ? SIZE_MAX : limit / 256;
  const io::Drain drain{std::min(2 * fixed.size() + 200'000, spare), [&](const io::Column& batch) {
                          if (!feeder) feeder.emplace(fixed.columns[0], job);
                          feeder->push(batch);
                          streamed += batch.size();
                        }};
  io::Input rest = job.read(request.sources[piped], request.reading[piped], drain);
  job.sizes = {streamed + rest.size(), fixed.size()};
  if (piped == 1) std::ranges::reverse(job.sizes);
  if (feeder) return feeder->length();
  job.inputs.push_back(std::move(rest));
  job.inputs.push_back(std::move(fixed));
  return std::nullopt;
}

}  // namespace lcis::app
