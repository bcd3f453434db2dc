/** Version graphs from real data: a git repository, or a folder of snapshots. */
@NullMarked
package org.deltaplan.instance.history;

import org.jspecify.annotations.NullMarked;
