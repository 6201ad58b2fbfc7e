package dev.crease.study.profile;

/**
 * One solver's results in three numbers.
 *
 * @param wins the instances on which no solver cost less; tied solvers all win
 * @param shareSolved of all instances, from 0 to 1
 * @param shiftedMean the shifted geometric mean of its costs on the instances where every solver
 *     has a finite cost; NaN if there are none
 */
public record Standing(String solver, int wins, double shareSolved, double shiftedMean) {}
