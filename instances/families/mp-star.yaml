# mp comes close to (n - 1)/2 times the optimum on a tree that keeps the paper's assumptions. It uses up
# the bound on retrieval to reach the hub B from A, and must then store every leaf whole.
problem: bmr
class: single-weight triangle arborescences
budget: 1
least-M: 2
fixed:
  A: M
  B: M + 1
repeated:
  X: M + 1
deltas:
  A -> B: 1
  B -> X[i]: 1
reference:
  X[i]: B
