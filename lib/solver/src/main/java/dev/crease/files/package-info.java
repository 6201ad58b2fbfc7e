/** CSV cells and whole-or-nothing writing, for what saves results. */
@NullMarked
package dev.crease.files;

import org.jspecify.annotations.NullMarked;
