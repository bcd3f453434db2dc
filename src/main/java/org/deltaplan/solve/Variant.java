package org.deltaplan.solve;

/** A built-in algorithm that runs when it is named, but is not among {@link Catalogue#all}. */
public interface Variant extends Solver {}
