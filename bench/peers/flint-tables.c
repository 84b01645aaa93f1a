/*
 * Tables of rational vectors on FLINT's numbers: a limit to approach, and no product that a user could
 * pick. No entry may be singular. Each work prints the last entry of its table.
 *
 *   flint-tables epsilon|u|qd FILE     FILE has a vector a row, and an odd number of rows
 */
#include "flint-common.h"

/* Integers over one denominator. */
typedef fmpq_poly_struct Vector;

static slong size, dimension;

static Vector *new_vectors(slong count) {
  Vector *v = malloc(count * sizeof(Vector));
  FOR(i, count) fmpq_poly_init2(v + i, dimension);
  return v;
}

static void print_vector(const Vector *v) {
  fmpq *entries = _fmpq_vec_init(dimension);
  FOR(a, dimension) fmpq_poly_get_coeff_fmpq(entries + a, v, a);
  print_all(entries, dimension);
}

/* A polynomial keeps no zeros at its end. */
static const fmpz *at(const Vector *v, slong a) {
  static const fmpz zero = 0;
  return a < v->length ? v->coeffs + a : &zero;
}

static void dot(fmpz_t sum, const Vector *u, const Vector *v) {
  _fmpz_vec_dot(sum, u->coeffs, v->coeffs, FLINT_MIN(u->length, v->length));
}

static void invert(Vector *inverse, const Vector *v) {
  fmpq_t factor;
  fmpq_init(factor);
  fmpz_set(fmpq_numref(factor), v->den), dot(fmpq_denref(factor), v, v), fmpq_canonicalise(factor);
  fmpq_poly_set(inverse, v), fmpz_one(inverse->den);
  fmpq_poly_scalar_mul_fmpq(inverse, inverse, factor);
  fmpq_clear(factor);
}

/* Column k lies at table + k size. */
static void epsilon_table(Vector *table, Vector *difference) {
  for (slong k = 1; k < size; k++)
    FOR(j, size - k) {
      Vector *entry = table + size * k + j, *north = entry - size;
      fmpq_poly_sub(difference, north + 1, north);
      invert(entry, difference);
      if (k > 1) fmpq_poly_add(entry, entry, north + 1 - size);
    }
}

/* out = c w c = 2 (c·w) c - (c·c) w */
static void sandwich(Vector *out, const Vector *c, const Vector *w) {
  fmpz_t mixed, square;
  fmpz_init(mixed), fmpz_init(square);
  dot(mixed, c, w), fmpz_mul_2exp(mixed, mixed, 1), dot(square, c, c);
  FOR(a, dimension) fmpz_fmms(out->coeffs + a, mixed, at(c, a), square, at(w, a));
  fmpz_mul(out->den, c->den, c->den), fmpz_mul(out->den, out->den, w->den);
  _fmpq_poly_set_length(out, dimension), _fmpq_poly_normalise(out), fmpq_poly_canonicalise(out);
  fmpz_clear(mixed), fmpz_clear(square);
}

/* out = u v, as a scalar and the coefficients of a bivector, in lowest terms. */
static void product(fmpq *out, const Vector *u, const Vector *v) {
  fmpz_t top, bottom;
  fmpz_init(top), fmpz_init(bottom), fmpz_mul(bottom, u->den, v->den);
  dot(top, u, v), fmpq_set_fmpz_frac(out++, top, bottom);
  FOR(i, dimension)
    for (slong j = i + 1; j < dimension; j++) {
      fmpz_fmms(top, at(u, i), at(v, j), at(u, j), at(v, i));
      fmpq_set_fmpz_frac(out++, top, bottom);
    }
  fmpz_clear(top), fmpz_clear(bottom);
}

/* The cross rule, by column m and row k = J + m. With `qd`, every q and e passes through it in turn. */
static void u_table(Vector *u, Vector *inverses, Vector *w, fmpq *qd) {
  for (slong m = 0; m < size / 2; m++, u += size, inverses += size) {
    for (slong k = m > 0; k + m < size; k++) invert(inverses + k, u + k);
    for (slong k = 1; k + m + 1 < size; k++) {
      if (m > 0) fmpq_poly_set(w, inverses + k - size);
      else fmpq_poly_zero(w);
      if (k > 1 || m == 0) fmpq_poly_sub(w, w, inverses + k - 1);
      sandwich(w + 1, u + k, w);
      fmpq_poly_add(u + size + k, u + k + 1, w + 1);
    }
    for (slong k = 1 + (m > 0); qd && k + m < size; k++) product(qd, inverses + k - 1, u + k);
    for (slong k = 1; qd && k + m + 1 < size; k++) product(qd, inverses + k, u + size + k);
  }
}

int main(int argc, char **argv) {
  if (argc != 3) fail("usage: flint-tables epsilon|u|qd FILE");
  fmpq_mat_t rows;
  read_rows(rows, argv[2]);
  size = rows->r, dimension = rows->c;
  Vector *table = new_vectors(size * size), *inverses = new_vectors(size * size), *work = new_vectors(2);
  FOR(k, size) FOR(a, dimension) fmpq_poly_set_coeff_fmpq(table + k, a, fmpq_mat_entry(rows, k, a));
  if (!strcmp(argv[1], "epsilon")) {
    TIMED(epsilon_table(table, work));
    print_vector(table + size * (size - 1));
    return 0;
  }
  slong parts = 1 + dimension * (dimension - 1) / 2;
  fmpq *qd = strcmp(argv[1], "qd") ? NULL : _fmpq_vec_init(parts);
  TIMED(u_table(table, inverses, work, qd));
  if (qd) print_all(qd, parts);
  else print_vector(table + (size + 1) * (size / 2));
}
