/** Problems, the ways to state them, and points and starts by name. */
@NullMarked
package dev.crease.model;

import org.jspecify.annotations.NullMarked;
