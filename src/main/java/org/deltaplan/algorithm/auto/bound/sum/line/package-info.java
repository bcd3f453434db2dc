/**
 * Bounds for MSR and BSR on a linear history, by branch and price. It suits any number of whole
 * copies, and has a certificate.
 *
 * <p>In {@code LineRelaxation}, a {@code PlanMixture} gives multipliers, {@code PricedLine} the
 * cheapest plan at those, and {@code LineBound} the exact bound.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.sum.line;

import org.jspecify.annotations.NullMarked;
