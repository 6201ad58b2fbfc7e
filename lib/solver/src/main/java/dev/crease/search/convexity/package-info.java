/** Recognizes a convex follower from its expressions. It may miss one, but is never wrong. */
@NullMarked
package dev.crease.search.convexity;

import org.jspecify.annotations.NullMarked;
