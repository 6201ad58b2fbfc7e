/** Local LM, mixLM, FBLM and adaptive LM: their options, their one loop, and its result. */
@NullMarked
package dev.crease.method;

import org.jspecify.annotations.NullMarked;
