package org.beatbench.signal;

/** The operating systems that Beatbench tells apart. Any other counts as Linux. */
public enum Os {
    LINUX,
    WINDOWS,
    MAC;

    public static Os current() {
        String name = System.getProperty("os.name");
        return name.startsWith("Windows") ? WINDOWS : name.startsWith("Mac") ? MAC : LINUX;
    }

    public boolean isCurrent() {
        return this == current();
    }
}
