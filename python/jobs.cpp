// What all jobs need in Python: keywords, notes, errors and sketches. Synteny needs nothing else.
#include "app/series.hpp"
#include "binding.hpp"

namespace binding {
namespace {

void translate_errors(const std::exception_ptr& error, void* unit_error) {
  const auto raise = [](void* type, const io::Error& cause) {
    PyErr_SetString(static_cast<PyObject*>(type),
                    cause.message.located().spelled(as_keyword).c_str());
  };
  try {
    std::rethrow_exception(error);
  } catch (const lcis::LimitError& limit) {
    PyErr_SetString(PyExc_MemoryError, limit.what());
  } catch (const app::UnitError& cause) {
    raise(unit_error, cause);
  } catch (const io::Error& cause) {
    raise(PyExc_ValueError, cause);
  }
}

/// The outlines of the inputs of a search, on which any of its answers can be marked.
class Outlines {
 public:
  /// `reals` has the values of each input whose keys are not those themselves, or None.
  /// spell(input, index) gives a value to show.
  Outlines(std::vector<In<Key>> keys, std::vector<std::optional<In<double>>> reals,
           nb::handle spell, bool weak, bool decreasing, std::string axis)
      : keys_(std::move(keys)), reals_(std::move(reals)), picture_{weak, decreasing,
                                                                   0,    keys_.size(),
                                                                   {},   std::move(axis)} {
    for (std::size_t s = 0; s < std::min(keys_.size(), plot::most_series); ++s) {
      app::SeriesOutline::Number number;
      if (const auto& given = reals_.at(s))
        number = [values = given->data()](std::size_t i) { return values[i]; };
      outlines_.emplace_back(fmt::format("input {}", s), span_of(keys_[s]), number,
                             [&](std::size_t i) { return words_for(spell(s, i)); });
    }
  }

  [[nodiscard]] Sketch sketch(const std::vector<In<std::ptrdiff_t>>& chosen) const {
    plot::Subsequence picture = picture_;
    picture.length = chosen.at(0).size();
    for (std::size_t s = 0; s < outlines_.size(); ++s) {
      picture.series.push_back(outlines_[s].with(
          {reinterpret_cast<const std::size_t*>(chosen.at(s).data()), picture.length}));
    }
    return {[picture = std::move(picture)](auto* /*tooltips*/) { return plot::draw(picture); }};
  }

 private:
  std::vector<In<Key>> keys_;
  std::vector<std::optional<In<double>>> reals_;
  plot::Subsequence picture_;
  std::vector<app::SeriesOutline> outlines_;
};

std::vector<io::Source> sources_of(const nb::list& given) {
  const auto bytes_of = [](nb::handle bytes) {
    return std::string(nb::cast<nb::bytes>(bytes).c_str(), nb::len(bytes));
  };
  std::vector<io::Source> sources;
  for (const nb::handle source : given) {
    const nb::object content = source.attr("content");
    sources.push_back(
        {io::printable(words_for(source.attr("name"))), bytes_of(source.attr("path")),
         content.is_none() ? nullptr : std::make_shared<const std::string>(bytes_of(content))});
  }
  return sources;
}

nb::object synteny(const nb::list& genomes, const nb::list& hits, Keywords keywords,
                   const lcis::Options& options, nb::handle progress) {
  const command::Flags flags{command::Command::synteny, {}, std::move(keywords)};
  app::SyntenyRequest request = command::synteny_request(flags);
  request.hits = sources_of(hits);
  PythonJob job(options, progress,
                {.sources = sources_of(genomes),
                 .reading = {{.encoding = flags.once("encoding").text()}},
                 .format = app::Format::json,
                 .wants_picture = true});
  std::string json;
  std::string table;
  std::map<std::string, std::string> files;
  without_gil([&] {
    const auto [result, partners] = app::synteny_with_table(job, request);
    json = app::written(result, as_keyword);
    table = app::written(partners, as_keyword);
    for (const app::ExportedFile& file : job.exported)
      files[file.name] = app::written(file.write, as_keyword);
  });
  return record("json"_a = json, "table"_a = table, "files"_a = files, "notes"_a = job.notes(),
                "sketch"_a = Sketch{job.picture});
}

}  // namespace

std::function<void(double)> reporter(nb::handle progress) {
  return [progress](double fraction) {
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    if (!progress.is_none()) progress(fraction);
  };
}

std::string words_for(nb::handle value) {
  constexpr std::size_t most = 200;
  try {
    const auto bytes =
        nb::steal<nb::bytes>(PyUnicode_AsEncodedString(nb::str(value).ptr(), "utf-8", "replace"));
    if (!bytes.is_valid()) throw nb::python_error();
    const std::string_view start(bytes.c_str(), std::min(bytes.size(), most));
    return std::string(start.substr(0, io::valid_utf8_prefix(start)));
  } catch (const nb::python_error& error) {  // An integer of thousands of digits has no text.
    if (!error.matches(PyExc_Exception)) throw;
    return nb::inst_name(value).c_str();
  }
}

std::string as_keyword(const io::Option& option) {
  if (option.name == "job") return "lcis." + option.value;
  const command::OptionEntry& entry = *command::find_option(option.name);
  if (entry.takes == command::Takes::nothing) return fmt::format("{}=True", entry.keyword);
  const bool is_bare = option.value.empty() || entry.takes == command::Takes::count ||
                       entry.takes == command::Takes::number;
  return is_bare ? fmt::format("{}={}", entry.keyword, option.value)
                 : fmt::format("{}={:?}", entry.keyword, option.value);
}

nb::list to_notes(std::span<const io::Message> notes) {
  nb::list all;
  for (const io::Message& note : notes)
    all.append(record("text"_a = note.located().spelled(as_keyword), "doubts"_a = note.doubts));
  return all;
}

PythonJob::PythonJob(const lcis::Options& options, nb::handle progress, app::Request asked)
    : FileJob(std::move(asked), options,
              {.note = [this](const io::Message& note) { notes_.push_back(note); },
               .activity =
                   [this](const char* name) {
                     is_searching_ = name != nullptr && std::string_view(name) == "searching";
                   },
               .progress =
                   [this, progress](double fraction) {
                     reporter(is_searching_ ? progress : nb::handle(Py_None))(fraction);
                   },
               .poll = reporter(Py_None)}) {}

void define_jobs(nb::module_& module) {
  // A bound that does not suit a column has raised either of these, as the column was.
  PyObject* unit_error = PyErr_NewException(
      "lcis._native.UnitError",
      nb::make_tuple(nb::handle(PyExc_TypeError), nb::handle(PyExc_ValueError)).ptr(), nullptr);
  module.attr("UnitError") = nb::handle(unit_error);
  nb::register_exception_translator(translate_errors, unit_error);

  module.def("choices", [](std::string_view name) {
    std::vector<std::pair<std::string_view, int>> choices;
    for (const command::Choice& choice : command::find_option(name)->choices)
      choices.emplace_back(choice.name, choice.meaning);
    return choices;
  });
  module.def("size_of", [](const std::string& text) {
    return command::Value{command::find_option("memory_limit"), &text}.size();
  });
  module.def("words_for", words_for, nb::arg().none());

  nb::class_<Sketch>(module, "Sketch")
      .def("svg", [](const Sketch& sketch) { return sketch.picture(nullptr); })
      .def("__reduce__", [](const Sketch& sketch) {
        const std::string svg = sketch.picture(nullptr);
        return nb::make_tuple(nb::handle(reinterpret_cast<PyObject*>(&PyBytes_Type)),
                              nb::make_tuple(nb::module_::import_("zlib").attr("compress")(
                                  nb::bytes(svg.data(), svg.size()))));
      });
  nb::class_<Outlines>(module, "Outlines")
      .def(nb::init<std::vector<In<Key>>, std::vector<std::optional<In<double>>>, nb::handle, bool,
                    bool, std::string>(),
           "keys"_a, "reals"_a, "spell"_a, "weak"_a, "decreasing"_a, "axis"_a)
      .def("sketch", &Outlines::sketch);
  module.def("synteny", synteny, "genomes"_a, "hits"_a, "keywords"_a, "options"_a,
             "progress"_a.none());
}

}  // namespace binding
