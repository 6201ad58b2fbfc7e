package dev.crease.notebook.text;

import dev.crease.common.Internal;
import java.util.HashMap;
import java.util.Map;

/** Plain text for LaTeX's text mode. The result needs no package under pdflatex. */
@Internal
public final class Tex {
  private static final String MATH =
      """
      α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta
      ϑ\\vartheta ι\\iota κ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho ϱ\\varrho
      ς\\varsigma σ\\sigma τ\\tau υ\\upsilon φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega
      Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega
      −- ×\\times ·\\cdot ±\\pm ≤\\le ≥\\ge ≠\\ne ≈\\approx ∞\\infty ‖\\| ∇\\nabla ∂\\partial
      ∈\\in ⊂\\subset ⊥\\perp √\\surd ∑\\Sigma →\\rightarrow ←\\leftarrow ℓ\\ell ′{}^\\prime ∗*
      """;
  private static final String TEXT =
      """
      #\\# $\\$ %\\% &\\& _\\_ {\\{ }\\} \\\\textbackslash{} ^\\textasciicircum{}
      ~\\textasciitilde{} <\\textless{} >\\textgreater{} |\\textbar{} [{[} ]{]} *{*}
      "\\texttt{"} `\\textasciigrave{} ᵀ\\textsuperscript{T}
      ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX
      """;
  private static final Map<Character, String> COMMANDS = commands();

  private Tex() {}

  /** The source that prints these words. */
  public static String text(String words) {
    StringBuilder out = new StringBuilder();
    for (Script part : Script.split(words)) {
      String plain = escaped(part.text());
      String command = part.level() > 0 ? "\\textsuperscript{" : "\\textsubscript{";
      out.append(part.level() == 0 ? plain : command + plain + "}");
    }
    return out.toString();
  }

  private static String escaped(String words) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < words.length(); i++) {
      char c = words.charAt(i);
      char next = i + 1 < words.length() ? words.charAt(i + 1) : ' ';
      String sign = COMMANDS.getOrDefault(c, String.valueOf(c));
      // pdflatex knows no combining accents, as in ν̂.
      if (next == '\u0302' || next == '\u0304') {
        out.append(next == '\u0302' ? "\\ensuremath{\\hat{" : "\\ensuremath{\\bar{");
        out.append(sign).append("}}");
        i++;
      } else {
        boolean ligature = c == next && "-',".indexOf(c) >= 0;
        out.append(sign).append(ligature ? "{}" : "");
      }
    }
    return out.toString();
  }

  private static Map<Character, String> commands() {
    Map<Character, String> commands = new HashMap<>();
    for (String entry : MATH.strip().split("\\s+", -1)) {
      commands.put(entry.charAt(0), "\\ensuremath{" + entry.substring(1) + "}");
    }
    for (String entry : TEXT.strip().split("\\s+", -1)) {
      commands.put(entry.charAt(0), entry.substring(1));
    }
    return Map.copyOf(commands);
  }
}
