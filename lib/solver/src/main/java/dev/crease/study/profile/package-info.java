/** The mathematics of performance and data profiles. Start at {@link Costs}. */
@NullMarked
package dev.crease.study.profile;

import org.jspecify.annotations.NullMarked;
