// The private half of the Python package. It takes arrays of keys, which lcis/_keys.py makes.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "api/similarity.hpp"
#include "lcis/lcis.hpp"
#include "pictures.hpp"
#include "values.hpp"

namespace binding {
namespace {

using Key = std::int64_t;
using Inputs = std::vector<std::span<const Key>>;

template <class T>
using In = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using KeyArrays = std::vector<In<Key>>;

template <class T>
std::span<const T> span_of(const In<T>& array) {
  return {array.data(), array.size()};
}

template <class T>
nb::object to_numpy(std::vector<T> values) {
  auto held = std::make_unique<std::vector<T>>(std::move(values));
  const nb::capsule owner(held.get(),
                          [](void* p) noexcept { delete static_cast<std::vector<T>*>(p); });
  std::vector<T>& kept = *held.release();
  return nb::ndarray<nb::numpy, T, nb::ndim<1>>(kept.data(), {kept.size()}, owner).cast();
}

nb::list to_numpy_each(std::vector<std::vector<std::size_t>> lists) {
  nb::list arrays;
  for (auto& list : lists) arrays.append(to_numpy(std::move(list)));
  return arrays;
}

Inputs spans_of(const KeyArrays& arrays) {
  Inputs spans;
  spans.reserve(arrays.size());
  for (const auto& array : arrays) spans.push_back(span_of(array));
  return spans;
}

/// Calls work(options) without the GIL, taking it back now and then for Ctrl-C and `progress`.
template <class Work>
auto released(lcis::Options options, nb::handle progress, const Work& work) {
  options.progress = [progress](double fraction) {
    if (fraction == 1 && progress.is_none()) return;
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    if (!progress.is_none()) progress(fraction);
  };
  const nb::gil_scoped_release release;
  return work(options);
}

/// Defines name(keys, options, progress) as wrap(solve(spans, options)).
template <class Solve, class Wrap>
void define(nb::module_& module, const char* name, Solve solve, Wrap wrap) {
  module.def(
      name,
      [=](const KeyArrays& keys, const lcis::Options& options, nb::handle progress) {
        const Inputs spans = spans_of(keys);
        return wrap(released(options, progress,
                             [&](const lcis::Options& own) { return solve(spans, own); }));
      },
      nb::arg("keys"), nb::arg("options"), nb::arg("progress").none());
}

/// Answers a small call on two plain lists of numbers, whose set-up in Python would cost ten times
/// the search. Gives None for any other call.
template <class T, bool with_indices>
nb::object solve_small(nb::handle x, nb::handle y, const lcis::Options& options) {
  std::vector<T> values;
  values.reserve(64);
  if (!numbers_in(x.ptr(), values)) return nb::none();
  const std::size_t n = values.size();
  if (!numbers_in(y.ptr(), values) ||
      std::ranges::any_of(values, [](T v) { return std::isnan(v); }))
    return nb::none();
  const std::span<const T> all(values);
  if constexpr (with_indices) {
    const lcis::Result found = lcis::find(all.first(n), all.subspan(n), options);
    nb::list chosen;
    for (const std::size_t i : found.indices[0]) chosen.append(x[i]);
    // The inputs are copied for the picture.
    return nb::make_tuple(
        chosen, found.indices,
        nb::make_tuple("short", options.weak, options.decreasing, nb::tuple(x), nb::tuple(y)));
  } else {
    return nb::int_(lcis::length(all.first(n), all.subspan(n), options));
  }
}

template <bool with_indices>
nb::object quickly(nb::handle x, nb::handle others, nb::handle keywords) {
  constexpr Py_ssize_t most = 1000;  // So that it can keep the GIL.
  if (PyTuple_Size(others.ptr()) != 1) return nb::none();
  const nb::handle y = PyTuple_GetItem(others.ptr(), 0);
  for (const nb::handle input : {x, y}) {
    if (!(PyList_CheckExact(input.ptr()) || PyTuple_CheckExact(input.ptr())) ||
        PyObject_Size(input.ptr()) > most)
      return nb::none();
  }
  lcis::Options options{.threads = 1};
  for (const auto [name, value] : nb::borrow<nb::dict>(keywords)) {
    const bool weak = PyUnicode_CompareWithASCIIString(name.ptr(), "weak") == 0;
    if (!PyBool_Check(value.ptr()) ||
        (!weak && PyUnicode_CompareWithASCIIString(name.ptr(), "decreasing") != 0))
      return nb::none();
    (weak ? options.weak : options.decreasing) = value.is(Py_True);
  }
  nb::object answer = solve_small<Key, with_indices>(x, y, options);
  return answer.is_none() ? solve_small<double, with_indices>(x, y, options) : answer;
}

/// Ids, positions, groups, whether the positions fall, weights, within, and the ids to match.
using ListArrays = std::tuple<In<Key>, In<double>, In<Key>, bool, In<double>, In<Key>, In<Key>>;

std::vector<lcis::ListView<Key, Key>> views_of(const std::vector<ListArrays>& lists) {
  std::vector<lcis::ListView<Key, Key>> views;
  views.reserve(lists.size());
  for (const auto& [ids, positions, groups, falling, weights, within, match] : lists) {
    views.push_back({span_of(ids), span_of(positions), span_of(groups),
                     falling ? lcis::SortOrder::desc : lcis::SortOrder::asc, span_of(weights),
                     span_of(within), span_of(match)});
  }
  return views;
}

nb::tuple common_order(const std::vector<ListArrays>& lists, int repeats, bool circular,
                       std::size_t min_size, bool allow_reverse, const lcis::Options& options,
                       nb::handle progress) {
  lcis::CommonOrder order =
      released(options, progress, [&, views = views_of(lists)](const lcis::Options& own) {
        return lcis::common_order(
            views, {allow_reverse, static_cast<lcis::Repeats>(repeats), circular, min_size}, own);
      });
  nb::list found;
  for (lcis::OrderGroup& group : order.groups) {
    found.append(nb::make_tuple(group.reversed, to_numpy_each(std::move(group.kept)),
                                to_numpy_each(std::move(group.dropped))));
  }
  return nb::make_tuple(found, order.absent, order.unplaced, order.repeated, order.weight);
}

nb::tuple blocks(const std::vector<ListArrays>& lists, int repeats, bool circular,
                 std::size_t min_size, std::size_t max_gap, const lcis::Options& options,
                 nb::handle progress) {
  lcis::Blocks all =
      released(options, progress, [&, views = views_of(lists)](const lcis::Options& own) {
        return lcis::blocks(
            views, {min_size, max_gap, static_cast<lcis::Repeats>(repeats), circular}, own);
      });
  nb::list found;
  for (lcis::Block& block : all.blocks)
    found.append(
        nb::make_tuple(block.reversed, to_numpy_each(std::move(block.kept)), block.weight));
  return nb::make_tuple(found, to_numpy_each(std::move(all.dropped)), all.absent, all.unplaced,
                        all.repeated);
}

nb::tuple moves(const std::vector<ListArrays>& lists, int repeats, bool /*circular*/,
                const lcis::Options& options, nb::handle progress) {
  const lcis::Moves found =
      released(options, progress, [&, views = views_of(lists)](const lcis::Options& own) {
        return lcis::moves(views.at(0), views.at(1), {static_cast<lcis::Repeats>(repeats)}, own);
      });
  nb::list steps;
  for (const lcis::MoveStep& step : found.steps) {
    check_signals(steps.size());
    steps.append(nb::make_tuple(static_cast<int>(step.op), step.item, step.from, step.to,
                                step.after, step.origin));
  }
  return nb::make_tuple(steps, found.length, found.removed, found.inserted, found.moved,
                        found.weight);
}

/// Keys, their unit, reals and spellings.
using QuantityArrays =
    std::tuple<In<Key>, std::optional<int>, In<double>, std::vector<std::string>>;
using RateParts = std::optional<std::pair<double, double>>;
/// As in CleanOptions.
using CleanRules =
    std::tuple<bool, bool, std::optional<double>, RateParts, RateParts, std::optional<double>>;

lcis::detail::Quantities quantities_of(const QuantityArrays& arrays) {
  const auto& [keys, unit, reals, spellings] = arrays;
  lcis::detail::Quantities column{span_of(keys), unit, span_of(reals)};
  if (!spellings.empty())
    column.spelling = [all = spellings.data()](std::size_t row) { return all[row]; };
  return column;
}

nb::tuple clean(const QuantityArrays& values, const QuantityArrays& positions,
                const In<Key>& within, const In<double>& weights, const In<std::size_t>& missing,
                const CleanRules& given, const lcis::Options& options, nb::handle progress) {
  const auto& [strict, decreasing, tolerance, least, most, restart] = given;
  const auto rate = [](const RateParts& parts) {
    return parts ? std::optional(lcis::Rate(parts->first, parts->second)) : std::nullopt;
  };
  const lcis::CleanOptions rules{strict, decreasing, tolerance, rate(least), rate(most), restart};
  const lcis::detail::ReadingKeys readings{quantities_of(values), quantities_of(positions),
                                           span_of(within), span_of(weights), span_of(missing)};
  lcis::Cleaned found = released(options, progress, [&](const lcis::Options& own) {
    return lcis::detail::clean_keys(readings, rules, own);
  });
  nb::list groups;
  for (lcis::CleanedGroup& group : found.groups)
    groups.append(nb::make_tuple(group.first, group.length, to_numpy(std::move(group.dropped))));
  return nb::make_tuple(groups, to_numpy(std::move(found.dropped)),
                        to_numpy(std::move(found.missing)), to_numpy(std::move(found.restarts)),
                        found.weight);
}

void translate_errors(const std::exception_ptr& error, void* repeated_id) {
  try {
    std::rethrow_exception(error);
  } catch (const lcis::LimitError& limit) {
    PyErr_SetString(PyExc_MemoryError, limit.what());
  } catch (const lcis::RepeatedId& repeat) {  // The Python side knows the id's name.
    PyErr_SetObject(static_cast<PyObject*>(repeated_id),
                    nb::make_tuple(repeat.list, repeat.first, repeat.second).ptr());
  }
}

void define_classes(nb::module_& module) {
  nb::class_<lcis::Options>(module, "Options")
      .def("__init__", [](lcis::Options* self, bool weak, bool decreasing, int algorithm,
                          unsigned threads, std::size_t memory_limit, std::size_t min_length) {
        new (self) lcis::Options{weak, decreasing, static_cast<lcis::Algorithm>(algorithm), threads,
                                 memory_limit};
        self->min_length = min_length;
      });

  using Cursor = lcis::Answers::iterator;
  nb::class_<Cursor>(module, "Cursor").def("take", [](Cursor& cursor) -> nb::object {
    if (cursor == lcis::Answers::end()) return nb::none();
    nb::object indices = to_numpy_each(cursor->indices);
    ++cursor;
    return indices;
  });

  using Stream = lcis::Stream<Key>;
  nb::class_<Stream>(module, "Stream")
      .def("__init__",
           [](Stream* self, const In<Key>& y, const lcis::Options& options) {
             released(options, nb::none(),
                      [&](const lcis::Options& own) { new (self) Stream(span_of(y), own); });
           })
      .def("push", [](Stream& stream, const In<Key>& keys) {
        const nb::gil_scoped_release release;
        stream.push(span_of(keys));
        return stream.length();
      });
}

void define_conversions(nb::module_& module) {
  module.def("numbers_in", [](nb::handle sequence) -> nb::object {
    if (std::vector<Key> whole; numbers_in(sequence.ptr(), whole))
      return to_numpy(std::move(whole));
    if (std::vector<double> real; numbers_in(sequence.ptr(), real))
      return to_numpy(std::move(real));
    return nb::none();
  });
  module.def("object_numbers",
             [](const nb::list& objects) { return to_numpy(number_objects(objects)); });
  module.def("object_ranks",
             [](const nb::list& objects) { return to_numpy(rank_objects(objects).of_each); });
  module.def("key_ranks", [](const In<Key>& keys) {
    Ranks ranks = rank_places(
        keys.size(), [key = keys.data()](std::size_t a, std::size_t b) { return key[a] < key[b]; },
        [](std::size_t, std::size_t) {});
    return nb::make_tuple(to_numpy(std::move(ranks.of_each)), to_numpy(std::move(ranks.firsts)));
  });
  module.def("places_among", [](const In<Key>& sorted, const In<Key>& keys) {
    std::vector<Key> places;
    const auto known = span_of(sorted);
    for (std::size_t i = 0; i < keys.size(); check_signals(i++)) {
      const auto at = std::ranges::lower_bound(known, keys.data()[i]);
      if (at != known.end() && *at == keys.data()[i]) places.push_back(at - known.begin());
    }
    return to_numpy(std::move(places));
  });
}

}  // namespace
}  // namespace binding

NB_MODULE(_native, module) {  // NOLINT(performance-unnecessary-value-param)
  using namespace binding;
  using lcis::Options;
  PyObject* repeated_id =
      PyErr_NewException("lcis._native.RepeatedIdError", PyExc_ValueError, nullptr);
  module.attr("RepeatedIdError") = nb::handle(repeated_id);
  nb::register_exception_translator(translate_errors, repeated_id);
  module.attr("version") = lcis::version();
  define_classes(module);
  define_conversions(module);
  define_pictures(module);
  module.def("small_length", quickly<false>);
  module.def("small_find", quickly<true>);
  define(
      module, "length",
      [](const Inputs& in, const Options& own) { return lcis::length_many(in, own); },
      std::identity());
  define(
      module, "find", [](const Inputs& in, const Options& own) { return lcis::find_many(in, own); },
      [](lcis::Result result) { return to_numpy_each(std::move(result.indices)); });
  // One input has the same increasing subsequences as it shares with itself.
  define(
      module, "count",
      [](const Inputs& in, const Options& own) { return lcis::count(in.front(), in.back(), own); },
      std::identity());
  define(
      module, "find_all",
      [](const Inputs& in, const Options& own) {
        return lcis::find_all(in.front(), in.back(), own);
      },
      [](const lcis::Answers& answers) { return answers.begin(); });
  module.def(
      "pairwise",
      [](const KeyArrays& rows, const std::optional<KeyArrays>& columns, const Options& options,
         nb::handle progress) {
        const Inputs down = spans_of(rows);
        const Inputs across = columns ? spans_of(*columns) : Inputs();
        return to_numpy(released(options, progress, [&](const Options& own) {
                          return columns ? lcis::pairwise(down, across, own)
                                         : lcis::pairwise(down, own);
                        }).lengths);
      },
      nb::arg("rows"), nb::arg("columns").none(), nb::arg("options"), nb::arg("progress").none());
  module.def("similarities", [](const In<std::size_t>& lengths, const KeyArrays& rows,
                                const KeyArrays& columns, const Options& options) {
    const Inputs down = spans_of(rows);
    const Inputs across = spans_of(columns);
    return to_numpy(released(options, nb::none(), [&](const Options& own) {
      return lcis::detail::similarities(span_of(lengths), down, across, own);
    }));
  });
  module.def("common_order", common_order, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg(), nb::arg().none());
  module.def("moves", moves, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("clean", clean, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg(), nb::arg().none());
  module.def("blocks", blocks, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg().none());
}
