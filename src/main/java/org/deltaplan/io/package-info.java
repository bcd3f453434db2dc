/**
 * The entry points for files: graphs, plans and proofs. The readers and writers behind them are in
 * the packages below, one for each format, and {@code io.text} has what all of those share.
 */
@NullMarked
package org.deltaplan.io;

import org.jspecify.annotations.NullMarked;
