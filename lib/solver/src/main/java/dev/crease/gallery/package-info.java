/** Problems with known answers: by name, generated at any size, or from a folder of models. */
@NullMarked
package dev.crease.gallery;

import org.jspecify.annotations.NullMarked;
