/** The command line: one class for each command. */
@NullMarked
package dev.crease.cli;

import org.jspecify.annotations.NullMarked;
