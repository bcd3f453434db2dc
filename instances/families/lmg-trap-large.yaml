# The chain of lmg-trap.yaml without squares, which overflow above M = 1e9. It gives up the
# triangle inequality on sizes.
problem: msr
class: single-weight directed paths
budget: M + floor(M/2) + 4
least-M: 2
fixed:
  A: 1
  B: 2
  C: M + floor(M/2) + 2
deltas:
  A -> B: 1
  B -> C: M
reference:
  B: A
