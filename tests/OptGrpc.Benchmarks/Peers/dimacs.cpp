// Peer for DIMACS minimum-cost flow on standard input: Debian's LEMON.
// Usage: dimacs simplex|scaling SECONDS
// Prints the total and the processor seconds of one solve, or nothing if that takes more than SECONDS.
#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>
#include <sys/time.h>
#include <unistd.h>
#include <csignal>
#include <ctime>
#include <iostream>
#include <string>
using namespace lemon;

// A quick solve is repeated for this long, so that cold caches do not count.
static const double kLeastSeconds = 0.5;

struct Problem {
  SmartDigraph graph;
  SmartDigraph::ArcMap<long long> lower{graph}, upper{graph}, cost{graph};
  SmartDigraph::NodeMap<long long> supply{graph};
};

template <class Solver>
static int measure(const Problem& problem) {
  double seconds = 0;
  long long total = 0;
  int solves = 0;
  for (; seconds < kLeastSeconds; solves++) {
    Solver solver(problem.graph);
    auto start = clock();
    solver.lowerMap(problem.lower).upperMap(problem.upper).costMap(problem.cost).supplyMap(problem.supply);
    if (solver.run() != Solver::OPTIMAL) return 1;
    total = solver.totalCost();
    seconds += double(clock() - start) / CLOCKS_PER_SEC;
  }
  std::cout << total << " " << seconds / solves << std::endl;
  return 0;
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::ios::sync_with_stdio(false);
  Problem problem;
  readDimacsMin(std::cin, problem.graph, problem.lower, problem.upper, problem.cost, problem.supply);

  itimerval limit{{0, 0}, {std::stol(argv[2]), 0}};
  std::signal(SIGPROF, [](int) { _exit(0); });
  setitimer(ITIMER_PROF, &limit, nullptr);
  return std::string(argv[1]) == "simplex" ? measure<NetworkSimplex<SmartDigraph, long long>>(problem)
                                           : measure<CostScaling<SmartDigraph, long long>>(problem);
}
