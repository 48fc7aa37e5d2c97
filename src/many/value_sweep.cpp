#include "many/value_sweep.hpp"

#include <mutex>

#include "base/parallel.hpp"
#include "base/search.hpp"
#include "many/kernels.hpp"

namespace lcis::core {

class ValueSweep::Worker {
 public:
  explicit Worker(ValueSweep& sweep) : sweep_(sweep) {}

  /// `before` is the worker that has the value before this one, if that may still be at work.
  void take(Rank value, Index target, const Worker* before) {
    value_ = value;
    numbered_ = 0;
    has_table_ = false;
    bounds_.tables_for(value, pair_tables_);
    const Index most = bounds_.most_with(value);
    std::ranges::fill(limits_, 0);
    links_.clear();
    bool has_sources = false;
    for (Index length = std::max(target - std::min(target, most), sweep_.shortest_);; ++length) {
      // It may not be said to have passed a length before the earlier values have.
      const std::uint64_t passed = stamp(value - 1, length + 1);
      if (before != nullptr && before->progress_ < passed)
        wait_until(sweep_.context_, [&] { return before->progress_ >= passed; });
      if (length > sweep_.longest_ || length + 1 == sweep_.ends_.size()) break;
      // The sources are copied first, since the next value may then change the ends of this length.
      if (!has_sources) number(sweep_.ends_[length], sources_);
      progress_.store(stamp(value, length), std::memory_order_release);
      extend(length, target - std::min(target, length));
      std::swap(sources_, longer_);
      has_sources = true;
    }
    sweep_.links_[value] = copy_of(links_);
    if (before != nullptr)
      wait_until(sweep_.context_, [&] { return before->progress_ >= stamp(value, 0); });
    progress_ = stamp(value + 1, 0);
  }

  std::size_t work = 0;

 private:
  static std::uint64_t stamp(Rank value, Index length) {
    return std::uint64_t{value} << 32U | length;
  }

  /// Gives the ends with the numbers of the value's next occurrences for their columns.
  void number(const Ends& ends, Ends& numbered) {
    numbered.places.resize(ends.places.size());
    std::copy_n(ends.places.data(), ends.places.size(), numbered.places.data());
    numbered.columns.resize(ends.columns.size());
    work += ends.places.size() + tuning::tuples_per_length;
    numbered_ += ends.columns.size();
    const auto all_columns = static_cast<std::size_t>(sweep_.origins_.back());
    if (!has_table_ && numbered_ * tuning::table_columns_per_search > all_columns) fill_table();
    if (has_table_) {
      const Coordinate* const table = table_.data();
      Coordinate* out = numbered.columns.data();
      for (Tuple in = ends.columns.data(), end = in + ends.columns.size(); in != end;
           in += tuple_lanes) {
        const std::array<Coordinate, tuple_lanes> of_input{table[in[0]], table[in[1]], table[in[2]],
                                                           table[in[3]]};
        out = std::ranges::copy(of_input, out).out;
      }
      return;
    }
    std::ranges::fill(numbered.columns, 0);
    for (std::size_t s = 0; s < inputs_; ++s) {
      const std::span<const Index> of_input = bounds_.occurrences(s, value_);
      for (std::size_t at = s; at < ends.columns.size(); at += stride_) {
        const auto after = static_cast<Index>(ends.columns[at] - sweep_.origins_[s] + 1);
        numbered.columns[at] =
            static_cast<Coordinate>(count_below(of_input.data(), of_input.size(), after));
      }
    }
  }

  void fill_table() {
    table_.resize(static_cast<std::size_t>(sweep_.origins_.back()));
    for (std::size_t s = 0; s < inputs_; ++s) {
      Coordinate* const table = table_.data() + sweep_.origins_[s];
      Index from = 0;
      Coordinate count = 0;
      for (const Index column : bounds_.occurrences(s, value_))
        std::fill(table + std::exchange(from, column), table + column, count++);
      std::fill(table + from, table_.data() + sweep_.origins_[s + 1], count);
    }
    has_table_ = true;
  }

  void list(const Ends& ends, Buffer<Tuple>& tuples) const {
    tuples.resize(ends.places.size());
    Tuple next = ends.columns.data();
    for (const std::size_t stride = stride_; Tuple & tuple : tuples)
      tuple = std::exchange(next, next + stride);
  }

  /// Lists the sources from which `needed` more values may yet follow, as far as single inputs
  /// tell.
  void list_within_bounds(Index needed) {
    for (std::size_t s = 0; s < inputs_; ++s) {
      const std::span<const Index> most = bounds_.most_from_each(s, value_);
      auto limit = static_cast<std::size_t>(limits_[s]);
      while (limit + 1 < most.size() && most[limit + 1] >= needed) ++limit;
      limits_[s] = static_cast<Coordinate>(limit);
    }
    kernels_.list_within(dominance_, sources_.columns, limits_.data());
  }

  /// Leaves out those for which some pair of inputs has too little left.
  void keep_within_pair_bounds(Buffer<Tuple>& tuples, Index needed) const {
    for (const auto [first, second, width, lengths] : pair_tables_) {
      std::size_t count = 0;
      for (const Tuple tuple : tuples) {
        tuples[count] = tuple;
        const std::size_t at = static_cast<std::size_t>(tuple[first]) * width +
                               static_cast<std::size_t>(tuple[second]);
        count += static_cast<Index>(lengths[at]) >= needed ? 1U : 0U;
      }
      tuples.resize(count);
    }
  }

  /// From `sources_`, which have this length. Leaves in `longer_` the sources for the next length.
  void extend(Index length, Index needed) {
    Ends& ends = sweep_.ends_[length + 1];
    number(ends, longer_);
    list_within_bounds(needed);
    // Few tables are cheaper to look up than the filter is to run.
    const bool has_few_tables = pair_tables_.size() <= tuning::most_tables_before_filter;
    if (has_few_tables) keep_within_pair_bounds(dominance_.queries, needed);
    if (dominance_.queries.empty()) return;
    list(longer_, dominance_.points);
    kernels_.keep_unbeaten(dominance_, true);
    if (!has_few_tables) keep_within_pair_bounds(dominance_.kept, needed);
    if (dominance_.kept.empty()) return;

    // A new end has passed its occurrence, so its numbers are one more.
    fresh_.columns.assign(dominance_.kept.size() * stride_, 0);
    fresh_.places.clear();
    for (Coordinate* out = fresh_.columns.data(); const Tuple tuple : dominance_.kept) {
      for (std::size_t s = 0; s < inputs_; ++s) out[s] = tuple[s] + 1;
      out += stride_;
      fresh_.places.push_back(sources_.places[number_in(sources_, tuple)]);
    }
    list(longer_, dominance_.queries);
    list(fresh_, dominance_.points);
    kernels_.keep_unbeaten(dominance_, false);
    replace(ends);
    if (ends.places.size() > sweep_.beam_) keep_most_promising(ends);
    // In weak order the value may follow itself, so the new ends are sources too.
    if (sweep_.context_.weak()) number(ends, longer_);
    if (length == sweep_.longest_) sweep_.longest_ = length + 1;
  }

  [[nodiscard]] std::size_t number_in(const Ends& ends, Tuple tuple) const {
    return static_cast<Index>(tuple - ends.columns.data()) / static_cast<Index>(stride_);
  }

  void copy_end(const Ends& from, std::size_t number, Ends& to, std::size_t place) const {
    for (std::size_t s = 0; s < stride_; s += tuple_lanes)
      std::copy_n(&from.columns[number * stride_ + s], tuple_lanes,
                  &to.columns[place * stride_ + s]);
    to.places[place] = from.places[number];
  }

  /// Leaves the old ends that were kept, and adds the fresh ones.
  void replace(Ends& ends) {
    const std::size_t size = dominance_.kept.size() + fresh_.places.size();
    if (size > max_input_size / stride_ || links_.size() + size > max_input_size)
      throw LimitError("too many minimal ends to keep");
    spare_.columns.resize(size * stride_);
    spare_.places.resize(size);
    std::size_t place = 0;
    for (const Tuple tuple : dominance_.kept)
      copy_end(ends, number_in(longer_, tuple), spare_, place++);
    for (std::size_t s = 0; s < stride_; ++s) {
      const Index* const of_input = s < inputs_ ? bounds_.occurrences(s, value_).data() : nullptr;
      for (std::size_t at = s; at < fresh_.columns.size(); at += stride_) {
        spare_.columns[place * stride_ + at] =
            of_input == nullptr
                ? 0
                : sweep_.origins_[s] + static_cast<Coordinate>(of_input[fresh_.columns[at] - 1]);
      }
    }
    for (const LinkPlace before : fresh_.places) {
      spare_.places[place++] = {value_, static_cast<Index>(links_.size())};
      links_.push_back(before);
    }
    std::swap(ends, spare_);
  }

  /// Keeps the ends after which the pairs have the most left, and then those that have used the
  /// least of the inputs.
  void keep_most_promising(Ends& ends) {
    if (!pair_tables_.empty()) number(ends, fresh_);
    scores_.clear();
    for (Index e = 0; e < ends.places.size(); ++e) {
      std::uint64_t used = 0;
      for (std::size_t s = 0; s < inputs_; ++s) {
        const auto column =
            static_cast<std::uint64_t>(ends.columns[e * stride_ + s] - sweep_.origins_[s]);
        const std::uint64_t part = column * scales_[s] >> 20U;
        used += part * part;
      }
      // What follows the last occurrences before an end is a guess at what follows the end.
      std::uint64_t lacking = 0;
      for (const auto& [first, second, width, lengths] : pair_tables_) {
        const auto last_before = [&](std::size_t s) {
          return static_cast<std::size_t>(std::max(fresh_.columns[e * stride_ + s] - 1, 0));
        };
        lacking += static_cast<std::uint64_t>(
            INT16_MAX - lengths[last_before(first) * width + last_before(second)]);
      }
      scores_.emplace_back(lacking << 32U | used / inputs_ >> 9U, e);
    }
    ranked_.assign(scores_.begin(), scores_.end());
    std::ranges::nth_element(ranked_, ranked_.begin() + static_cast<std::ptrdiff_t>(sweep_.beam_));
    spare_.columns.resize(sweep_.beam_ * stride_);
    spare_.places.resize(sweep_.beam_);
    for (std::size_t place = 0; const auto& score : scores_) {
      if (score < ranked_[sweep_.beam_]) copy_end(ends, score.second, spare_, place++);
    }
    std::swap(ends, spare_);
  }

  [[nodiscard]] std::vector<std::uint64_t> scales() const {
    std::vector<std::uint64_t> all;
    for (const Columns& of_input : bounds_.columns)
      all.push_back((std::uint64_t{1} << 40U) / of_input.size());
    return all;
  }
  [[nodiscard]] Ends no_ends() const {
    return {Buffer<Coordinate>(memory_), Buffer<LinkPlace>(memory_)};
  }

  // The value in hand, and the length below which it has finished.
  alignas(64) std::atomic<std::uint64_t> progress_ = 0;
  alignas(64) ValueSweep& sweep_;
  const OnwardBounds& bounds_ = sweep_.bounds_;
  Budget& memory_ = sweep_.context_.memory();
  const ManyKernels& kernels_ = many_kernels();
  Dominance dominance_{bounds_.size(), sweep_.context_};
  std::size_t inputs_ = dominance_.axes, stride_ = dominance_.stride;
  std::vector<std::uint64_t> scales_ = scales();  // They make each input's length 2^40.

  Rank value_ = 0;
  std::vector<OnwardBounds::PairTable> pair_tables_;
  // The last occurrences that leave enough.
  std::vector<Coordinate> limits_ = std::vector<Coordinate>(stride_);
  Buffer<Coordinate> table_{memory_};  // By column: the number of the next occurrence.
  bool has_table_ = false;
  std::size_t numbered_ = 0;
  // The first three hold numbers of occurrences.
  Ends sources_ = no_ends(), longer_ = no_ends(), fresh_ = no_ends(), spare_ = no_ends();
  Buffer<LinkPlace> links_{memory_};
  Buffer<std::pair<std::uint64_t, Index>> scores_{memory_}, ranked_{memory_};
};

ValueSweep::ValueSweep(const OnwardBounds& bounds, std::size_t beam, Context& context)
    : bounds_(bounds),
      beam_(beam),
      context_(context),
      origins_{0},
      ends_(std::size_t{bounds.most_from_value(0)} + 1,
            {Buffer<Coordinate>(context.memory()), Buffer<LinkPlace>(context.memory())},
            context.memory()),
      links_(bounds.alphabet(), Buffer<LinkPlace>(context.memory()), context.memory()) {
  for (const Columns& of_input : bounds.columns) {
    // The grid of many/dominance-inl.hpp doubles a coordinate.
    if (of_input.size() >= static_cast<Index>(INT32_MAX / 2 - origins_.back()))
      throw LimitError("three or more inputs with repeats may have 1,000,000,000 values in all");
    origins_.push_back(origins_.back() + static_cast<Coordinate>(of_input.size()) + 1);
  }
  for (int w = 0; w < 2; ++w) workers_.push_back(std::make_unique<Worker>(*this));
  ends_[0].columns.assign(origins_.begin(), origins_.end() - 1);
  ends_[0].columns.resize(stride_for(bounds.size()), 0);
  ends_[0].places.push_back({bounds.alphabet(), 0});
}

ValueSweep::~ValueSweep() = default;

void ValueSweep::advance(Index target, unsigned threads) {
  for (; shortest_ < longest_ && shortest_ + bounds_.most_from_value(next_value_) < target;
       ++shortest_) {
    discard(ends_[shortest_].columns);
    discard(ends_[shortest_].places);
  }
  const Rank first = next_value_;
  const Rank count = std::min(bounds_.alphabet() - first, tuning::values_per_advance);
  const bool in_turn = threads > 1 && work_per_value_ > tuning::least_tuples_to_share;
  // Whichever worker is free takes the next value, so neither waits for a thread that never starts.
  std::mutex mutex;
  const Worker* last = nullptr;
  run_both(context_, in_turn, [&](unsigned w) {
    for (std::unique_lock lock(mutex); next_value_ < first + count; lock.lock()) {
      const Rank value = next_value_++;
      const Worker* before = std::exchange(last, workers_[w].get());
      lock.unlock();
      context_.poll();
      workers_[w]->take(value, target, before == workers_[w].get() ? nullptr : before);
    }
  });
  const auto work = static_cast<double>(std::exchange(workers_[0]->work, 0) +
                                        std::exchange(workers_[1]->work, 0));
  work_ += work;
  work_per_value_ = work / count;
}

Buffer<Rank> ValueSweep::longest() const {
  Buffer<Rank> values(context_.memory());
  for (LinkPlace at = ends_[longest_].places[0]; at.value != bounds_.alphabet();
       at = links_[at.value][at.number])
    values.push_back(at.value);
  std::ranges::reverse(values);
  return values;
}

}  // namespace lcis::core
