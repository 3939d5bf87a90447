// Compiling the glue as one unit parses Rcpp once. List each new source file here.
#include "../glue.cpp"
#include "../RcppExports.cpp"
#include "../arrangements.cpp"
#include "../companions.cpp"
#include "../correlate.cpp"
#include "../scores.cpp"
#include "../sharded.cpp"
