package org.beatbench.signal.scoring;

import java.util.List;
import java.util.stream.Stream;

/** The division of MIT-BIH by de Chazal et al. 2004. Records 201 (DS1) and 202 (DS2) are from one man. */
public enum Split {
    DS1("101 106 108 109 112 114 115 116 118 119 122 124 201 203 205 207 208 209 215 220 223 230"),
    DS2("100 103 105 111 113 117 121 123 200 202 210 212 213 214 219 221 222 228 231 232 233 234");

    /** The four records that are in neither half. */
    public static final List<String> PACED = List.of("102", "104", "107", "217");

    private final String names;

    Split(String names) {
        this.names = names;
    }

    public List<String> records() {
        return List.of(names.split(" "));
    }

    /** The 44 records of both halves, in order. */
    public static List<String> unpaced() {
        return Stream.concat(DS1.records().stream(), DS2.records().stream())
                .sorted()
                .toList();
    }

    public static List<String> all() {
        return Stream.concat(unpaced().stream(), PACED.stream()).sorted().toList();
    }
}
