package org.deltaplan.algorithm.auto.branch;

/** A split, with what each side is expected to add to the bound. */
record Choice(Split split, double low, double high) {}
