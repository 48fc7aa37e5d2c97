#include "plot_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "io/text/strings.hpp"
#include "output.hpp"
#include "watch.hpp"

namespace lcis::cli {

PlotFile::PlotFile(const std::string& path) : name_(io::printable(path)), target_(path) {
  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    if (exists) target_ = std::filesystem::canonical(path);  // A link stays a link.
    draft_ = fmt::format("{}.{}.tmp", target_, getpid());
    descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  if (descriptor_ < 0) throw WriteError(name_);
  if (draft_.empty()) return;
  remove_on_signal(draft_.c_str());
  if (exists) fchmod(descriptor_, existing.st_mode & 0777U);
}

PlotFile::~PlotFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
  remove_on_signal(nullptr);
}

void PlotFile::write(std::string_view svg) {
  write_all(descriptor_, svg, name_);
  if (close(std::exchange(descriptor_, -1)) != 0) throw WriteError(name_);
}

void PlotFile::commit() {
  if (draft_.empty() || descriptor_ >= 0) return;
  if (rename(draft_.c_str(), target_.c_str()) != 0) throw WriteError(name_);
}

}  // namespace lcis::cli
