/** Tables and figures of what {@code solve} found. */
@NullMarked
package dev.crease.notebook.answer;

import org.jspecify.annotations.NullMarked;
