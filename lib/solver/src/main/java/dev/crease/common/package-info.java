/** What every other package needs: progress, threads, number formats, argument checks. */
@NullMarked
package dev.crease.common;

import org.jspecify.annotations.NullMarked;
