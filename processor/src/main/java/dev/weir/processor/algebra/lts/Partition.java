package dev.weir.processor.algebra.lts;

import java.util.stream.IntStream;

/**
 * A partition of the numbers from 0 that can be refined in time proportional to the part that is
 * cut off. Each block is a range of one array, with its marked elements at the front.
 */
final class Partition {
  final int[] blockOf;
  private final int[] elements;
  private final int[] place;
  private final Ints start = new Ints();
  private final Ints end = new Ints();
  private final Ints marked = new Ints();
  private final Ints touched = new Ints();

  /** Told of each cut. The new block is never the larger part. */
  interface Listener {
    void cut(int oldBlock, int newBlock);
  }

  /** Starts with one block, number 0. */
  Partition(int size) {
    blockOf = new int[size];
    elements = IntStream.range(0, size).toArray();
    place = elements.clone();
    start.add(0);
    end.add(size);
    marked.add(0);
  }

  int size(int block) {
    return end.get(block) - start.get(block);
  }

  int element(int block, int index) {
    return elements[start.get(block) + index];
  }

  void mark(int element) {
    int block = blockOf[element];
    int free = start.get(block) + marked.get(block);
    if (place[element] >= free) {
      int displaced = elements[free];
      elements[place[element]] = displaced;
      place[displaced] = place[element];
      elements[free] = element;
      place[element] = free;
      if (marked.get(block) == 0) {
        touched.add(block);
      }
      marked.set(block, marked.get(block) + 1);
    }
  }

  /** Separates the marked elements of each block from the others, and clears the marks. */
  void cut(Listener listener) {
    while (!touched.isEmpty()) {
      int block = touched.pop();
      int count = marked.get(block);
      marked.set(block, 0);
      if (count < size(block)) {
        int middle = start.get(block) + count;
        boolean front = count <= size(block) - count;
        int created = start.size();
        start.add(front ? start.get(block) : middle);
        end.add(front ? middle : end.get(block));
        marked.add(0);
        (front ? start : end).set(block, middle);
        for (int i = start.get(created); i < end.get(created); i++) {
          blockOf[elements[i]] = created;
        }
        listener.cut(block, created);
      }
    }
  }
}
