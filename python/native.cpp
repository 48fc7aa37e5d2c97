// The private half of the Python package. It takes arrays of keys, which lcis/_keys.py makes.
#include "api/similarity.hpp"
#include "lcis/lcis.hpp"
#include "values.hpp"

namespace binding {
namespace {

using Inputs = std::vector<std::span<const Key>>;
using KeyArrays = std::vector<In<Key>>;

Inputs spans_of(const KeyArrays& arrays) {
  Inputs spans;
  spans.reserve(arrays.size());
  for (const auto& array : arrays) spans.push_back(span_of(array));
  return spans;
}

/// Calls work(options) without the GIL, taking it back now and then for Ctrl-C and `progress`.
template <class Work>
auto released(lcis::Options options, nb::handle progress, const Work& work) {
  options.progress = reporter(progress);
  return without_gil([&] { return work(options); });
}

/// Defines name(keys, options, progress) as wrap(solve(spans, options)).
template <class Solve, class Wrap>
void define(nb::module_& module, const char* name, Solve solve, Wrap wrap) {
  module.def(
      name,
      [=](const KeyArrays& keys, const lcis::Options& options, nb::handle progress) {
        const Inputs spans = spans_of(keys);
        return wrap(released(options, progress,
                             [&](const lcis::Options& given) { return solve(spans, given); }));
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
                      [&](const lcis::Options& given) { new (self) Stream(span_of(y), given); });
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
  module.def("object_numbers_by_text", [](const nb::list& objects) {
    return to_numpy(renumber_by_text(objects, number_objects(objects)));
  });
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
  module.attr("version") = lcis::version();
  define_classes(module);
  define_conversions(module);
  define_jobs(module);
  define_cleaning(module);
  define_lists(module);
  define_released_sketches(module);
  module.def("small_length", quickly<false>);
  module.def("small_find", quickly<true>);
  define(
      module, "length",
      [](const Inputs& in, const Options& given) { return lcis::length_many(in, given); },
      std::identity());
  define(
      module, "find",
      [](const Inputs& in, const Options& given) { return lcis::find_many(in, given); },
      [](lcis::Result result) { return to_numpy_each(std::move(result.indices)); });
  // One input has the same increasing subsequences as it shares with itself.
  define(
      module, "count",
      [](const Inputs& in, const Options& given) {
        return lcis::count(in.front(), in.back(), given);
      },
      std::identity());
  define(
      module, "find_all",
      [](const Inputs& in, const Options& given) {
        return lcis::find_all(in.front(), in.back(), given);
      },
      [](const lcis::Answers& answers) { return answers.begin(); });
  module.def(
      "pairwise",
      [](const KeyArrays& rows, const std::optional<KeyArrays>& columns, const Options& options,
         nb::handle progress) {
        const Inputs down = spans_of(rows);
        const Inputs across = columns ? spans_of(*columns) : Inputs();
        return to_numpy(released(options, progress, [&](const Options& given) {
                          return columns ? lcis::pairwise(down, across, given)
                                         : lcis::pairwise(down, given);
                        }).lengths);
      },
      nb::arg("rows"), nb::arg("columns").none(), nb::arg("options"), nb::arg("progress").none());
  module.def("similarities", [](const In<std::size_t>& lengths, const KeyArrays& rows,
                                const KeyArrays& columns, const Options& options) {
    const Inputs down = spans_of(rows);
    const Inputs across = spans_of(columns);
    return to_numpy(released(options, nb::none(), [&](const Options& given) {
      return lcis::detail::similarities(span_of(lengths), down, across, given);
    }));
  });
}
