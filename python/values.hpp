// Python's objects as numbers and ranks. The loops here hold the GIL, and check for Ctrl-C.
#pragma once

#include <bit>

#include "binding.hpp"
#include "lcis/detail/sorting.hpp"

namespace binding {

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
    check_signals(static_cast<std::size_t>(i));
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
  for (std::size_t place = 0; place < count; check_signals(place++)) order[place] = place;
  Ranks ranks{std::vector<std::int64_t>(count), {}};
  std::size_t steps = 0;
  lcis::detail::rank_by_sorting(
      std::span(order), std::span(scratch),
      [&](std::size_t a, std::size_t b) {
        check_signals(++steps);
        return less(a, b);
      },
      [&](std::size_t place, std::size_t rank) {
        if (rank < ranks.firsts.size()) tied(static_cast<std::size_t>(ranks.firsts[rank]), place);
        if (rank == ranks.firsts.size()) ranks.firsts.push_back(static_cast<std::int64_t>(place));
        ranks.of_each[place] = static_cast<std::int64_t>(rank);
      });
  return ranks;
}

/// The references are borrowed, so no one else may hold the list.
inline std::vector<PyObject*> items_of(const nb::list& objects) {
  std::vector<PyObject*> items;
  items.reserve(objects.size());
  for (std::size_t i = 0; i < objects.size(); check_signals(i++))
    items.push_back(PyList_GetItem(objects.ptr(), static_cast<Py_ssize_t>(i)));
  return items;
}

inline bool holds(PyObject* a, PyObject* b, int relation) {
  const int answer = PyObject_RichCompareBool(a, b, relation);
  if (answer < 0) throw nb::python_error();
  return answer != 0;
}

/// Numbers from 0, in order of first appearance, that are equal where the objects are. A dict
/// would do, but it is deaf to Ctrl-C while it grows.
inline std::vector<std::int64_t> number_objects(const nb::list& objects) {
  const std::vector<PyObject*> items = items_of(objects);
  constexpr std::size_t vacant = SIZE_MAX;
  const std::size_t slots = std::bit_ceil(items.size() + items.size() / 2 + 2);
  std::vector<std::size_t> firsts;  // A hash table of places.
  firsts.reserve(slots);
  while (firsts.size() < slots) {
    firsts.push_back(vacant);
    check_signals(firsts.size());
  }
  std::vector<Py_hash_t> hashes;  // By number.
  std::vector<std::int64_t> numbers;
  hashes.reserve(items.size());
  numbers.reserve(items.size());
  for (std::size_t place = 0; place < items.size(); check_signals(place++)) {
    const Py_hash_t hash = PyObject_Hash(items[place]);
    if (hash == -1) throw nb::python_error();
    const auto is_another = [&](std::size_t first) {
      return hashes[static_cast<std::size_t>(numbers[first])] != hash ||
             !holds(items[first], items[place], Py_EQ);
    };
    // The hash of an int is that int, so Fibonacci hashing spreads them.
    std::size_t slot =
        static_cast<std::uint64_t>(hash) * 0x9E3779B97F4A7C15U >> (64 - std::countr_zero(slots));
    while (firsts[slot] != vacant && is_another(firsts[slot])) slot = (slot + 1) % slots;
    if (firsts[slot] != vacant) {
      numbers.push_back(numbers[firsts[slot]]);
    } else {
      firsts[slot] = place;
      numbers.push_back(static_cast<std::int64_t>(hashes.size()));
      hashes.push_back(hash);
    }
  }
  return numbers;
}

/// Gives the numbers of `number_objects` anew, in the order of the objects' texts. That is how the
/// command numbers ids, and ties among items go by it.
inline std::vector<std::int64_t> renumber_by_text(const nb::list& objects,
                                                  std::span<const std::int64_t> numbers) {
  std::vector<std::pair<std::string, std::size_t>> texts;
  for (std::size_t place = 0; place < numbers.size(); check_signals(place++)) {
    if (numbers[place] == std::ssize(texts))
      texts.emplace_back(words_for(objects[place]), texts.size());
  }
  const Ranks ranks = rank_places(
      texts.size(), [&](std::size_t a, std::size_t b) { return texts[a] < texts[b]; },
      [](std::size_t, std::size_t) {});
  std::vector<std::int64_t> renumbered;
  renumbered.reserve(numbers.size());
  for (const std::int64_t number : numbers)
    renumbered.push_back(ranks.of_each[static_cast<std::size_t>(number)]);
  return renumbered;
}

/// By Python's `<`. Sets, and tuples that hold NaN, can tie without being equal, and are refused.
inline Ranks rank_objects(const nb::list& objects) {
  const std::vector<PyObject*> items = items_of(objects);
  return rank_places(
      items.size(), [&](std::size_t a, std::size_t b) { return holds(items[a], items[b], Py_LT); },
      [&](std::size_t a, std::size_t b) {
        if ((PyTuple_Check(items[a]) || PyList_Check(items[a]) || PyAnySet_Check(items[a])) &&
            !holds(items[a], items[b], Py_EQ)) {
          PyErr_Format(PyExc_TypeError, "%R and %R are neither equal nor in order", items[a],
                       items[b]);
          throw nb::python_error();
        }
      });
}

}  // namespace binding
