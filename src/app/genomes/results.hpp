// What is made of the blocks of genes: files for other tools, their depth, and a picture.
#pragma once

#include "app/genomes/placed_hits.hpp"

namespace lcis::app {

using GeneBlocks = std::span<const core::SyntenyBlock>;

/// For formats that have no quoting.
std::string as_word(std::string_view text);

/// How a file spells a block's gene, and a gene's sequence.
struct GeneSpelling {
  std::function<std::string(const core::SyntenyBlock&, std::size_t)> id;
  std::function<std::string(core::Index)> sequence;
};
GeneSpelling as_in_hits(const PlacedHits& placed);

/// As MCScanX and jcvi write them. The blocks have two sides.
void write_collinearity(Output& out, const PlacedHits& placed, GeneBlocks blocks,
                        const GeneSpelling& spelling);
void write_anchors(Output& out, const PlacedHits& placed, GeneBlocks blocks,
                   const GeneSpelling& spelling);
/// A row for each gene of the first genome, with its partners in each other.
void write_partners(Output& out, const PlacedHits& placed, GeneBlocks blocks);
/// Says where the format that was asked for would mislead the tools that read it.
void doubt_format(const PlacedHits& placed, GeneBlocks blocks, const FileJob& job);

/// A block through several genomes gives one for each two of them.
std::vector<core::SyntenyBlock> in_pairs(GeneBlocks blocks);
/// As JSON: how many genes lie under 0, 1, 2 and more blocks.
void write_depth(Output& out, const PlacedHits& placed, GeneBlocks blocks);

std::vector<ExportedFile> exported_files(const std::shared_ptr<const PlacedHits>& placed,
                                         GeneBlocks blocks);

Picture picture_of(const PlacedHits& placed, GeneBlocks blocks, std::string title);

}  // namespace lcis::app
