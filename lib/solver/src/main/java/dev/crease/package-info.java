/** {@link dev.crease.Crease} has the entry points; the packages below have the types. */
@NullMarked
package dev.crease;

import org.jspecify.annotations.NullMarked;
