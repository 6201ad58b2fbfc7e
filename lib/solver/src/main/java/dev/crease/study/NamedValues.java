package dev.crease.study;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An immutable, ordered map of numbers. All rows of a problem share its names. */
final class NamedValues extends AbstractMap<String, Double> {
  private final Map<String, Integer> places;
  private final double[] numbers;

  NamedValues(Map<String, Integer> places, double[] numbers) {
    this.places = places;
    this.numbers = numbers;
  }

  static Map<String, Integer> placesOf(Collection<String> names) {
    Map<String, Integer> places = new LinkedHashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    return places;
  }

  static NamedValues copyOf(Map<String, Double> values) {
    return values instanceof NamedValues named
        ? named
        : new NamedValues(
            placesOf(values.keySet()), values.values().stream().mapToDouble(x -> x).toArray());
  }

  @Override
  public @Nullable Double get(Object name) {
    Integer place = places.get(name);
    return place == null ? null : numbers[place];
  }

  @Override
  public boolean containsKey(Object name) {
    return places.containsKey(name);
  }

  @Override
  public Set<Entry<String, Double>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<String, Double>> iterator() {
        return places.entrySet().stream()
            .map(place -> Map.entry(place.getKey(), numbers[place.getValue()]))
            .iterator();
      }

      @Override
      public int size() {
        return numbers.length;
      }
    };
  }
}
