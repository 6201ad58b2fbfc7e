/**
 * Reads the model language. A text is cut into tokens, parsed into statements, checked for its
 * names and its size, and expanded into a problem, which keeps the statements to typeset itself.
 */
@NullMarked
package dev.crease.model.text;

import org.jspecify.annotations.NullMarked;
