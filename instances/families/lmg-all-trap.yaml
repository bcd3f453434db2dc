# lmg-all is M times the optimum. It spends one byte on the shortcut A -> C, and then cannot
# afford to store D whole. lmg is optimal.
problem: msr
class: single-weight triangle graphs
budget: 15M - 4
least-M: 2
fixed:
  A: 5M
  B: 5M
  C: 5M
  D: 10M - 7
deltas:
  A -> B: 2
  B -> C: 1
  A -> C: 2
  A -> D: 5M - 4
reference:
  B: A
  C: B
