package dev.crease.search;

import dev.crease.model.Point;

/**
 * Another point at which a descent ended and that passed the same checks as the answer.
 *
 * @param objective in the user's own sign; NaN if the problem has none
 */
public record LocalAnswer(Point point, double objective) {}
