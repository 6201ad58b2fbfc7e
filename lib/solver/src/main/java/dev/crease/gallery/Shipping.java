package dev.crease.gallery;

import dev.crease.model.Parameter;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Data for inverse transportation. A cheapest plan is made from its dual: each warehouse gets a
 * rent, and each customer buys where cost plus rent is least. The stock is then what was shipped.
 */
final class Shipping {
  private static final double NOISE = 0.005;
  private static final double HIGHEST_RENT = 0.2;

  private final double[][] cost;
  private final double[] demand;
  private final double[][] observed;

  Shipping(int warehouses, int customers, Random random) {
    cost = Generators.table(warehouses, customers, random::nextDouble);
    demand = Generators.list(customers, () -> 1 + random.nextInt(10));
    observed = Generators.table(warehouses, customers, () -> NOISE * random.nextGaussian());
    double[] rent = Generators.list(warehouses, () -> HIGHEST_RENT * random.nextDouble());
    for (int j = 0; j < customers; j++) {
      int customer = j;
      List<Integer> byPrice =
          IntStream.range(0, warehouses)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> cost[i][customer] + rent[i]))
              .toList();
      int best = byPrice.get(0);
      double share = 1;
      // A plan at a vertex splits fewer orders than there are warehouses, and only at equal prices.
      if (j < warehouses - 1) {
        int second = byPrice.get(1);
        double matching = Generators.rounded(cost[best][j] + rent[best] - rent[second]);
        if (matching > 0) {
          cost[second][j] = matching;
          share = random.nextDouble();
          ship(second, j, 1 - share);
        }
      }
      ship(best, j, share);
    }
  }

  private void ship(int warehouse, int customer, double share) {
    observed[warehouse][customer] =
        Generators.rounded(observed[warehouse][customer] + share * demand[customer]);
  }

  Parameter[] parameters() {
    return new Parameter[] {
      Parameter.of("n", cost.length),
      Parameter.of("l", demand.length),
      Parameter.of("cost", cost),
      Parameter.of("demand", demand),
      Parameter.of("observed", observed)
    };
  }
}
