// Peer for linear programs, in the text that Programs/ProgramCase.cs writes: Debian's GLPK.
// The argument is the method: primal or dual, which scale and solve; xcheck, which does as `glpsol --xcheck` does; or
// branch or cuts, which search for whole units as `glpsol` does without and with `--cuts`.
// Prints each least cost, and on standard error the processor time of a case, from building its model to its cost.
#include <glpk.h>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <string>
#include <vector>

static int boundType(double lower, double upper) {
  if (std::isinf(lower)) return std::isinf(upper) ? GLP_FR : GLP_UP;
  return std::isinf(upper) ? GLP_LO : lower == upper ? GLP_FX : GLP_DB;
}

static double number() {
  double value;
  return scanf("%lf", &value) == 1 ? value : NAN;
}

static double search(glp_prob* lp, bool usesCuts) {
  glp_iocp options;
  glp_init_iocp(&options);
  options.presolve = GLP_ON;
  options.gmi_cuts = options.mir_cuts = options.cov_cuts = options.clq_cuts = usesCuts;
  glp_intopt(lp, &options);
  return glp_mip_status(lp) == GLP_OPT ? glp_mip_obj_val(lp) : NAN;
}

static double solve(glp_prob* lp, const std::string& method) {
  if (method == "branch" || method == "cuts") return search(lp, method == "cuts");
  glp_smcp options;
  glp_init_smcp(&options);
  if (method == "xcheck") {
    options.presolve = GLP_ON;
  } else {
    if (method == "dual") options.meth = GLP_DUALP, options.r_test = GLP_RT_FLIP;
    glp_scale_prob(lp, GLP_SF_EQ);
  }
  glp_simplex(lp, &options);
  double least = glp_get_status(lp) == GLP_OPT ? glp_get_obj_val(lp) : NAN;

  // The check is timed but not believed: it calls Netlib's sierra infeasible.
  if (method == "xcheck") glp_exact(lp, &options);
  return least;
}

int main(int, char** arguments) {
  glp_term_out(GLP_OFF);
  double seconds = 0;
  int cases = 0;
  for (int rows, columns; scanf("%d %d", &rows, &columns) == 2; cases++) {
    std::vector<double> lower, upper, cost, entry{0};
    std::vector<int> isInteger, rowOf{0}, columnOf{0};
    for (int i = 0; i < rows + columns; i++) {
      lower.push_back(number());
      upper.push_back(number());
      if (i < rows) continue;
      cost.push_back(number());
      isInteger.push_back(number());
      for (int count = number(); count > 0; count--) {
        rowOf.push_back(number() + 1);
        columnOf.push_back(i - rows + 1);
        entry.push_back(number());
      }
    }

    clock_t start = clock();
    glp_prob* lp = glp_create_prob();
    glp_add_rows(lp, rows);
    glp_add_cols(lp, columns);
    for (int i = 0; i < rows; i++) glp_set_row_bnds(lp, i + 1, boundType(lower[i], upper[i]), lower[i], upper[i]);
    for (int j = 0, i = rows; j < columns; j++, i++) {
      glp_set_col_bnds(lp, j + 1, boundType(lower[i], upper[i]), lower[i], upper[i]);
      glp_set_obj_coef(lp, j + 1, cost[j]);
      if (isInteger[j]) glp_set_col_kind(lp, j + 1, GLP_IV);
    }
    glp_load_matrix(lp, entry.size() - 1, rowOf.data(), columnOf.data(), entry.data());
    double least = solve(lp, arguments[1]);
    glp_delete_prob(lp);
    seconds += double(clock() - start) / CLOCKS_PER_SEC;
    printf("%.17g\n", least);
  }
  fprintf(stderr, "solve-only %.1f us a case\n", seconds / cases * 1e6);
}
