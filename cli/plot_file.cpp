#include "plot_file.hpp"

#include <chrono>

#include "command/arguments.hpp"
#include "terminal.hpp"
#include "watch.hpp"

namespace lcis::cli {
namespace {

namespace fs = std::filesystem;

/// Whether the file is empty, or its first element is <svg>.
bool holds_no_data(const std::string& path) {
  const io::Source source = command::source_at(path);
  std::string head(4096, '\0');
  head.resize(io::Bytes(source).read(head));
  std::string_view rest = io::trim(head);
  while (rest.starts_with("<?") || rest.starts_with("<!")) {
    const std::size_t end = rest.starts_with("<!--") ? rest.find("-->") : rest.find('>');
    if (end == std::string_view::npos) return false;
    rest = io::trim(rest.substr(rest.find('>', end) + 1));
  }
  return head.empty() || rest.starts_with("<svg");
}

}  // namespace

PlotFile::PlotFile(const std::string& path)
    : name_(io::printable(path)), target_(command::path_of(path)) {
  std::error_code ignored;
  const fs::file_status existing = fs::status(target_, ignored);
  if (fs::is_regular_file(existing)) {
    target_ = fs::canonical(target_);  // A link stays a link.
    const std::u8string ending = target_.extension().u8string();
    if (io::fold(std::string(ending.begin(), ending.end())) != ".svg" &&
        !holds_no_data(path == "-" ? "./-" : path))
      throw app::UsageError(fmt::format("--plot would overwrite {}, which is no SVG file", name_));
    if ((existing.permissions() & fs::perms::owner_write) == fs::perms::none)
      throw WriteError(name_, EACCES);
  }
  if (!fs::exists(existing) || fs::is_regular_file(existing)) {
    draft_ = target_;
    draft_ += fmt::format(".{:x}.tmp", std::chrono::steady_clock::now().time_since_epoch().count());
    remove_on_signal(&draft_);
  }
  file_ = open_to_write(draft_.empty() ? target_ : draft_, !draft_.empty());
  if (file_ == nullptr) {
    remove_on_signal(nullptr);
    throw WriteError(name_, errno);
  }
  if (fs::is_regular_file(existing))
    fs::permissions(draft_, existing.permissions() & fs::perms::all, ignored);
}

PlotFile::~PlotFile() {
  if (file_ != nullptr) std::fclose(file_);
  if (!draft_.empty()) remove_file(draft_);
  remove_on_signal(nullptr);
}

void PlotFile::write(std::string_view svg) {
  const bool written = std::fwrite(svg.data(), 1, svg.size(), file_) == svg.size();
  if (std::fclose(std::exchange(file_, nullptr)) == 0 && written) return;
  if (errno == EPIPE) throw ClosedPipe();
  throw WriteError(name_, errno);
}

void PlotFile::commit() {
  if (draft_.empty() || file_ != nullptr) return;
  std::error_code error;
  fs::rename(draft_, target_, error);
  if (error) throw WriteError(name_, error.default_error_condition().value());
}

}  // namespace lcis::cli
