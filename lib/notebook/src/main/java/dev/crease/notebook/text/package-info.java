/** Keeps text literal in HTML, SVG, Markdown and LaTeX. */
@NullMarked
package dev.crease.notebook.text;

import org.jspecify.annotations.NullMarked;
