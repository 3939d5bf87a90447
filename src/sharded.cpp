// The entry points behind weighted_tau_sharded(). Keys pass through R as raw vectors.
#include <Rcpp.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "base/team.h"
#include "disk/grid.h"
#include "glue.h"
#include "option_names.h"
#include "sort/keys.h"
#include "weigh/pair_weights.h"

namespace wt = weightedtau;

namespace {

template <class T>
Rcpp::RawVector pack(const std::vector<T>& values) {
  const auto* const bytes = reinterpret_cast<const Rbyte*>(values.data());
  return {bytes, bytes + values.size() * sizeof(T)};
}

template <class T>
std::vector<T> unpack(const Rcpp::RawVector& bytes) {
  std::vector<T> values(bytes.size() / sizeof(T));
  std::copy_n(bytes.begin(), values.size() * sizeof(T), reinterpret_cast<Rbyte*>(values.data()));
  return values;
}

std::vector<wt::Point> sorted_sample(const Rcpp::RawVector& bytes) {
  std::vector<wt::Point> sample = unpack<wt::Point>(bytes);
  std::sort(sample.begin(), sample.end());
  return sample;
}

// From a list of the vectors `path`, `first` and `size`.
std::vector<wt::Slice> read_slices(const Rcpp::List& slices) {
  const auto paths = Rcpp::as<std::vector<std::string>>(slices["path"]);
  const Rcpp::NumericVector firsts = slices["first"];
  const Rcpp::NumericVector sizes = slices["size"];
  std::vector<wt::Slice> read;
  for (R_xlen_t i = 0; i < sizes.size(); ++i) {
    read.push_back(
        {paths[i], static_cast<std::uint64_t>(firsts[i]), static_cast<std::size_t>(sizes[i])});
  }
  return read;
}

// Each matrix has a column for each of the grid's, and rows for the line before and the line after.
wt::EdgeTies read_edges(const Rcpp::List& edges, std::size_t column) {
  const Rcpp::NumericMatrix in_x = edges["in_x"];
  const Rcpp::NumericMatrix in_both = edges["in_both"];
  const Rcpp::NumericMatrix weight = edges["weight"];
  return {{in_x(0, column), in_x(1, column)},
          {in_both(0, column), in_both(1, column)},
          {weight(0, column), weight(1, column)}};
}

// `weigher` is a built-in curve's name, or an R function that has top_k and the checks built in.
wt::WeighRanks read_rank_weigher(SEXP weigher, double top_k) {
  if (Rf_isString(weigher)) {
    return [curve = wt::read_weigher(weigher, top_k)](double* ranks, std::size_t n) {
      curve.weigh_in_place(ranks, n);
    };
  }
  return [weigher](double* ranks, std::size_t n) {
    const Rcpp::NumericVector weights =
        Rcpp::Function(weigher)(Rcpp::NumericVector(ranks, ranks + n));
    std::copy(weights.begin(), weights.end(), ranks);
  };
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::RawVector cpp_sample_shard(const Rcpp::List& scores, int shard, int stride) {
  return pack(
      wt::sample_shard(wt::view_vector(scores, "x"), wt::view_vector(scores, "y"), shard, stride));
}

// With the lines come numbers that are equal where lines have the same x, or the same x and y.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_column_lines(const Rcpp::RawVector& sample, int wanted) {
  const std::vector<wt::Point> points = sorted_sample(sample);
  const std::vector<wt::Point> lines =
      wt::draw_lines(points, std::min<std::size_t>(wanted, points.size()));
  std::vector<int> x_tie(lines.size());
  std::vector<int> joint_tie(lines.size());
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const bool same_x = lines[i].x == lines[i - 1].x;
    x_tie[i] = x_tie[i - 1] + (same_x ? 0 : 1);
    joint_tie[i] = joint_tie[i - 1] + (same_x && lines[i].y == lines[i - 1].y ? 0 : 1);
  }
  return Rcpp::List::create(Rcpp::Named("packed") = pack(lines), Rcpp::Named("x_tie") = x_tie,
                            Rcpp::Named("joint_tie") = joint_tie);
}

// With the lines come numbers that are equal where lines have the same y.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_band_lines(const Rcpp::RawVector& sample, const std::vector<double>& column_sizes) {
  const std::vector<wt::BandLine> lines = wt::band_lines(sorted_sample(sample), column_sizes);
  std::vector<int> y_tie(lines.size());
  for (std::size_t i = 1; i < lines.size(); ++i)
    y_tie[i] = y_tie[i - 1] + (lines[i].y == lines[i - 1].y ? 0 : 1);
  return Rcpp::List::create(Rcpp::Named("packed") = pack(lines), Rcpp::Named("y_tie") = y_tie);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_deal_shard(const Rcpp::List& scores, int shard, const Rcpp::RawVector& lines,
                          const std::vector<std::string>& paths, const Rcpp::List& context) {
  const wt::Scores x = wt::view_vector(scores, "x");
  const wt::Scores y = wt::view_vector(scores, "y");
  std::vector<double> firsts;
  std::vector<double> sizes;
  wt::with_team(context, [&](const wt::Team& team) {
    for (const wt::Slice& slice :
         wt::deal_shard(x, y, shard, unpack<wt::Point>(lines), paths, team)) {
      firsts.push_back(static_cast<double>(slice.first));
      sizes.push_back(static_cast<double>(slice.size));
    }
  });
  return Rcpp::List::create(Rcpp::Named("first") = firsts, Rcpp::Named("size") = sizes);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_count_column(const Rcpp::List& job, const Rcpp::RawVector& column_lines,
                            const Rcpp::RawVector& band_lines, SEXP weigher, double top_k,
                            const Rcpp::List& context) {
  wt::ColumnSummary summary;
  wt::with_team(context, [&](const wt::Team& team) {
    summary = wt::count_column(read_slices(job["slices"]), Rcpp::as<int>(job["column"]) - 1,
                               static_cast<std::uint64_t>(Rcpp::as<double>(job["start"])),
                               unpack<wt::Point>(column_lines), unpack<wt::BandLine>(band_lines),
                               job["path"], read_rank_weigher(weigher, top_k), team);
  });
  const wt::EdgeTies& edges = summary.edges;
  return Rcpp::List::create(
      Rcpp::Named("band_sizes") = summary.band_sizes,
      Rcpp::Named("tied_with_band_lines") = summary.tied_with_band_lines,
      Rcpp::Named("in_x") = edges.in_x, Rcpp::Named("in_both") = edges.in_both,
      Rcpp::Named("weight") = edges.weight, Rcpp::Named("has_ties") = summary.has_ties);
}

// The pair weights under each rule for ties. `edge_counts` has a column for each line beside the
// band, with the partners of the items that are tied with it, and `edge_weights` has their weight.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_weigh_band(const Rcpp::List& job, const Rcpp::List& grid, SEXP weigher, double top_k,
                          SEXP rank, const Rcpp::List& context) {
  wt::Band band{{}, job["start"], grid["size"], {}};
  const Rcpp::NumericVector starts = grid["column_starts"];
  const Rcpp::NumericVector sizes = grid["column_sizes"];
  const Rcpp::LogicalVector has_ties = grid["has_ties"];
  const Rcpp::List in_column = grid["edges_in_column"];
  const Rcpp::List in_grid = grid["edges_in_grid"];
  const Rcpp::NumericVector discordant = job["discordant_cells"];
  for (const wt::Slice& slice : read_slices(job["slices"])) {
    const auto i = static_cast<R_xlen_t>(band.cells.size());
    band.cells.push_back({slice, starts[i], sizes[i], has_ties[i] != 0, discordant[i],
                          read_edges(in_column, i), read_edges(in_grid, i)});
  }
  const auto lines = unpack<wt::BandLine>(grid["band_lines"]);
  const Rcpp::NumericVector tied = grid["tied_with_band_lines"];
  for (const int line : {Rcpp::as<int>(job["band"]) - 2, Rcpp::as<int>(job["band"]) - 1}) {
    if (line >= 0 && line < tied.size()) band.edge_ties.emplace_back(lines[line].y, tied[line]);
  }

  const wt::WeighRanks weigh = read_rank_weigher(weigher, top_k);
  wt::BandWeights found;
  wt::with_team(context, [&](const wt::Team& team) {
    found = wt::weigh_band(band, wt::read_name(rank, wt::kRanksBy), weigh, team);
  });
  const auto& [first, second] = found.edges;
  return Rcpp::List::create(
      Rcpp::Named("lexicographic") = wt::write_pairs(found.own),
      Rcpp::Named("average") = wt::write_pairs(found.mean),
      Rcpp::Named("edge_counts") = wt::write_pairs({first.counts, second.counts}),
      Rcpp::Named("edge_weights") = std::array{first.weight, second.weight});
}

// From the five pair weights of one ranking.
// [[Rcpp::export(rng = false)]]
double cpp_tau_of_pairs(const Rcpp::NumericVector& pairs) { return wt::read_pairs(pairs).tau(); }
