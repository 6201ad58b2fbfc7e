/** Figures in one style, for notebooks and journals. Start at {@link Figures}. */
@NullMarked
package dev.crease.notebook.figure;

import org.jspecify.annotations.NullMarked;
