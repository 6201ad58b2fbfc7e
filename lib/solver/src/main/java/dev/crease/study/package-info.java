/** Problems × starts × methods, run on all cores, saved as they finish, and resumed. */
@NullMarked
package dev.crease.study;

import org.jspecify.annotations.NullMarked;
