// Each item's part in an additive correlation.
#pragma once

#include <array>

#include "base/team.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/correlation.h"
#include "weigh/plan.h"

namespace weightedtau {

// Arrays by item.
struct ItemColumns {
  std::array<double*, 2> rank;  // from 1, by axis; the middle of its tie if weights are averaged
  int* concordant;
  int* discordant;
  double* contribution;
  double* loss;
  Runs* clumps = nullptr;  // if set, receives their positions in the x order
};

// The pairing needs its items. Contributions and losses are meaningful only if the status is `ok`.
Status explain_items(Pairing pairing, const Plan& given, const Team& team, const ItemColumns& out);

}  // namespace weightedtau
