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

/// The ids that GENCODE or NCBI puts between bars. What stands in "mouse|g1" is no such id.
void add_ids_between_bars(std::string_view id, std::vector<std::string_view>& spellings) {
  std::vector<std::string_view> fields;
  split_at('|', id, fields);
  if (fields.size() < 3 && !is_among(fields[0], {"ref", "gb", "emb", "dbj", "sp", "tr"})) return;
  std::ranges::copy_if(fields, std::back_inserter(spellings),
                       [](std::string_view field) { return !whole_number(field); });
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
  std::size_t numbered = 0;
  std::size_t of_other_genes = 0;  // The ids whose stem an earlier gene has.
  for (std::size_t id = 0; id < ids.size(); ++id) {
    const std::string_view stem = without_suffix(ids[id]);
    if (stem.size() == ids[id].size() || !whole_number(ids[id].substr(stem.size() + 1))) continue;
    ++numbered;
    const std::uint32_t number = unversioned_.add(stem);
    if (number == gene_of_unversioned_.size()) gene_of_unversioned_.push_back(gene_of[id]);
    if (gene_of_unversioned_[number] == gene_of[id]) continue;
    gene_of_unversioned_[number] = no_gene;
    ++of_other_genes;
  }
  has_versions_ = 4 * of_other_genes <= numbered;
}

std::optional<std::uint32_t> Genome::gene_named(std::string_view id) const {
  if (const auto number = ids.find(id)) return gene_of[*number];
  std::vector<std::string_view> spellings{without_prefix(id)};
  if (has(spellings[0], "|")) add_ids_between_bars(spellings[0], spellings);
  spellings.push_back(accession_in(id));
  std::erase(spellings, "");
  std::optional<std::uint32_t> found;
  for (const std::string_view spelling : spellings) {
    for (const std::string_view form : {spelling, without_suffix(spelling)}) {
      if (const auto number = ids.find(form)) return gene_of[*number];
    }
    if (!has_versions_) continue;
    // A hit may lack the version, or have another.
    for (const std::string_view form : {spelling, without_suffix(spelling)}) {
      if (const auto number = unversioned_.find(form)) found = gene_of_unversioned_[*number];
      if (found.value_or(no_gene) != no_gene) return found;
    }
  }
  return found;
}

}  // namespace lcis::io
