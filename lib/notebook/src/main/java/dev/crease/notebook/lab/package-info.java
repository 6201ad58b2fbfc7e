/** Pictures of why a run behaves as it does. */
@NullMarked
package dev.crease.notebook.lab;

import org.jspecify.annotations.NullMarked;
