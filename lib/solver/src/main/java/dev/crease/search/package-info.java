/** solve: candidates from many starts, their checks, and the answer. */
@NullMarked
package dev.crease.search;

import org.jspecify.annotations.NullMarked;
