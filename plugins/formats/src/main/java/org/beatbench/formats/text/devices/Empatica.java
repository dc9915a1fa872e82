package org.beatbench.formats.text.devices;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Empatica's IBI.csv, whose heading has the time at which it began, and then the name of the intervals. */
record Empatica(int dataFrom) implements Device {
    private static final Pattern HEADING = Pattern.compile("\\W*\\d[-+\\d.,:/ E]*[\\s\",;|]IBI\\W*");

    static Optional<Device> in(List<String> lines) {
        return IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).contains("IBI")
                        && HEADING.matcher(lines.get(at)).matches())
                .<Device>mapToObj(at -> new Empatica(at + 1))
                .findFirst();
    }

    @Override
    public String title() {
        return "Empatica";
    }
}
