/** Checks for the cells of an assignment. */
@NullMarked
package dev.crease.notebook.exercise;

import org.jspecify.annotations.NullMarked;
