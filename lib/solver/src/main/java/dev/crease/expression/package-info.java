/** Expressions, their Newton-derivatives, and compiled evaluation. */
@NullMarked
package dev.crease.expression;

import org.jspecify.annotations.NullMarked;
