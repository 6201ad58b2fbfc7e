package dev.crease.study.profile;

/**
 * What one solver spent on one instance: a problem and a start.
 *
 * @param start empty if the problem is run only once
 * @param cost 0 or more; NaN if it is not known
 * @param origin where it came from, for messages: "runs.csv, line 7"
 */
public record Attempt(
    String problem, String start, String solver, boolean solved, double cost, String origin) {}
