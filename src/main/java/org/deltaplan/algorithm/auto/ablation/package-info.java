/** Names the parts of the default solver, so that the worth of each can be measured. */
@NullMarked
package org.deltaplan.algorithm.auto.ablation;

import org.jspecify.annotations.NullMarked;
