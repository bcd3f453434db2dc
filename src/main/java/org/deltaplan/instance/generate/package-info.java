/** Seeded version graphs: the same family, parameters and seed give the same graph on every JVM. */
@NullMarked
package org.deltaplan.instance.generate;

import org.jspecify.annotations.NullMarked;
