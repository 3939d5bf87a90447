// The arguments of a short call. R would take longer to evaluate the defaults than the core takes
// for the index, so only those that the call names are evaluated, and only when they are asked for.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cstddef>

namespace weightedtau {

class Arguments {
 public:
  // As in R's short_call_defaults().
  // clang-format off
  enum Name {
    x, y, data, by, item, cluster, decreasing, use, algorithm, threads, weigher, combine, rank,
    weights, top_k, tails, rank_ties, ties, symmetric, kCount
  };
  // clang-format on

  SEXP frame;

  // Of the `call` that has this frame. Those that its caller passes on as `...` have no names
  // there.
  Arguments(SEXP own_frame, SEXP call) : frame(own_frame), known_(find_known(own_frame)) {
    code_ = known_.defaults;
    std::size_t unnamed = x;
    for (SEXP rest = CDR(call); !Rf_isNull(rest); rest = CDR(rest)) {
      if (CAR(rest) == R_DotsSymbol) {
        substitute_all();
        return;
      }
      const auto* const end = known_.symbols.end();
      const auto* const named = std::find(known_.symbols.begin(), end, TAG(rest));
      if (named != end) code_[named - known_.symbols.begin()] = CAR(rest);
      if (named == end && unnamed <= y) ++unnamed;
      has_empty_ |= CAR(rest) == R_MissingArg;
    }
    // Whichever of the two the unnamed ones are, the frame knows them.
    has_empty_ |= unnamed == x && code_[x] == R_NilValue;
    code_[x] = known_.symbols[x];
    code_[y] = known_.symbols[y];
  }

  // Whether `x` or another is left empty.
  bool has_empty() const { return has_empty_; }

  SEXP code(Name name) const { return code_[name]; }

  bool is_constant(Name name) const {
    return TYPEOF(code_[name]) != SYMSXP && TYPEOF(code_[name]) != LANGSXP &&
           TYPEOF(code_[name]) != PROMSXP;
  }

  // The frame protects the value.
  SEXP operator[](Name name) const {
    return is_constant(name) ? code_[name] : Rf_eval(known_.symbols[name], frame);
  }

 private:
  struct Known {
    std::array<SEXP, kCount> symbols;
    std::array<SEXP, kCount> defaults;
  };

  const Known& known_;
  std::array<SEXP, kCount> code_;
  bool has_empty_ = false;

  static const Known& find_known(SEXP frame) {
    static Known known{};
    if (known.symbols.back() != nullptr) return known;
    SEXP defaults = Rf_eval(PROTECT(Rf_lang1(Rf_install("short_call_defaults"))), frame);
    R_PreserveObject(defaults);
    UNPROTECT(1);
    for (R_xlen_t i = 0; i < kCount; ++i) {
      known.defaults[i] = VECTOR_ELT(defaults, i);
      known.symbols[i] = Rf_installChar(STRING_ELT(Rf_getAttrib(defaults, R_NamesSymbol), i));
    }
    return known;
  }

  // The frame protects the code too.
  void substitute_all() {
    SEXP query = PROTECT(Rf_lang2(Rf_install("substitute"), R_NilValue));
    for (std::size_t i = 0; i < kCount; ++i) {
      SETCADR(query, known_.symbols[i]);
      code_[i] = Rf_eval(query, frame);
    }
    UNPROTECT(1);
    has_empty_ = code_[x] == R_MissingArg;
  }
};

}  // namespace weightedtau
