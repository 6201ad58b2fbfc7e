/** Results and data as Tablesaw tables: reading, comparing, saving. Start at {@link Tables}. */
@NullMarked
package dev.crease.notebook.table;

import org.jspecify.annotations.NullMarked;
