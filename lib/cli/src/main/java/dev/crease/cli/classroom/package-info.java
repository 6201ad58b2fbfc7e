/** Assignments in nbgrader's format: the student's copy, and grading. */
@NullMarked
package dev.crease.cli.classroom;

import org.jspecify.annotations.NullMarked;
