// Guesses what someone wants of files that come with no command line, as on the page.
#pragma once

#include "app/file_job.hpp"

namespace lcis::app {

struct SuggestedJob {
  std::string_view name;  ///< "meter", "clean", "subsequence", "order" or "synteny".
  std::string reason;     ///< It can follow the word "since".
  bool is_whole =
      false;  ///< The sources need no others, so are unlikely to belong with earlier ones.
};

/// The job that suits the sources together. A source that cannot be read is left for it to refuse.
SuggestedJob suggest_job(FileJob& job);

struct SuggestedUse {
  bool holds_hits = false;            ///< For synteny, in which any other file is a genome.
  std::vector<io::Option> columns{};  ///< The options that name its likeliest columns.
};

/// What the job of that name would best make of the first source.
SuggestedUse suggest_use(FileJob& job, std::string_view name);

}  // namespace lcis::app
