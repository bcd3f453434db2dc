/**
 * Experiments: a spec is expanded into runs, each made in its own process and stored in its own
 * file.
 */
@NullMarked
package org.deltaplan.lab.experiment;

import org.jspecify.annotations.NullMarked;
