package dev.crease.search.presolve;

import static dev.crease.Crease.model;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvexityTest {
  /** At x = 2, with u ≥ 0 and v free. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | minimize x*u + sin(x)*v
          true  | minimize (x - 1)*v^2
          false | minimize (1 - x)*v^2
          true  | maximize (1 - x)*v^2
          true  | minimize u^2 + u*v + v^2
          false | minimize u^2 + 3*u*v + v^2
          false | minimize 1e12*u^2 - 1e-6*v^2
          true  | minimize u^3
          false | minimize v^3
          false | minimize (v^2 - 1)^2
          true  | minimize exp(v^2) + abs(u - v) + norm(u, v - x)
          false | minimize exp(-v^2)
          false | minimize abs(v^2 - 1)
          true  | minimize max(u, v^2)
          false | minimize min(u, v)
          true  | maximize log(u) + sqrt(u)
          false | minimize sqrt(u)
          true  | minimize 1/(u + 1)
          false | minimize 1/v
          false | minimize 1/v^2
          true  | minimize u*(3 + 2*log(u/5))
          false | minimize u*(3 - 2*log(u))
          true  | minimize u*log(u/(u + v))
          false | minimize v*log(v/(u - 1))
          false | minimize u*log(u/(1 + v^2))
          false | minimize u*log(v)
          false | minimize sin(v)
          true  | minimize v; u^2 + v^2 <= x
          false | minimize v; u^2 + v^2 >= x
          false | minimize v; u^2 + v^2 = x
          true  | minimize v; x^2*u + v = 1
          """)
  void onlyConvexFollowersAreRecognized(boolean convex, String follower) {
    String text = "leader; var x; minimize x; follower; var u >= 0; var v; " + follower;

    assertThat(
            Convexity.holds(
                StandardForm.of(model(text.replace(';', '\n'))).follower(), new double[] {2, 1, 1}))
        .isEqualTo(convex);
  }
}
