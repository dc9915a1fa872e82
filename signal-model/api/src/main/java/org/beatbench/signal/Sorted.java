package org.beatbench.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;

/** Searches in lists that are sorted by a number, such as time. */
public final class Sorted {
    private Sorted() {}

    /** The index of the first item whose key is at least {@code from}; the list's size if there is none. */
    public static <T> int firstFrom(List<T> items, ToDoubleFunction<T> key, double from) {
        return firstWhere(items.size(), index -> key.applyAsDouble(items.get(index)) >= from);
    }

    /** The index of the first value that is at least {@code from}; the array's length if there is none. */
    public static int firstFrom(long[] rising, long from) {
        int found = Arrays.binarySearch(rising, from);
        int first = found < 0 ? -found - 1 : found;
        while (first > 0 && rising[first - 1] == from) {
            first--;
        }
        return first;
    }

    /**
     * The first index below {@code size} that passes a test which all later ones pass too; {@code size} if none does.
     */
    public static int firstWhere(int size, IntPredicate test) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The index of the item whose key is nearest; -1 in an empty list. */
    public static <T> int nearest(List<T> items, ToDoubleFunction<T> key, double to) {
        return nearest(items.size(), index -> key.applyAsDouble(items.get(index)), to);
    }

    /** The index below {@code size} whose key is nearest, and the earlier of two; -1 if there is none. */
    public static int nearest(int size, IntToDoubleFunction key, double to) {
        int after = firstWhere(size, index -> key.applyAsDouble(index) >= to);
        boolean earlier =
                after == size || (after > 0 && to - key.applyAsDouble(after - 1) <= key.applyAsDouble(after) - to);
        return earlier ? after - 1 : after;
    }

    /** Returns the indices below {@code size} in the order of their keys. Those with equal keys stay in their own. */
    public static int[] order(int size, IntToLongFunction key) {
        long[] keys = new long[size];
        Arrays.setAll(keys, key);
        int[] order = new int[size];
        Arrays.setAll(order, index -> index);
        mergeSort(order, new int[size], keys, 0, size);
        return order;
    }

    /** The JDK sorts only objects by a key. This takes one pass over what is in order already. */
    private static void mergeSort(int[] order, int[] spare, long[] keys, int from, int to) {
        int middle = (from + to) >>> 1;
        if (middle == from) {
            return;
        }
        mergeSort(order, spare, keys, from, middle);
        mergeSort(order, spare, keys, middle, to);
        if (keys[order[middle - 1]] > keys[order[middle]]) {
            System.arraycopy(order, from, spare, from, middle - from);
            for (int at = from, left = from, right = middle; left < middle; at++) {
                order[at] = right < to && keys[order[right]] < keys[spare[left]] ? order[right++] : spare[left++];
            }
        }
    }
}
