#!/usr/bin/env bash
# Writes the files of this folder again, with cbc, glpsol, highs and scip on the PATH.
# They are for ../cases/three.csv and MSR. The folder says what the solver had to give.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

model() {
  ../../../../deltaplan export ../cases/three.csv --problem msr --budget "$1" --algorithm mip-paper --out "$work/m.$2"
  echo "$work/m.$2"
}

highs_in_style() {
  printf 'write_solution_style=%s\nsolve_relaxation=%s\n' "$1" "$2" >"$work/options"
  highs --options_file "$work/options" --solution_file "$3" "$4" || true
}

mkdir -p optimal fractional infeasible
for format in lp mps; do
  file=$(model 160 $format)
  flag=--${format/mps/freemps}
  cbc "$file" solve solu optimal/cbc-$format.txt
  glpsol "$flag" "$file" -o optimal/glpk-o-$format.txt -w optimal/glpk-w-$format.txt
  highs_in_style 0 false optimal/highs-0-$format.txt "$file"
  scip -c "read $file optimize write solution optimal/scip-$format.txt quit"
done
file=$(model 160 lp)
for style in all csv; do cbc "$file" printingOptions $style solve solu optimal/cbc-$style.txt; done
for style in -1 1 2 3 4; do highs_in_style $style false optimal/highs-$style.txt "$file"; done
scip -c "read $file optimize write mipstart optimal/scip-mipstart.txt quit"

cbc "$file" initialSolve solu fractional/cbc.txt
glpsol --lp "$file" --nomip -o fractional/glpk-o.txt -w fractional/glpk-w.txt
for style in 0 1; do highs_in_style $style true fractional/highs-$style.txt "$file"; done

file=$(model 50 lp)
cbc "$file" solve solu infeasible/cbc.txt
glpsol --lp "$file" -o infeasible/glpk-o.txt -w infeasible/glpk-w.txt
for style in 0 1; do highs_in_style $style false infeasible/highs-$style.txt "$file"; done
scip -c "read $file optimize write solution infeasible/scip.txt quit"
