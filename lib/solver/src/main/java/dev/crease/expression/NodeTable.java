package dev.crease.expression;

import java.util.Arrays;

/**
 * The nodes of a graph in flat arrays, each stored once. A node's arguments have smaller numbers
 * than it, so counting up is an order of evaluation.
 */
final class NodeTable {
  private static final int FIRST_CAPACITY = 64;

  private Opcode[] opcodes = new Opcode[FIRST_CAPACITY];
  private double[] numbers = new double[FIRST_CAPACITY];
  private int[] hashes = new int[FIRST_CAPACITY];
  private int[] firstArgument = new int[FIRST_CAPACITY + 1];
  private int[] arguments = new int[FIRST_CAPACITY];
  private double[] weights = new double[FIRST_CAPACITY];
  private int[] buckets = new int[2 * FIRST_CAPACITY];
  private int size;
  private int pendingEnd;

  int size() {
    return size;
  }

  Opcode opcode(int node) {
    return opcodes[node];
  }

  /** A constant's value, a linear node's offset, or the index of an input or a parameter. */
  double number(int node) {
    return numbers[node];
  }

  int arity(int node) {
    return firstArgument[node + 1] - firstArgument[node];
  }

  int argument(int node, int position) {
    return arguments[firstArgument[node] + position];
  }

  double weight(int node, int position) {
    return weights[firstArgument[node] + position];
  }

  /** Adds an argument to the node that the next {@link #finish} completes. */
  void push(int argument, double weight) {
    if (pendingEnd == arguments.length) {
      arguments = Arrays.copyOf(arguments, 2 * pendingEnd);
      weights = Arrays.copyOf(weights, 2 * pendingEnd);
    }
    arguments[pendingEnd] = argument;
    weights[pendingEnd++] = weight;
  }

  /** The node with the pushed arguments: the existing one if there is one. */
  int finish(Opcode opcode, double number) {
    if (size == opcodes.length) {
      grow();
    }
    opcodes[size] = opcode;
    numbers[size] = number + 0.0;
    firstArgument[size + 1] = pendingEnd;
    hashes[size] = hash(size);
    int bucket = hashes[size] & (buckets.length - 1);
    for (; buckets[bucket] != 0; bucket = (bucket + 1) & (buckets.length - 1)) {
      if (same(buckets[bucket] - 1, size)) {
        pendingEnd = firstArgument[size];
        return buckets[bucket] - 1;
      }
    }
    buckets[bucket] = size + 1;
    return size++;
  }

  @SuppressWarnings("EnumOrdinal") // Unlike hashCode, the ordinal is free.
  private int hash(int node) {
    long hash = opcodes[node].ordinal() + 31L * Double.hashCode(numbers[node]);
    for (int k = firstArgument[node]; k < firstArgument[node + 1]; k++) {
      hash = hash * 0x9E3779B97F4A7C15L + arguments[k] + 31L * Double.hashCode(weights[k]);
    }
    hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
    return (int) (hash >>> 32);
  }

  private boolean same(int a, int b) {
    if (hashes[a] != hashes[b] || opcodes[a] != opcodes[b]) {
      return false;
    }
    int[] at = firstArgument;
    return Double.compare(numbers[a], numbers[b]) == 0
        && Arrays.equals(arguments, at[a], at[a + 1], arguments, at[b], at[b + 1])
        && Arrays.equals(weights, at[a], at[a + 1], weights, at[b], at[b + 1]);
  }

  private void grow() {
    int capacity = 2 * size;
    opcodes = Arrays.copyOf(opcodes, capacity);
    numbers = Arrays.copyOf(numbers, capacity);
    hashes = Arrays.copyOf(hashes, capacity);
    firstArgument = Arrays.copyOf(firstArgument, capacity + 1);
    buckets = new int[2 * capacity];
    for (int node = 0; node < size; node++) {
      int bucket = hashes[node] & (buckets.length - 1);
      while (buckets[bucket] != 0) {
        bucket = (bucket + 1) & (buckets.length - 1);
      }
      buckets[bucket] = node + 1;
    }
  }
}
