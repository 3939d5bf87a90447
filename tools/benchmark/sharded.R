benchmark_sharded <- NULL
