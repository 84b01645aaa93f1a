/*
 * The exact denominator Q of the [L/M] vector Padé approximant, with FLINT.
 *
 *   flint-pade FILE L M [dixon|bm] [numerator]
 *
 * FILE has one coefficient a row, c_0 first: integers or fractions between commas. Q is printed in
 * ascending powers, one fraction a line, with Q(0) = 1. With "numerator", P follows row by row.
 * The CPU time of the computation, without reading and printing, goes to standard error.
 *
 * One column gives the classical Toeplitz system. More give the skew-symmetric system (3.70) of
 * Graves-Morris, Roberts and Salam (2000). The table must be normal, and no common factor of P and Q
 * is looked for. The method "bm", for one column, runs Berlekamp-Massey (half-gcd) modulo primes.
 * IML, NTL and FLINT's multi-modular solver were slower than Dixon's wherever they were tried.
 */
#include "flint-common.h"
#include <flint/nmod_poly.h>

/* (f Q)_k = 0 for k = l+1..l+m. */
static void toeplitz_system(fmpz_mat_t s, const fmpz_mat_t c, slong l, slong m) {
  fmpz_mat_init(s, m, m + 1);
  for (slong i = 0; i < m; i++)
    for (slong j = 0; j <= m && j <= l + 1 + i; j++) fmpz_set(AT(s, i, j), AT(c, l + 1 + i - j, 0));
}

/* Rows 1..2m of (3.70); row 0 follows from them. */
static void skew_system(fmpz_mat_t s, const fmpz_mat_t c, slong l, slong m) {
  slong n = l + m, size = 2 * m + 1;
  fmpz_mat_t full;
  fmpz_mat_init(full, size, size);
  for (slong i = size - 2; i >= 0; i--)
    for (slong j = i + 1; j < size; j++) {
      fmpz *entry = AT(full, i, j);
      if (j <= n + 1) _fmpz_vec_dot(entry, AT(c, n - i, 0), AT(c, n + 1 - j, 0), c->c);
      if (j > i + 1) {
        fmpz_mul_2exp(entry, entry, 1);
        fmpz_add(entry, entry, AT(full, i + 1, j - 1));
      }
      fmpz_neg(AT(full, j, i), entry);
    }
  fmpz_mat_init(s, size - 1, size);
  for (slong i = 1; i < size; i++) _fmpz_vec_swap(AT(s, i - 1, 0), AT(full, i, 0), size);
  fmpz_mat_clear(full);
}

/* q_1, q_2, ... from s q = 0 and q_0 = 1. Each row of s loses its content first. */
static void by_linear_system(fmpq *q, const fmpq_mat_t series, slong l, slong m) {
  fmpz_mat_t c, s, a, b;
  fmpq_mat_t x;
  fmpz_t content;
  fmpz_mat_init(c, series->r, series->c), fmpz_init(content);
  fmpq_mat_get_fmpz_mat_matwise(c, content, series);
  (c->c == 1 ? toeplitz_system : skew_system)(s, c, l, m);
  slong n = s->r;
  fmpz_mat_init(a, n, n), fmpz_mat_init(b, n, 1), fmpq_mat_init(x, n, 1);
  for (slong i = 0; i < n; i++) {
    fmpz *row = AT(s, i, 0);
    _fmpz_vec_content(content, row, n + 1);
    if (fmpz_cmp_ui(content, 1) > 0) _fmpz_vec_scalar_divexact_fmpz(row, row, n + 1, content);
    fmpz_neg(AT(b, i, 0), row);
    _fmpz_vec_swap(AT(a, i, 0), row + 1, n);
  }
  if (!fmpq_mat_solve_fmpz_mat_dixon(x, a, b)) fail("the system is singular");
  for (slong i = 0; i < n; i++) fmpq_swap(q + i + 1, fmpq_mat_entry(x, i, 0));
  fmpz_mat_clear(c), fmpz_mat_clear(s), fmpz_mat_clear(a), fmpz_mat_clear(b);
  fmpq_mat_clear(x), fmpz_clear(content);
}

/* The fractions as a polynomial over their least common denominator. */
static void to_polynomial(fmpq_poly_t p, const fmpq *x, slong length, slong stride) {
  fmpq_poly_zero(p), fmpq_poly_fit_length(p, length);
  for (slong i = 0; i < length; i++)
    if (!fmpz_divisible(p->den, fmpq_denref(x + i * stride))) fmpz_lcm(p->den, p->den, fmpq_denref(x + i * stride));
  for (slong i = 0; i < length; i++) {
    fmpz_divexact(p->coeffs + i, p->den, fmpq_denref(x + i * stride));
    fmpz_mul(p->coeffs + i, p->coeffs + i, fmpq_numref(x + i * stride));
  }
  _fmpq_poly_set_length(p, length), _fmpq_poly_normalise(p);
}

/* The first `length` coefficients of f q are those of `product` over `den`, for component a of f. */
static void times_series(fmpz_poly_t product, fmpz_t den, const fmpq_mat_t series, slong a,
                         const fmpq_poly_t q, slong length) {
  fmpq_poly_t f;
  fmpz_poly_t top;
  fmpq_poly_init(f), fmpz_poly_init(top);
  to_polynomial(f, fmpq_mat_entry(series, 0, a), length, series->c);
  fmpq_poly_get_numerator(product, f), fmpq_poly_get_numerator(top, q);
  fmpz_poly_mullow(product, product, top, length);
  fmpz_mul(den, f->den, q->den);
  fmpq_poly_clear(f), fmpz_poly_clear(top);
}

/* q_1..q_m from their residues, last first, on a growing common denominator. Checked against f. */
static int reconstruct(fmpq *q, const fmpz *residues, const fmpz_t modulus, const fmpq_mat_t series,
                       slong l, slong m) {
  fmpz_t den, r;
  fmpq_poly_t whole;
  fmpz_poly_t product;
  int ok = 1;
  fmpz_init_set_ui(den, 1), fmpz_init(r), fmpq_poly_init(whole), fmpz_poly_init(product);
  for (slong j = m; ok && j > 0; j--) {
    fmpz_mul(r, residues + j, den), fmpz_mod(r, r, modulus);
    ok = fmpq_reconstruct_fmpz(q + j, r, modulus) &&
         fmpz_bits(fmpq_numref(q + j)) + fmpz_bits(fmpq_denref(q + j)) + 20 < fmpz_bits(modulus);
    if (!ok) break;
    fmpz_mul(r, den, fmpq_denref(q + j));
    fmpq_div_fmpz(q + j, q + j, den);
    fmpz_swap(den, r);
  }
  if (ok) to_polynomial(whole, q, m + 1, 1), times_series(product, den, series, 0, whole, l + m + 1);
  ok = ok && product->length <= l + 1;
  fmpz_clear(den), fmpz_clear(r), fmpq_poly_clear(whole), fmpz_poly_clear(product);
  return ok;
}

static void by_berlekamp_massey(fmpq *q, const fmpq_mat_t series, slong l, slong m) {
  fmpz *residues = _fmpz_vec_init(m + 1);
  fmpz_t modulus;
  slong used = 0, trial = 2, unlucky = 0;
  if (series->c > 1) fail("bm needs one column");
  fmpz_init_set_ui(modulus, 1);
  for (ulong p = n_nextprime(UWORD(1) << 58, 1);; p = n_nextprime(p, 1)) {
    nmod_berlekamp_massey_t bm;
    nmod_berlekamp_massey_init(bm, p);
    nmod_t mod = bm->V1->mod;
    for (slong k = l - m + 1; k <= l + m; k++)
      nmod_berlekamp_massey_add_point(bm, k < 0 ? 0 : nmod_div(
        fmpz_fdiv_ui(fmpq_mat_entry_num(series, k, 0), p), fmpz_fdiv_ui(fmpq_mat_entry_den(series, k, 0), p), mod));
    nmod_berlekamp_massey_reduce(bm);
    const nmod_poly_struct *v = nmod_berlekamp_massey_V_poly(bm);
    if (v->length == m + 1) {
      ulong unit = nmod_inv(v->coeffs[m], mod), inverse = nmod_inv(fmpz_fdiv_ui(modulus, p), mod);
      for (slong j = 1; j <= m; j++) {
        ulong gap = nmod_sub(nmod_mul(v->coeffs[m - j], unit, mod), fmpz_fdiv_ui(residues + j, p), mod);
        fmpz_addmul_ui(residues + j, modulus, nmod_mul(gap, inverse, mod));
      }
      fmpz_mul_ui(modulus, modulus, p), used++;
    } else if (++unlucky > 10) fail("the table is not normal");
    nmod_berlekamp_massey_clear(bm);
    if (used < trial) continue;
    if (reconstruct(q, residues, modulus, series, l, m)) break;
    trial += 1 + trial / 16;
  }
  _fmpz_vec_clear(residues, m + 1), fmpz_clear(modulus);
}

/* The rows of p are the first coefficients of f q. */
static void numerator(fmpq_mat_t p, const fmpq_mat_t series, const fmpq *q, slong length) {
  fmpq_poly_t whole;
  fmpz_poly_t product;
  fmpz_t den;
  fmpq_poly_init(whole), fmpz_poly_init(product), fmpz_init(den);
  to_polynomial(whole, q, length, 1);
  for (slong a = 0; a < p->c; a++) {
    times_series(product, den, series, a, whole, p->r);
    for (slong i = 0; i < product->length; i++)
      fmpq_set_fmpz_frac(fmpq_mat_entry(p, i, a), product->coeffs + i, den);
  }
  fmpq_poly_clear(whole), fmpz_poly_clear(product), fmpz_clear(den);
}

int main(int argc, char **argv) {
  if (argc < 4) fail("usage: flint-pade FILE L M [dixon|bm] [numerator]");
  slong l = atol(argv[2]), m = atol(argv[3]);
  const char *method = argc > 4 ? argv[4] : "dixon";
  if (l < 0 || m < 1) fail("L must be at least 0, and M at least 1");
  fmpq_mat_t series, p;
  read_rows(series, argv[1]);
  if (series->r != l + m + 1) fail("the type needs L + M + 1 rows");
  slong d = series->c, length = d == 1 ? m + 1 : 2 * m + 1;

  clock_t start = clock();
  fmpq *q = _fmpq_vec_init(length);
  fmpq_one(q);
  if (!strcmp(method, "bm")) by_berlekamp_massey(q, series, l, m);
  else by_linear_system(q, series, l, m);
  fmpq_mat_init(p, argc <= 5 ? 0 : d == 1 ? l + 1 : l + m + 1, d);
  if (p->r) numerator(p, series, q, length);
  fprintf(stderr, "CPU %.6f\n", (double)(clock() - start) / CLOCKS_PER_SEC);

  for (slong i = 0; i < length; i++) fmpq_print(q + i), putchar('\n');
  for (slong i = 0; i < p->r; i++)
    for (slong a = 0; a < d; a++) fmpq_print(fmpq_mat_entry(p, i, a)), putchar(a + 1 < d ? ',' : '\n');
  return 0;
}
