/* What the FLINT peers share: their input, and the protocol of bench/programs.ts. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>

#define AT fmpz_mat_entry
#define FOR(i, n) for (slong i = 0; i < (n); i++)

/* Reports the least CPU time of as many runs as fit in 0.3 s. */
#define TIMED(work)                                               \
  do {                                                            \
    double best = 1e9, spent = 0;                                 \
    for (int run = 0; run < 100 && spent < 0.3; run++) {          \
      clock_t start = clock();                                    \
      work;                                                       \
      double seconds = (double)(clock() - start) / CLOCKS_PER_SEC; \
      spent += seconds;                                           \
      if (seconds < best) best = seconds;                         \
    }                                                             \
    fprintf(stderr, "CPU %.6f\n", best);                          \
  } while (0)

static inline void fail(const char *message) {
  fprintf(stderr, "error: %s\n", message);
  exit(2);
}

/* Initialises `rows` to a CSV file of integers and fractions. */
static inline void read_rows(fmpq_mat_t rows, const char *path) {
  FILE *file = fopen(path, "r");
  char *line = NULL;
  size_t capacity = 0;
  slong height = 0, width = 1;
  if (!file) fail("cannot open the file");
  for (int c; (c = getc_unlocked(file)) != EOF; height += c == '\n') width += height == 0 && c == ',';
  rewind(file);
  fmpq_mat_init(rows, height, width);
  FOR(i, height) {
    if (getline(&line, &capacity, file) < 0) fail("cannot read a row");
    FOR(a, width) {
      char *cell = strtok(a ? NULL : line, ",\n");
      if (!cell || fmpq_set_str(fmpq_mat_entry(rows, i, a), cell, 10)) fail("a cell is no fraction");
    }
  }
  free(line);
  fclose(file);
}

static inline void print_all(const fmpq *x, slong count) {
  FOR(i, count) fmpq_print(x + i), putchar('\n');
}
