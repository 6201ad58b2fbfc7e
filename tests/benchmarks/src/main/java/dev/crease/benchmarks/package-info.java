/** JMH benchmarks of Crease against its peers. {@link dev.crease.benchmarks.Ratios} runs them. */
@NullMarked
package dev.crease.benchmarks;

import org.jspecify.annotations.NullMarked;
