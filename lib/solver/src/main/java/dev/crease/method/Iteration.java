package dev.crease.method;

import org.la4j.Vector;

/**
 * One point of a run and the step that led to it.
 *
 * @param number from 1; 0 is the start, whose step length and damping are NaN
 * @param stepLength α, which is 1 for a full step
 * @param damping the ν of the step
 * @param residual the norm of the merit residual at the point: ‖F_FB‖ in the article's methods
 * @param directionResidual the norm of the residual that gives the direction: ‖F_max‖ in mixLM
 * @param gradientNorm ‖∇Ψ‖ at the point
 * @param point all of z: the problem's variables and then the multipliers
 */
public record Iteration(
    int number,
    StepKind kind,
    double stepLength,
    double damping,
    double residual,
    double directionResidual,
    double gradientNorm,
    Vector point) {}
