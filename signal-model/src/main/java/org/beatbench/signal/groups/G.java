package org.beatbench.signal.groups;

import java.util.concurrent.ConcurrentHashMap;
import java.util.Map;
public final class G {
    public static final Map<String, Double> V = new ConcurrentHashMap<>();
    static double k(String name, double standard) { return V.computeIfAbsent(name, n -> standard); }
}
