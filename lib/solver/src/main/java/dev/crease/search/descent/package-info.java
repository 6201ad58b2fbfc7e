/** A local minimizer for the search. Unlike a root finder, it only goes downhill. */
@NullMarked
package dev.crease.search.descent;

import org.jspecify.annotations.NullMarked;
