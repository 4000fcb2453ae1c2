/* Prints the seconds that CHOLMOD takes to order, factor and solve the symmetric system in a Matrix Market file. */
#include <stdio.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int argc, char **argv) {
  cholmod_common common;
  cholmod_start(&common);
  FILE *file = argc > 1 ? fopen(argv[1], "r") : NULL;
  cholmod_sparse *matrix = file ? cholmod_read_sparse(file, &common) : NULL;
  if (!matrix) return 1;
  if (matrix->stype == 0) matrix->stype = 1;
  cholmod_dense *load = cholmod_ones(matrix->nrow, 1, CHOLMOD_REAL, &common);

  double start = now();
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  cholmod_factorize(matrix, factor, &common);
  cholmod_dense *solution = cholmod_solve(CHOLMOD_A, factor, load, &common);
  if (!solution || common.status != CHOLMOD_OK) return 1;
  printf("%f\n", now() - start);
  return 0;
}
