package dev.crease.diagnosis;

import static dev.crease.diagnosis.Condition.BLICQ;
import static dev.crease.diagnosis.Condition.FB_LM_INDICES;
import static dev.crease.diagnosis.Condition.FB_LM_RANK;
import static dev.crease.diagnosis.Condition.LLICQ;
import static dev.crease.diagnosis.Condition.MIX_LM_RANK;
import static dev.crease.diagnosis.Condition.SECOND_ORDER;
import static dev.crease.diagnosis.Verdict.FAILS;
import static dev.crease.diagnosis.Verdict.HOLDS;
import static dev.crease.diagnosis.Verdict.NOT_APPLICABLE;
import static dev.crease.diagnosis.Verdict.NO_COUNTEREXAMPLE_FOUND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crease.gallery.Gallery;
import dev.crease.gallery.Generators;
import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.model.Parameter;
import dev.crease.model.Start;
import dev.crease.model.text.ModelText;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class RegularityTest {
  private static final Start ZERO_MULTIPLIERS = Start.of("nu", 0).and("nu_hat", 0);

  private static Regularity at(String model, Start solution, Parameter... parameters) {
    return Diagnosis.regularity(NonsmoothSystem.of(ModelText.parse(model, parameters)), solution);
  }

  private static List<Verdict> verdicts(Regularity report, Condition... conditions) {
    return Arrays.stream(conditions).map(c -> report.finding(c).verdict()).toList();
  }

  private static Run experiment1(Setting setting, Start start) {
    return Method.mixLm().run(NonsmoothSystem.of(Gallery.problem("experiment1"), setting), start);
  }

  /** 0 ≤ x ⊥ Mx ≥ 0 at x = 0, where every index is degenerate. */
  private static Regularity linear(int n, DoubleBinaryOperator entry) {
    double[][] matrix = new double[n][n];
    IntStream.range(0, n).forEach(i -> Arrays.setAll(matrix[i], j -> entry.applyAsDouble(i, j)));
    return at(
        """
        param n
        param M[1..n, 1..n]
        var x[1..n]
        0 <= x[i] complements sum(j in 1..n, M[i, j]*x[j]) >= 0 for i in 1..n\
        """,
        Start.standard(),
        Parameter.of("n", n),
        Parameter.of("M", matrix));
  }

  @Test
  void everyConditionHoldsAtTheAnswerOfExperiment1() {
    Regularity report =
        Diagnosis.regularity(experiment1(Setting.para(1), Start.of("x", 5).and("y", -1)));
    assertThat(verdicts(report, Condition.values())).containsOnly(HOLDS);
    assertThat(report.inactive()).containsExactly("mu[1]");
    assertThat(report.stronglyActive()).containsExactly("nu[1]");
    assertThat(report.degenerate()).containsExactly("nu_hat[1]");
    // ∇²L = diag(2, 6) on the line through (6, 1); ∇_y g = 6; ∇g = (−1, 6).
    assertThat(report.finding(SECOND_ORDER).margin()).isCloseTo(78.0 / 37, within(1e-9));
    assertThat(report.finding(LLICQ).margin()).isCloseTo(6, within(1e-9));
    assertThat(report.finding(BLICQ).margin()).isCloseTo(Math.sqrt(37), within(1e-9));
    assertThat(report.prediction()).startsWith("mixLM and FBLM both converge quadratically");
  }

  @Test
  void anUnknownLambdaLosesTheRank() {
    for (Setting setting : List.of(Setting.var1(), Setting.var2())) {
      Regularity report = Diagnosis.regularity(experiment1(setting, Start.of("x", 5).and("y", 2)));
      assertThat(verdicts(report, MIX_LM_RANK, FB_LM_RANK, LLICQ, BLICQ))
          .containsExactly(FAILS, FAILS, HOLDS, HOLDS);
      assertThat(report.prediction()).contains("try Para");
    }
  }

  @Test
  void theArticlesExampleIsRegularForMixLmAlone() {
    Regularity report =
        at("var w\nvar xi\nw + xi = 0\nw >= 0 complements xi >= 0", Start.standard());
    assertThat(verdicts(report, MIX_LM_RANK, FB_LM_RANK, LLICQ))
        .containsExactly(HOLDS, FAILS, NOT_APPLICABLE);
    assertThat(report.finding(MIX_LM_RANK).margin())
        .isCloseTo((Math.sqrt(5) - 1) / 2, within(1e-12));
    Finding.Weights weights = report.finding(FB_LM_RANK).counterexample().get(0);
    assertThat(new double[] {weights.a(), weights.b()})
        .containsExactly(new double[] {1 + Math.sqrt(2) / 2, 1 + Math.sqrt(2) / 2}, within(1e-12));
  }

  @Test
  void namesTheSubsetThatBreaksTheMixLmCondition() {
    // Only the principal minor of the first two indices vanishes.
    double[][] matrix = {{1, 2, 1}, {1, 2, 0}, {0, 1, 1}};
    Finding finding = linear(3, (i, j) -> matrix[(int) i][(int) j]).finding(MIX_LM_RANK);
    assertThat(finding.verdict()).isEqualTo(FAILS);
    assertThat(finding.evidence()).endsWith("I = {0 <= x[1], 0 <= x[2]}");
  }

  @Test
  void agreesWithThePrincipalMinorsOfRandomMatrices() {
    Random random = new Random(5);
    int[] seen = new int[3];
    for (int round = 0; round < 300; round++) {
      int n = 2 + round % 4;
      int shift = round % 7;
      double[][] matrix = new double[n][n];
      IntStream.range(0, n)
          .forEach(
              i -> Arrays.setAll(matrix[i], j -> random.nextInt(9) - 4 + (i == j ? shift : 0)));
      double[] minors =
          IntStream.range(1, 1 << n).mapToDouble(subset -> minor(matrix, subset)).toArray();
      boolean nonzero = Arrays.stream(minors).allMatch(m -> Math.abs(m) > 0.5);
      boolean positive = Arrays.stream(minors).allMatch(m -> m > 0.5);
      seen[positive ? 0 : nonzero ? 1 : 2]++;
      assertThat(verdicts(linear(n, (i, j) -> matrix[(int) i][(int) j]), MIX_LM_RANK, FB_LM_RANK))
          .as(Arrays.deepToString(matrix))
          .containsExactly(nonzero ? HOLDS : FAILS, positive ? HOLDS : FAILS);
    }
    assertThat(Arrays.stream(seen).min().orElseThrow()).isGreaterThan(30);
  }

  private static double minor(double[][] matrix, int subset) {
    int[] kept = IntStream.range(0, matrix.length).filter(i -> (subset >> i & 1) == 1).toArray();
    return CommonOps_DDRM.det(
        CommonOps_DDRM.extract(
            new DMatrixRMaj(matrix), kept, kept.length, kept, kept.length, null));
  }

  @Test
  void fortyDegenerateIndicesGetATruthfulVerdict() {
    Regularity laplacian = linear(40, (i, j) -> i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0);
    assertThat(laplacian.degenerate()).hasSize(40);
    assertThat(verdicts(laplacian, MIX_LM_RANK, FB_LM_RANK)).containsOnly(HOLDS);

    Regularity oneNegative = linear(40, (i, j) -> i != j ? 0 : i == 17 ? -1 : 1);
    assertThat(verdicts(oneNegative, MIX_LM_RANK, FB_LM_RANK)).containsExactly(HOLDS, FAILS);
    assertThat(oneNegative.finding(FB_LM_RANK).evidence())
        .contains("(1.70711, 1.70711) at 0 <= x[18]")
        .endsWith("elsewhere");

    // The one singular block needs a zero weight on G at the first index, which branching tries
    // last.
    Regularity hidden = linear(40, (i, j) -> i == j ? (i == 1 ? 0 : 1) : i + j == 1 ? i - j : 0);
    assertThat(verdicts(hidden, MIX_LM_RANK, FB_LM_RANK)).containsOnly(FAILS);

    // Blocks with positive minors that no diagonal weights make definite.
    double[][] block = {{1, 0, -50}, {1, 1, 0}, {1, 1, 1}};
    Regularity open =
        linear(42, (i, j) -> (int) i / 3 == (int) j / 3 ? block[(int) i % 3][(int) j % 3] : 0);
    assertThat(verdicts(open, MIX_LM_RANK, FB_LM_RANK)).containsOnly(NO_COUNTEREXAMPLE_FOUND);
  }

  @Test
  void llicqFailsWhereTheFollowersConstraintIgnoresItsVariable() {
    String model = "leader\nvar x\nminimize x + y^2\nfollower\nvar y\nminimize y^2\nsign: x >= 0";
    Regularity report = at(model, Start.of("nu", 2).and("nu_hat", 1));
    assertThat(verdicts(report, LLICQ, BLICQ, SECOND_ORDER, MIX_LM_RANK))
        .containsExactly(FAILS, HOLDS, HOLDS, FAILS);
    assertThat(report.finding(LLICQ).evidence()).endsWith("{sign}");
  }

  @Test
  void blicqFailsWhereTheLeaderRepeatsAnEqualityOfTheFollower() {
    String model =
        "leader\nvar x\nminimize x^2\ny <= x\nx <= 7\nfollower\nvar y\nminimize y^2\ny = x";
    Regularity report = at(model, Start.of("mu", 1, 0).and("nu_eq", -1).and("nu_hat_eq", 0));
    assertThat(verdicts(report, LLICQ, BLICQ, SECOND_ORDER)).containsExactly(HOLDS, FAILS, HOLDS);
    assertThat(report.finding(BLICQ).evidence()).endsWith("{y <= x, y = x}");
  }

  @Test
  void theSecondOrderConditionFailsAtASaddleThatIsStillRegular() {
    Regularity report =
        at("leader\nvar x\nminimize y^2 - x^2\nfollower\nvar y\nminimize y^2", Start.standard());
    assertThat(verdicts(report, SECOND_ORDER, MIX_LM_RANK)).containsExactly(FAILS, HOLDS);
    assertThat(report.finding(SECOND_ORDER).margin()).isCloseTo(-2, within(1e-12));
  }

  @Test
  void theIndexConditionFailsWhereBothMultipliersVanish() {
    String model = "leader\nvar x\nminimize x^2 + y^2\nfollower\nvar y >= 0\nminimize y^2";
    assertThat(
            verdicts(
                at(model, ZERO_MULTIPLIERS),
                FB_LM_INDICES,
                LLICQ,
                BLICQ,
                SECOND_ORDER,
                MIX_LM_RANK))
        .containsExactly(FAILS, HOLDS, HOLDS, HOLDS, HOLDS);
  }

  @Test
  void aMultipleRootIsSingularThoughTheRunStoppedShortOfIt() {
    for (String equation :
        List.of("x^2 = 0", "x^2 - 2*x + 1 = 0", "(x - 1)^3 = 0", "1000*x^2 = 0")) {
      Run run = Method.fbLm().run(ModelText.parse("var x\n" + equation), Start.of("x", 3));
      assertThat(Diagnosis.regularity(run).finding(MIX_LM_RANK).verdict())
          .as(equation)
          .isEqualTo(FAILS);
    }
  }

  @Test
  void aKinkIsSampledOnEachSide() {
    Regularity kinks = Diagnosis.regularity(Method.localLm().run(Gallery.problem("kinks")));
    assertThat(kinks.finding(MIX_LM_RANK).verdict()).isEqualTo(NO_COUNTEREXAMPLE_FOUND);
    assertThat(at("var x\nmax(x, 0) = 0", Start.standard()).finding(MIX_LM_RANK).verdict())
        .isEqualTo(FAILS);
  }

  @Test
  void tolerancesDecideWhatIsZero() {
    var system =
        NonsmoothSystem.of(ModelText.parse("var x\n0 <= x complements x/1000 + 1e-4 >= 0"));
    Regularity standard = Diagnosis.regularity(system, Start.standard());
    Regularity loose = Diagnosis.regularity(system, Start.standard(), new Tolerances(1e-3, 1e-2));
    assertThat(standard.degenerate()).isEmpty();
    assertThat(standard.finding(MIX_LM_RANK).verdict()).isEqualTo(HOLDS);
    assertThat(loose.degenerate()).hasSize(1);
    assertThat(loose.finding(MIX_LM_RANK).verdict()).isEqualTo(FAILS);
  }

  @Test
  void saysWhereItHasNothingToSay() {
    Regularity stuck = Diagnosis.regularity(Method.fbLm().run(Gallery.problem("merit-trap")));
    assertThat(stuck.isSolution()).isFalse();
    assertThat(verdicts(stuck, Condition.values())).containsOnly(NOT_APPLICABLE);
    assertThat(at("var x\nsqrt(x) = 0", Start.standard()).prediction())
        .contains("sqrt(x) on line 2");
    assertThatThrownBy(
            () ->
                Diagnosis.regularity(NonsmoothSystem.of(Generators.obstacle(31)), Start.standard()))
        .hasMessageContaining("at most 1000 unknowns");
  }
}
