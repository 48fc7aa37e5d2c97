// The private half of the Python package. It takes arrays of keys, which lcis/_keys.py makes.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "lcis/lcis.hpp"

namespace nb = nanobind;

namespace {

using lcis::detail::Key;
using lcis::detail::KeySpan;

template <class T>
using In = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using KeyArrays = std::vector<In<Key>>;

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

std::vector<KeySpan> spans_of(const KeyArrays& arrays) {
  std::vector<KeySpan> spans;
  spans.reserve(arrays.size());
  for (const auto& array : arrays) spans.emplace_back(array.data(), array.size());
  return spans;
}

/// Calls work(options) without the GIL, taking it back now and then for Ctrl-C and `progress`.
template <class Work>
auto released(lcis::Options options, nb::handle progress, Work work) {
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
        const auto spans = spans_of(keys);
        return wrap(released(options, progress,
                             [&](const lcis::Options& own) { return solve(spans, own); }));
      },
      nb::arg("keys"), nb::arg("options"), nb::arg("progress").none());
}

nb::tuple common_order(const KeyArrays& ids, const KeyArrays& positions, const KeyArrays& groups,
                       bool allow_reverse, int repeats, const lcis::Options& options,
                       nb::handle progress) {
  lcis::CommonOrder order = released(options, progress, [&](const lcis::Options& own) {
    return lcis::detail::order_of_keys({spans_of(ids), spans_of(positions), spans_of(groups)},
                                       {allow_reverse, static_cast<lcis::Repeats>(repeats)}, own);
  });
  nb::list found;
  for (lcis::OrderGroup& group : order.groups) {
    found.append(nb::make_tuple(group.reversed, to_numpy_each(std::move(group.kept)),
                                to_numpy_each(std::move(group.dropped))));
  }
  return nb::make_tuple(found, order.absent, order.unplaced, order.repeated);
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
                          unsigned threads, std::size_t memory_limit) {
        new (self) lcis::Options{weak, decreasing, static_cast<lcis::Algorithm>(algorithm), threads,
                                 memory_limit};
      });

  using Cursor = lcis::Answers::iterator;
  nb::class_<Cursor>(module, "Cursor").def("take", [](Cursor& cursor) -> nb::object {
    if (cursor == lcis::Answers::end()) return nb::none();
    nb::object indices = to_numpy_each(cursor->indices);
    ++cursor;
    return indices;
  });

  using lcis::detail::RankStream;
  nb::class_<RankStream>(module, "Stream")
      .def("__init__",
           [](RankStream* self, const In<std::uint32_t>& y, const lcis::Options& options) {
             new (self) RankStream({y.data(), y.size()}, options);
           })
      .def("push", [](RankStream& stream, const In<std::uint32_t>& ranks) {
        const nb::gil_scoped_release release;
        for (const std::uint32_t rank : std::span(ranks.data(), ranks.size())) {
          if (!stream.saturated()) stream.push(rank);
        }
        return stream.length();
      });
}

}  // namespace

NB_MODULE(_native, module) {  // NOLINT(performance-unnecessary-value-param)
  PyObject* repeated_id =
      PyErr_NewException("lcis._native.RepeatedIdError", PyExc_ValueError, nullptr);
  module.attr("RepeatedIdError") = nb::handle(repeated_id);
  nb::register_exception_translator(translate_errors, repeated_id);
  module.attr("version") = lcis::version();
  define_classes(module);
  define(module, "length", lcis::detail::length_of_keys, [](std::size_t length) { return length; });
  define(module, "count", lcis::detail::count_in_keys, [](std::string digits) { return digits; });
  define(module, "find", lcis::detail::find_in_keys,
         [](lcis::Result result) { return to_numpy_each(std::move(result.indices)); });
  define(module, "find_all", lcis::detail::all_in_keys,
         [](const lcis::Answers& answers) { return answers.begin(); });
  module.def(
      "pairwise",
      [](const KeyArrays& keys, std::optional<std::size_t> rows, const lcis::Options& options,
         nb::handle progress) {
        const auto spans = spans_of(keys);
        return to_numpy(released(options, progress, [&](const lcis::Options& own) {
                          return lcis::detail::pairwise_keys(spans, rows, own);
                        }).lengths);
      },
      nb::arg("keys"), nb::arg("rows").none(), nb::arg("options"), nb::arg("progress").none());
  module.def("common_order", common_order, nb::arg("ids"), nb::arg("positions"), nb::arg("groups"),
             nb::arg("allow_reverse"), nb::arg("repeats"), nb::arg("options"),
             nb::arg("progress").none());
  module.def("float_keys", [](const In<double>& values) {
    std::vector<Key> keys(values.size());
    std::ranges::transform(std::span(values.data(), values.size()), keys.begin(),
                           [](double value) { return lcis::detail::key_of(value); });
    return to_numpy(std::move(keys));
  });
}
