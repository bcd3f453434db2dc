package org.deltaplan.lab.picture;

import java.util.List;
import java.util.function.BiPredicate;

/**
 * One plan of a diagram, with the lines above it.
 *
 * @param stores whether it stores a version (the second) against a parent (the first)
 */
record Panel(String name, List<String> totals, BiPredicate<Integer, Integer> stores) {}
