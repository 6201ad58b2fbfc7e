package dev.crease.cli.classroom;

/**
 * One cell to execute while grading.
 *
 * @param check the id of the check that it is; empty if it carries no points
 */
record Step(String check, String code) {}
