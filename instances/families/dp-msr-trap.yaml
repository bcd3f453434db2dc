# dp-msr is M times the optimum. The tree that it extracts has the small, slow delta into C,
# and the budget would pay for the quick one.
problem: msr
budget: 2M + 6
least-M: 2
fixed:
  A: M + 4
  B: M + 4
  C: M + 4
deltas:
  A -> B: {storage: 1, retrieval: 0}
  B -> C: {storage: 1, retrieval: M}
  A -> C: {storage: M + 1, retrieval: 1}
reference:
  B: A
  C: A
