// The first step of reading: find the layout. A flag overrules any guess. A guess needs evidence,
// and one that could have gone another way leaves a doubt in the notes.
#pragma once

#include "io/columns.hpp"
#include "io/guess/sample.hpp"

namespace lcis::io {

/// Each fills in the layout but for its last line, as far as it gets before it throws InputError.
void guess_table(const std::string& file, const Excerpt& excerpt, const ReadOptions& options,
                 Layout& layout, Notes& notes);
/// For an input of which no column is named: a list, or a table of one column. False if it is a
/// wider table.
bool guess_list(const Source& source, const Excerpt& excerpt, const ReadOptions& options,
                Layout& layout, Notes& notes);

/// The last line of the data, from the text's last window. `before` sums the first wanted column
/// down to there.
struct Ending {
  Line last;
  Line totals_end;  ///< Down to here, the lines below the data are summaries of it.
};
Ending guess_ending(const Text& text, const ReadOptions& options, const Layout& layout,
                    const Tally& before, Notes& notes);

}  // namespace lcis::io
