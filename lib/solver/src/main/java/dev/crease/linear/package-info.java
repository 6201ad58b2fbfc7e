/** The damped least-squares step: dense, sparse and iterative. */
@NullMarked
package dev.crease.linear;

import org.jspecify.annotations.NullMarked;
