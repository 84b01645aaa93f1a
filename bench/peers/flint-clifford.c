/*
 * Dense multivectors of Cl(h, h) as integer matrices of order 2^h. FLINT has no Clifford algebra: this
 * is a limit to approach, and no product that a user could pick.
 *
 *   flint-clifford product|inverse FILE     FILE has a row for each blade, and a column for each factor
 */
#include "flint-common.h"

enum { MOST_HALF = 6 };

/* A blade takes column j to row j ^ flip, with a sign (Jordan and Wigner). */
static int h, flip[1 << 2 * MOST_HALF];
static signed char sign[1 << 2 * MOST_HALF][1 << MOST_HALF];

static void represent_blades(void) {
  FOR(j, 1 << h) sign[0][j] = 1;
  for (int blade = 1; blade < 1 << 2 * h; blade++) {
    int first = __builtin_ctz(blade), rest = blade & (blade - 1), k = first % h;
    int mask = (1 << (k + (first >= h))) - 1;
    flip[blade] = flip[rest] ^ (1 << k);
    FOR(j, 1 << h) sign[blade][j] = sign[rest][j] * (__builtin_parity((j ^ flip[rest]) & mask) ? -1 : 1);
  }
}

static void to_matrix(fmpz_mat_t m, fmpz_t denominator, const fmpq_mat_t factors, slong column) {
  fmpz_t value;
  fmpz_init(value), fmpz_one(denominator), fmpz_mat_zero(m);
  FOR(blade, factors->r) fmpz_lcm(denominator, denominator, fmpq_mat_entry_den(factors, blade, column));
  FOR(blade, factors->r) {
    fmpz_divexact(value, denominator, fmpq_mat_entry_den(factors, blade, column));
    fmpz_mul(value, value, fmpq_mat_entry_num(factors, blade, column));
    FOR(j, 1 << h) {
      fmpz *entry = AT(m, j ^ flip[blade], j);
      (sign[blade][j] > 0 ? fmpz_add : fmpz_sub)(entry, entry, value);
    }
  }
  fmpz_clear(value);
}

static void from_matrix(fmpq *x, const fmpz_mat_t m, fmpz_t denominator) {
  fmpz_t trace;
  fmpz_init(trace), fmpz_mul_2exp(denominator, denominator, h);
  FOR(blade, 1 << 2 * h) {
    fmpz_zero(trace);
    FOR(j, 1 << h) (sign[blade][j] > 0 ? fmpz_add : fmpz_sub)(trace, trace, AT(m, j ^ flip[blade], j));
    fmpq_set_fmpz_frac(x + blade, trace, denominator);
  }
  fmpz_clear(trace);
}

static void compute(fmpq *result, const fmpq_mat_t factors, int is_inverse) {
  fmpz_mat_t a, b, c;
  fmpz_t d, e;
  fmpz_mat_init(a, 1 << h, 1 << h), fmpz_mat_init_set(b, a), fmpz_mat_init_set(c, a);
  fmpz_init(d), fmpz_init(e);
  to_matrix(a, d, factors, 0);
  if (is_inverse) {
    fmpz_mat_inv(c, e, a);
    fmpz_mat_scalar_mul_fmpz(c, c, d);
  } else {
    to_matrix(b, e, factors, 1);
    fmpz_mat_mul(c, a, b);
    fmpz_mul(e, e, d);
  }
  from_matrix(result, c, e);
  fmpz_mat_clear(a), fmpz_mat_clear(b), fmpz_mat_clear(c), fmpz_clear(d), fmpz_clear(e);
}

int main(int argc, char **argv) {
  if (argc != 3) fail("usage: flint-clifford product|inverse FILE");
  fmpq_mat_t factors;
  read_rows(factors, argv[2]);
  h = __builtin_ctzl(factors->r) / 2;
  if (h > MOST_HALF) fail("too many blades");
  represent_blades();
  fmpq *result = _fmpq_vec_init(factors->r);
  TIMED(compute(result, factors, !strcmp(argv[1], "inverse")));
  print_all(result, factors->r);
}
