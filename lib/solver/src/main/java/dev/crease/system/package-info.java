/** Residuals and complementarity systems, and how each kind of problem becomes one. */
@NullMarked
package dev.crease.system;

import org.jspecify.annotations.NullMarked;
