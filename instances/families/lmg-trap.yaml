# The paper's chain, on which lmg is M times the optimum. Storing B whole saves the most for
# each byte, and leaves the budget one short for C.
problem: msr
class: single-weight triangle directed paths
budget: 2M^2 + M - 1
least-M: 2
fixed:
  A: M^2
  B: M
  C: M^2
deltas:
  A -> B: M - 1
  B -> C: M^2 - M
reference:
  B: A
