// The ways in which a hit may spell an id of the gene file.
#include "io/formats/features.hpp"
#include "io/formats/genes.hpp"

namespace lcis::io {
namespace {

std::string_view without_suffix(std::string_view id) { return id.substr(0, id.rfind('.')); }

/// The accession in a name from NCBI's files of coding sequences, such as NC_1.1_cds_XP_2.1_3.
std::string_view accession_in(std::string_view id) {
  for (const std::string_view mark : {"_cds_", "_prot_", "_mrna_"}) {
    if (const std::size_t at = id.find(mark); at != std::string_view::npos) {
      id.remove_prefix(at + mark.size());
      return has(id, "_") ? id.substr(0, id.rfind('_')) : std::string_view();
    }
  }
  return {};
}

}  // namespace

std::string_view without_prefix(std::string_view id) {
  for (const std::string_view prefix :
       {"gene:", "transcript:", "CDS:", "gene-", "rna-", "cds-", "lcl|"}) {
    if (skip(id, prefix)) break;
  }
  return id;
}

void Genome::index_versions() {
  for (std::size_t id = 0; id < ids.size(); ++id) {
    const std::string_view stem = without_suffix(ids[id]);
    if (stem.size() == ids[id].size() || !whole_number(ids[id].substr(stem.size() + 1))) continue;
    const std::uint32_t number = unversioned_.add(stem);
    if (number == gene_of_unversioned_.size()) gene_of_unversioned_.push_back(gene_of[id]);
    if (gene_of_unversioned_[number] != gene_of[id]) gene_of_unversioned_[number] = no_gene;
  }
}

std::optional<std::uint32_t> Genome::gene_named(std::string_view id) const {
  if (const auto number = ids.find(id)) return gene_of[*number];
  std::vector<std::string_view> spellings;
  // GENCODE and NCBI put several ids between bars, with numbers that are no ids among them.
  split_at('|', without_prefix(id), spellings);
  if (spellings.size() > 1) {
    std::erase_if(spellings,
                  [](std::string_view field) { return whole_number(field).has_value(); });
    spellings.insert(spellings.begin(), without_prefix(id));
  }
  spellings.push_back(accession_in(id));
  std::erase(spellings, "");
  for (const std::string_view spelling : spellings) {
    for (const std::string_view form : {spelling, without_suffix(spelling)}) {
      if (const auto number = ids.find(form)) return gene_of[*number];
    }
    // A hit may lack the version, or have another. The stem of many genes' ids names none of them.
    for (const std::string_view form : {spelling, without_suffix(spelling)}) {
      const auto number = unversioned_.find(form);
      if (number && gene_of_unversioned_[*number] != no_gene) return gene_of_unversioned_[*number];
    }
  }
  return std::nullopt;
}

}  // namespace lcis::io
