package org.beatbench.inference.micro.graph;

import java.util.Arrays;

/**
 * Lists the indices in a tensor that a walk over some shape visits. Transposing, slicing and broadcasting are all such
 * walks.
 */
public final class Walk {
    private Walk() {}

    public static int[] of(int[] shape, int start, int[] strides) {
        int[] places = new int[Slot.count(shape)];
        Arrays.setAll(places, index -> {
            int place = start;
            for (int axis = shape.length - 1, rest = index; axis >= 0; rest /= shape[axis--]) {
                place += rest % shape[axis] * strides[axis];
            }
            return place;
        });
        return places;
    }

    /**
     * Returns the indices that repeat {@code slot} along the dimensions in which it has one value and {@code over} has
     * more. The {@code last} innermost dimensions are not walked.
     */
    public static int[] broadcast(Slot slot, Slot over, int last) {
        int[] shape = new int[Slot.HIGHEST_RANK - last];
        int[] strides = new int[shape.length];
        for (int place = 0, stride = 1; place < Slot.HIGHEST_RANK; stride *= slot.fromEnd(place++)) {
            if (place >= last) {
                Node.needFit(slot.fromEnd(place) == 1 || slot.fromEnd(place) == over.fromEnd(place));
                shape[Slot.HIGHEST_RANK - 1 - place] = over.fromEnd(place);
                strides[Slot.HIGHEST_RANK - 1 - place] = slot.fromEnd(place) == 1 ? 0 : stride;
            }
        }
        return of(shape, 0, strides);
    }
}
