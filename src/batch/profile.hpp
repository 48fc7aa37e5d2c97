// A query made ready to meet many sequences, as Rognes and Seeberg (2000) did for alignment.
//
// B[c] is the longest common increasing subsequence so far that the query's value c could extend:
//
//     for each value x of the other sequence:
//       for each c at which the query has x:
//         for each later and greater value d of the query: B[d] = max(B[d], B[c] + 1)
//
// A table says which d each c leads to, so the inner loop costs a look-up and a shuffle for each
// vector of them (batch/profile_kernel.hpp). A least length leaves out most of the query's values,
// and of the rest those that lie too far ahead to be reached in time.
#pragma once

#include <optional>

#include "batch/key_table.hpp"
#include "batch/profile_kernel.hpp"

namespace lcis::core {

class Profile {
 public:
  static constexpr std::size_t most_values = 8192;

  /// It needs vectors. None if its table would take over `room` bytes, or other engines would be
  /// quicker.
  static std::optional<Profile> of(std::span<const QueryValue> values, std::size_t query_size,
                                   std::size_t room, Context& context);

  /// The length, or 0 if it is under the least. None if it is too long for a byte.
  [[nodiscard]] std::optional<std::size_t> length(detail::KeySpan other) const;

 private:
  struct Column {
    QueryValue value;
    std::int16_t position;  ///< -1 for padding.
  };

  Profile(std::span<const QueryValue> values, Context& context);
  void lay_out(std::span<const QueryValue> values);
  double plan_steps();
  void fill_picks();
  void list_keys();

  Context* context_;
  Buffer<Column> columns_;
  Buffer<ProfileStep> steps_;
  std::size_t pick_count_ = 0;
  std::array<std::uint16_t, 257> ends_{};
  Buffer<std::uint8_t> picks_, floors_;
  KeyTable first_steps_;
};

}  // namespace lcis::core
