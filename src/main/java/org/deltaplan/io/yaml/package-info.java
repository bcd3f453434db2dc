/** YAML files whose values know their lines, so that an error can name its place. */
@NullMarked
package org.deltaplan.io.yaml;

import org.jspecify.annotations.NullMarked;
