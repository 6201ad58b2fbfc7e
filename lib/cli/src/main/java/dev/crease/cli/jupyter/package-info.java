/** Finding Jupyter, defining the kernel for it, and reading and running notebooks. */
@NullMarked
package dev.crease.cli.jupyter;

import org.jspecify.annotations.NullMarked;
