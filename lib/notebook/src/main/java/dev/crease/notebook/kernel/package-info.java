/** The link to the IJava kernel. */
@NullMarked
package dev.crease.notebook.kernel;

import org.jspecify.annotations.NullMarked;
