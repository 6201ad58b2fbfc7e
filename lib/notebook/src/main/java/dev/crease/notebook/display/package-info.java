/** How values look in a notebook, whatever the kernel. */
@NullMarked
package dev.crease.notebook.display;

import org.jspecify.annotations.NullMarked;
