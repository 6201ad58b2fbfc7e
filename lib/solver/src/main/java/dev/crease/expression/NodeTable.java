package dev.crease.expression;

import java.util.Arrays;

/**
 * The nodes of a graph in flat arrays, each stored once. A node's arguments have smaller numbers
 * than it, so counting up is an order of evaluation.
 */
final class NodeTable {
  private static final int FIRST_CAPACITY = 64;
  private static final int MOST_USERS = 4;

  private Opcode[] opcodes = new Opcode[FIRST_CAPACITY];
  private double[] numbers = new double[FIRST_CAPACITY];
  private int[] hashes = new int[FIRST_CAPACITY];
  private int[] firstArgument = new int[FIRST_CAPACITY + 1];
  private int[] arguments = new int[FIRST_CAPACITY];
  private double[] weights = new double[FIRST_CAPACITY];

  // A node is found again among the first few users of its last argument, or by its index if it is
  // an input. That spares a large graph most cache misses in the buckets. Links count from 1.
  private int[] lastUser = new int[FIRST_CAPACITY];
  private int[] previousUser = new int[FIRST_CAPACITY];
  private int[] inputs = new int[FIRST_CAPACITY];
  private int[] buckets = new int[FIRST_CAPACITY];
  private int inBuckets;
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
    int node;
    if (opcode == Opcode.INPUT) {
      node = findInput((int) number);
    } else {
      node = arity(size) == 0 ? findInBuckets() : findAmongUsers(arguments[pendingEnd - 1]);
    }
    size += node == size ? 1 : 0;
    pendingEnd = firstArgument[size];
    return node;
  }

  private int findInput(int index) {
    if (index >= inputs.length) {
      inputs = Arrays.copyOf(inputs, 2 * index);
    }
    if (inputs[index] == 0) {
      inputs[index] = size + 1;
    }
    return inputs[index] - 1;
  }

  /** The twin of the pending node; if there is none, the pending node, which is then listed. */
  private int findAmongUsers(int argument) {
    int users = 0;
    for (int link = lastUser[argument]; link != 0; link = previousUser[link - 1], users++) {
      if (same(link - 1, size)) {
        return link - 1;
      }
    }
    if (users == MOST_USERS) {
      return findInBuckets();
    }
    previousUser[size] = lastUser[argument];
    lastUser[argument] = size + 1;
    return size;
  }

  private int findInBuckets() {
    int bucket = bucketOf(size);
    if (buckets[bucket] != 0) {
      return buckets[bucket] - 1;
    }
    buckets[bucket] = size + 1;
    if (++inBuckets > buckets.length / 4) {
      int[] old = buckets;
      buckets = new int[4 * old.length];
      for (int link : old) {
        if (link != 0) {
          buckets[bucketOf(link - 1)] = link;
        }
      }
    }
    return size;
  }

  /** The bucket that holds the node's twin, or else the free one where the node belongs. */
  private int bucketOf(int node) {
    int bucket = hashes[node] & (buckets.length - 1);
    while (buckets[bucket] != 0 && !same(buckets[bucket] - 1, node)) {
      bucket = (bucket + 1) & (buckets.length - 1);
    }
    return bucket;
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
    lastUser = Arrays.copyOf(lastUser, capacity);
    previousUser = Arrays.copyOf(previousUser, capacity);
  }
}
