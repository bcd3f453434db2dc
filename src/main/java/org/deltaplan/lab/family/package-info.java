/**
 * From a family of instances to a statement: formulas for what an algorithm gets on it, and how its
 * ratio grows.
 */
@NullMarked
package org.deltaplan.lab.family;

import org.jspecify.annotations.NullMarked;
