#include "lcis/find.hpp"
#include "lcis/lcis.h"

namespace {

template <class T>
lcis_status solve(const T* x, size_t n, const T* y, size_t m, unsigned flags,
                  std::array<size_t*, 2> indices, size_t* length) noexcept {
  constexpr unsigned known = LCIS_WEAK | LCIS_DECREASING | LCIS_ONE_THREAD;
  if ((x == nullptr && n > 0) || (y == nullptr && m > 0) || length == nullptr ||
      (flags & ~known) != 0) {
    return LCIS_INVALID_ARGUMENT;
  }
  if (n > lcis::max_input_size || m > lcis::max_input_size) return LCIS_LIMIT;
  try {
    const lcis::Options options{.weak = (flags & LCIS_WEAK) != 0,
                                .decreasing = (flags & LCIS_DECREASING) != 0,
                                .threads = (flags & LCIS_ONE_THREAD) != 0 ? 1U : 0U};
    if (indices[0] == nullptr && indices[1] == nullptr) {
      *length = lcis::length(std::span(x, n), std::span(y, m), options);
      return LCIS_OK;
    }
    const lcis::Result result = lcis::find(std::span(x, n), std::span(y, m), options);
    for (const size_t side : {0U, 1U}) {
      if (indices[side] != nullptr) std::ranges::copy(result.indices[side], indices[side]);
    }
    *length = result.size();
    return LCIS_OK;
  } catch (const std::invalid_argument&) {
    return LCIS_NAN;
  } catch (const lcis::LimitError&) {
    return LCIS_LIMIT;
  } catch (const std::bad_alloc&) {
    return LCIS_LIMIT;
  } catch (...) {
    return LCIS_INTERNAL_ERROR;
  }
}

}  // namespace

lcis_status lcis_length_i64(const int64_t* x, size_t n, const int64_t* y, size_t m, unsigned flags,
                            size_t* length) {
  return solve(x, n, y, m, flags, {}, length);
}

lcis_status lcis_length_f64(const double* x, size_t n, const double* y, size_t m, unsigned flags,
                            size_t* length) {
  return solve(x, n, y, m, flags, {}, length);
}

lcis_status lcis_find_i64(const int64_t* x, size_t n, const int64_t* y, size_t m, unsigned flags,
                          size_t* x_indices, size_t* y_indices, size_t* length) {
  return solve(x, n, y, m, flags, {x_indices, y_indices}, length);
}

lcis_status lcis_find_f64(const double* x, size_t n, const double* y, size_t m, unsigned flags,
                          size_t* x_indices, size_t* y_indices, size_t* length) {
  return solve(x, n, y, m, flags, {x_indices, y_indices}, length);
}

const char* lcis_status_message(lcis_status status) {
  switch (status) {
    case LCIS_OK:
      return "success";
    case LCIS_INVALID_ARGUMENT:
      return "a needed pointer is null, or a flag is unknown";
    case LCIS_NAN:
      return "an input holds NaN";
    case LCIS_LIMIT:
      return "not enough memory, or an input is too long";
    default:
      return "internal error";
  }
}

const char* lcis_version() { return LCIS_VERSION; }
