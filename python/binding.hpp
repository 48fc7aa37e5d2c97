// What the parts of the extension share: arrays, and a job that runs without the GIL.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "command/interpret.hpp"

namespace binding {

namespace nb = nanobind;
namespace app = lcis::app;
namespace command = lcis::command;
namespace io = lcis::io;
namespace plot = lcis::plot;
using namespace nb::literals;
using io::Key;

template <class T>
using In = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <class T>
std::span<const T> span_of(const In<T>& array) {
  return {array.data(), array.size()};
}

/// An array that is a field of an object, which must go on holding it. None gives an empty one.
template <class T>
std::span<const T> array_at(nb::handle object, const char* field) {
  const nb::object array = object.attr(field);
  return array.is_none() ? std::span<const T>() : span_of(nb::cast<In<T>>(array, false));
}

/// Indices become NumPy's intp.
template <class T>
nb::object to_numpy(std::vector<T> values) {
  auto held = std::make_unique<std::vector<T>>(std::move(values));
  const nb::capsule owner(held.get(),
                          [](void* p) noexcept { delete static_cast<std::vector<T>*>(p); });
  std::vector<T>& kept = *held.release();
  nb::object array =
      nb::ndarray<nb::numpy, T, nb::ndim<1>>(kept.data(), {kept.size()}, owner).cast();
  return std::same_as<T, std::size_t> ? array.attr("view")("p") : array;
}

inline nb::list to_numpy_each(std::vector<std::vector<std::size_t>> lists) {
  nb::list arrays;
  for (auto& list : lists) arrays.append(to_numpy(std::move(list)));
  return arrays;
}

/// A dict, from arguments such as "length"_a = 3.
template <class... Fields>
nb::object record(Fields&&... fields) {
  return nb::handle(reinterpret_cast<PyObject*>(&PyDict_Type))(std::forward<Fields>(fields)...);
}

inline void check_signals(std::size_t step) {
  if (step % 8192 == 8191 && PyErr_CheckSignals() != 0) throw nb::python_error();
}

/// Takes the GIL back for Ctrl-C, and gives the fraction to `progress` unless that is None.
std::function<void(double)> reporter(nb::handle progress);

/// Any value as a short text in UTF-8. No search may fail for want of that.
std::string words_for(nb::handle value);

/// By the name of an option, its values as the command line would have them.
using Keywords = std::map<std::string, std::vector<std::string>, std::less<>>;

/// An option as a keyword argument, such as date_order="dmy".
std::string as_keyword(const io::Option& option);
/// The fields of a Note for each.
nb::list to_notes(std::span<const io::Message> notes);

/// A job whose notes are gathered, and whose search is reported to `progress`.
class PythonJob : public app::FileJob {
 public:
  PythonJob(const lcis::Options& options, nb::handle progress, app::Request asked = {});

  [[nodiscard]] nb::list notes() const { return to_notes(notes_); }

 private:
  std::vector<io::Message> notes_;
  bool is_searching_ = false;
};

template <class Work>
auto without_gil(const Work& work) {
  const nb::gil_scoped_release release;
  return work();
}

/// What a result keeps in order to be drawn.
struct Sketch {
  app::Picture picture;
};

void define_jobs(nb::module_& module);
void define_cleaning(nb::module_& module);
void define_lists(nb::module_& module);
void define_released_sketches(nb::module_& module);

}  // namespace binding
