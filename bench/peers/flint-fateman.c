/* Fateman's product f (f + 1) for f = (1 + x + y + z + t)^15. It prints the value at (2, 3, 5, 7). */
#include "flint-common.h"
#include <flint/fmpz_mpoly.h>

int main(void) {
  const char *names[] = {"x", "y", "z", "t"};
  fmpz values[] = {2, 3, 5, 7}, *point[] = {values, values + 1, values + 2, values + 3}, value = 0;
  fmpz_mpoly_ctx_t ring;
  fmpz_mpoly_t f, g, product;
  fmpz_mpoly_ctx_init(ring, 4, ORD_LEX);
  fmpz_mpoly_init(f, ring), fmpz_mpoly_init(g, ring), fmpz_mpoly_init(product, ring);
  fmpz_mpoly_set_str_pretty(f, "(1+x+y+z+t)^15", names, ring);
  fmpz_mpoly_add_ui(g, f, 1, ring);
  TIMED(fmpz_mpoly_mul(product, f, g, ring));
  fmpz_mpoly_evaluate_all_fmpz(&value, product, point, ring);
  fmpz_print(&value), putchar('\n');
}
