// Python's own objects as numbers and ranks. The loops here hold the GIL, and listen for Ctrl-C.
#pragma once

#include <nanobind/nanobind.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "lcis/detail/sorting.hpp"

namespace binding {

namespace nb = nanobind;

inline void listen(std::size_t step) {
  if (step % 8192 == 8191 && PyErr_CheckSignals() != 0) throw nb::python_error();
}

/// Appends the elements of a list or tuple. False unless all are ints that fit, or else all floats.
template <class T>
bool numbers_in(PyObject* sequence, std::vector<T>& numbers) {
  const bool list = PyList_CheckExact(sequence);
  if (!list && !PyTuple_CheckExact(sequence)) return false;
  const auto size = [&] { return list ? PyList_Size(sequence) : PyTuple_Size(sequence); };
  for (Py_ssize_t i = 0; i < size(); ++i) {  // A signal's handler may shorten the list.
    PyObject* item = list ? PyList_GetItem(sequence, i) : PyTuple_GetItem(sequence, i);
    if (std::is_integral_v<T> ? !PyLong_CheckExact(item) && !PyBool_Check(item)
                              : !PyFloat_CheckExact(item))
      return false;
    if (i == 0) numbers.reserve(numbers.size() + static_cast<std::size_t>(size()));
    if constexpr (std::is_integral_v<T>) {
      int overflow = 0;
      numbers.push_back(PyLong_AsLongLongAndOverflow(item, &overflow));
      if (overflow != 0) return false;
    } else {
      numbers.push_back(PyFloat_AsDouble(item));
    }
    listen(static_cast<std::size_t>(i));
  }
  return true;
}

struct Ranks {
  std::vector<std::int64_t> of_each;
  std::vector<std::int64_t> firsts;  ///< By rank: the first place that has it.
};

/// Ranks the places below `count`. `tied` sees each place with the first that shares its rank.
template <class Less, class Tied>
Ranks rank_places(std::size_t count, Less less, Tied tied) {
  std::vector<std::size_t> order(count);
  std::vector<std::size_t> scratch(count);
  for (std::size_t place = 0; place < count; listen(place++)) order[place] = place;
  Ranks ranks{std::vector<std::int64_t>(count), {}};
  std::size_t steps = 0;
  lcis::detail::rank_by_sorting(
      std::span(order), std::span(scratch),
      [&](std::size_t a, std::size_t b) {
        listen(++steps);
        return less(a, b);
      },
      [&](std::size_t place, std::size_t rank) {
        if (rank < ranks.firsts.size()) tied(static_cast<std::size_t>(ranks.firsts[rank]), place);
        if (rank == ranks.firsts.size()) ranks.firsts.push_back(static_cast<std::int64_t>(place));
        ranks.of_each[place] = static_cast<std::int64_t>(rank);
      });
  return ranks;
}

/// By Python's `<`. Sets, and tuples that hold NaN, can tie without being equal, and are refused.
/// No one else may hold the list.
inline Ranks rank_objects(const nb::list& objects) {
  std::vector<PyObject*> items(objects.size());
  for (std::size_t i = 0; i < items.size(); listen(i++))
    items[i] = PyList_GetItem(objects.ptr(), static_cast<Py_ssize_t>(i));
  const auto holds = [&](std::size_t a, std::size_t b, int relation) {
    const int answer = PyObject_RichCompareBool(items[a], items[b], relation);
    if (answer < 0) throw nb::python_error();
    return answer != 0;
  };
  return rank_places(
      items.size(), [&](std::size_t a, std::size_t b) { return holds(a, b, Py_LT); },
      [&](std::size_t a, std::size_t b) {
        if ((PyTuple_Check(items[a]) || PyList_Check(items[a]) || PyAnySet_Check(items[a])) &&
            !holds(a, b, Py_EQ)) {
          PyErr_Format(PyExc_TypeError, "%R and %R are neither equal nor in order", items[a],
                       items[b]);
          throw nb::python_error();
        }
      });
}

}  // namespace binding
