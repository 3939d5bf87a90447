#include "glue.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/jobs.h"
#include "base/paths.h"
#include "base/team.h"
#include "disk/file.h"
#include "option_names.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/correlation.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"
#include "weigh/weigher.h"

namespace weightedtau {
namespace {

// Expanding a compact sequence such as 1:n allocates, and so can raise an R error.
const void* data_of(SEXP vector) {
  const void* data = DATAPTR_OR_NULL(vector);
  if (data != nullptr) return data;
  Rcpp::unwindProtect([&] {
    data = DATAPTR_RO(vector);
    return R_NilValue;
  });
  return data;
}

const double* doubles_or_null(SEXP vector) {
  return Rf_isNull(vector) ? nullptr : static_cast<const double*>(data_of(vector));
}

constexpr Names<Status, 8> kStatusNames = {{{"ok", Status::ok},
                                            {"missing", Status::missing},
                                            {"too_few", Status::too_few},
                                            {"constant_x", Status::constant_x},
                                            {"constant_y", Status::constant_y},
                                            {"zero_norm", Status::zero_norm},
                                            {"empty_x", Status::empty_x},
                                            {"empty_y", Status::empty_y}}};

std::array<std::pair<const char*, double*>, 5> named_kinds(PairWeights& pairs) {
  return {{{"concordant", &pairs.concordant},
           {"discordant", &pairs.discordant},
           {"tied_x", &pairs.tied_only[kX]},
           {"tied_y", &pairs.tied_only[kY]},
           {"tied_both", &pairs.tied_both}}};
}

R_xlen_t count_having(const StatusSets& sets, Status status) {
  R_xlen_t count = 0;
  for (std::size_t i = 0; i < sets.size(); ++i) count += sets.has(i, status) ? 1 : 0;
  return count;
}

// From 1.
Rcpp::IntegerVector having(const StatusSets& sets, Status status) {
  R_xlen_t count = count_having(sets, status);
  Rcpp::IntegerVector found(count);
  for (std::size_t i = sets.size(); count > 0; --i) {
    if (sets.has(i - 1, status)) found[--count] = static_cast<int>(i);
  }
  return found;
}

}  // namespace

// An R error or an interrupt must not skip the destructors that release the vectors made before.
SEXP allocate_vector(SEXPTYPE type, std::size_t n) {
  return Rcpp::unwindProtect([&] { return Rf_allocVector(type, static_cast<R_xlen_t>(n)); });
}

Scores view_scores(SEXP vector, bool decreasing) {
  Scores::Type type = Scores::Type::int32;
  if (TYPEOF(vector) == STRSXP) {
    type = sizeof(void*) == 8 ? Scores::Type::key : Scores::Type::label;
  } else if (TYPEOF(vector) == REALSXP) {
    type = Rf_inherits(vector, "integer64") ? Scores::Type::int64 : Scores::Type::float64;
  }
  return {data_of(vector), static_cast<std::size_t>(Rf_xlength(vector)), type, decreasing};
}

std::vector<Scores> view_columns(const Rcpp::List& scores, const char* side) {
  if (Rf_isNull(scores[side])) return {};
  const Rcpp::List blocks = Rcpp::as<Rcpp::List>(scores[side])["blocks"];
  const auto n = static_cast<std::size_t>(Rcpp::as<int>(scores["n"]));
  const auto decreasing = Rcpp::as<bool>(scores["decreasing"]);
  std::vector<Scores> columns;
  for (SEXP block : blocks) {
    const Scores all = view_scores(block, decreasing);
    const std::size_t count = Rf_isMatrix(block) ? Rf_ncols(block) : 1;
    if (all.size != count * n) Rcpp::stop("A column does not hold one score for each row.");
    for (std::size_t i = 0; i < count; ++i) columns.push_back(all.slice(i * n, n));
  }
  return columns;
}

Rcpp::NumericMatrix write_pairs(const PairsByAxis& pairs) {
  Rcpp::NumericMatrix table(5, 2);
  Rcpp::CharacterVector kinds(table.nrow());
  for (const Axis axis : {kX, kY}) {
    PairWeights of_ranking = pairs[axis];
    int row = 0;
    for (const auto& [name, weight] : named_kinds(of_ranking)) {
      kinds[row] = name;
      table(row++, axis) = *weight;
    }
  }
  table.attr("dimnames") = Rcpp::List::create(kinds, Rcpp::CharacterVector::create("x", "y"));
  return table;
}

PairWeights read_pairs(const Rcpp::NumericVector& pairs) {
  PairWeights read;
  for (const auto& [name, weight] : named_kinds(read)) *weight = pairs[name];
  return read;
}

Rcpp::List write_runs(const Runs& runs) {
  std::vector<int> firsts;
  std::vector<int> sizes;
  for (const Run run : runs) {
    firsts.push_back(static_cast<int>(run.begin + 1));
    sizes.push_back(static_cast<int>(run.size()));
  }
  return Rcpp::List::create(Rcpp::Named("first") = firsts, Rcpp::Named("size") = sizes);
}

const char* name_of(Status status) {
  for (const auto& [name, value] : kStatusNames) {
    if (value == status) return name.data();
  }
  Rcpp::stop("A status has no name.");
}

Rcpp::List write_causes(const Causes& causes) {
  Rcpp::List written;
  for (const auto& [name, status] : kStatusNames) {
    if (count_having(causes.x, status) == 0) continue;
    written[name.data()] = Rcpp::List::create(
        Rcpp::Named("x") = having(causes.x, status), Rcpp::Named("y") = having(causes.y, status),
        Rcpp::Named("groups") = having(causes.groups, status));
  }
  return written;
}

Weigher read_weigher(SEXP weigher, double top_k) {
  if (!Rf_isString(weigher)) return {Weigher::Curve::table, doubles_or_null(weigher), top_k};
  return {read_name(weigher, kCurves), nullptr, top_k};
}

Plan read_plan(const Rcpp::List& plan) {
  const bool is_ap = Rcpp::as<std::string>(plan["statistic"]) == "ap";
  Plan read = is_ap ? ap_plan(read_name(plan["ties"], kApVariants), plan["symmetric"]) : Plan();
  read.must_merge = read_name(plan["algorithm"], kMustMerge);
  if (is_ap) return read;
  read.statistic = read_name(plan["statistic"], kStatistics);
  read.combine = read_name(plan["combine"], kCombinations);
  read.tie_weight = read_name(plan["rank_ties"], kTieWeights);
  read.item_weights = doubles_or_null(plan["item_weights"]);
  read.ranks_by =
      Rf_isNull(plan["item_weights"]) ? read_name(plan["rank"], kRanksBy) : std::array{true, false};
  read.asymmetric = Rcpp::as<bool>(plan["asymmetric"]);
  const auto top_k = Rcpp::as<double>(plan["top_k"]);
  read.weigher = read_weigher(plan["weigher"], top_k);
  read.weigher.tails = read_name(plan["tails"], kTails);
  if (!Rf_isNull(plan["upper"])) read.upper = read_weigher(plan["upper"], top_k);
  for (const char* name : {"weigher", "upper", "item_weights"}) {
    SEXP table = plan[name];
    if (Rf_isReal(table) && has_extreme(doubles_or_null(table), Rf_xlength(table)))
      read.has_extreme_weights = true;
  }
  return read;
}

Status with_pairing(const Rcpp::List& scores, const Plan& plan, bool with_items,
                    const Rcpp::List& context,
                    const std::function<Status(Pairing, const Team&)>& work) {
  const Scores x = view_vector(scores, "x");
  const Scores y = view_vector(scores, "y");
  const bool missing_rank_last = read_missing(scores) != Missing::propagate;
  Status status = Status::missing;
  with_team(context, [&](const Team& team) {
    team.expect_visits(static_cast<double>(x.size) *
                       (2 * kVisitsToSort + plan.visits_to_weigh(x.size)));
    Pairing pairing = pair_scores(x, y, with_items || plan.item_weights != nullptr, team);
    if (!pairing.has_missing || missing_rank_last) status = work(std::move(pairing), team);
  });
  return status;
}

void with_team(const Rcpp::List& context, const std::function<void(const Team&)>& work) {
  const auto monitor = [&](double fraction) {
    Rcpp::unwindProtect([] {
      R_CheckUserInterrupt();
      return R_NilValue;
    });
    Rcpp::as<Rcpp::Function>(context["report"])(fraction);
  };
  const CpuPath cpu = std::min(read_name(context["cpu"], kCpuPaths), fastest_cpu_path());
  Paths paths;
  const Rcpp::LogicalVector forced = context["paths"];
  for (const auto& [name, path] : kPaths) {
    if (forced.containsElementNamed(name.data())) paths.force(path, forced[name.data()] != 0);
  }
  std::string failure;
  try {
    return work(Team(allowed_threads(Rcpp::as<int>(context["threads"])), cpu, paths, monitor));
  } catch (const std::bad_alloc&) {
    failure = "There is not enough memory for this call.";
  } catch (const Failure& cause) {
    failure = cause.what();
  }
  Rcpp::as<Rcpp::Function>(context["fail"])(failure);
}

}  // namespace weightedtau
