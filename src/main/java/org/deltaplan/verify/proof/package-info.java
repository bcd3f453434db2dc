/**
 * The proof checker, which follows docs/proofs.md rule by rule and depends on the model alone.
 *
 * <p>Read {@link org.deltaplan.verify.proof.ProofChecker} first: it walks the file. {@code Twins}
 * and {@code Remainder} check the steps of presolve. {@code Part} holds the arcs in question,
 * {@code Potential} turns heights into an inequality, {@code Leaf} adds inequalities up to a cost
 * per arc, and {@code Edmonds} finds the cheapest plan under those costs. On a line, {@code
 * Segments} does that with retrieval counted too. {@code Spines} checks the rule of that name, on
 * the costs of {@code Surcharges}. Sums and products are {@code BigInteger}s, and a {@code long} is
 * only compared or subtracted from a larger one, unless the model's limit on totals covers it. Only
 * {@code Spines} adds in {@code long}s, which stop at a value too large to matter.
 */
@NullMarked
package org.deltaplan.verify.proof;

import org.jspecify.annotations.NullMarked;
