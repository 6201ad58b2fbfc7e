/** Why a run behaves as it does: the article's conditions, the observed order, and derivatives. */
@NullMarked
package dev.crease.diagnosis;

import org.jspecify.annotations.NullMarked;
