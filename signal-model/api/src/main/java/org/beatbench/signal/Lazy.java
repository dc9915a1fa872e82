package org.beatbench.signal;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out when it is first needed, by whichever thread that is. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> work;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> work) {
        this.work = work;
    }

    @Override
    public T get() {
        T known = value;
        return known != null ? known : first();
    }

    private synchronized T first() {
        T known = value;
        known = known != null ? known : work.get();
        value = known;
        return known;
    }

    /** Returns a supplier that keeps its value only while there is memory to spare. */
    public static <T> Supplier<T> softly(Supplier<T> work) {
        return new Supplier<>() {
            private SoftReference<T> kept = new SoftReference<>(null);

            @Override
            public synchronized T get() {
                T known = kept.get();
                if (known == null) {
                    known = work.get();
                    kept = new SoftReference<>(known);
                }
                return known;
            }
        };
    }
}
