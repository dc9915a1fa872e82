package org.beatbench.formats.text.devices;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.formats.table.Column;

/** OpenBCI's text. Its amplifier's channels, in µV, follow the sample's index and precede the accelerometer's. */
record OpenBci(int channels) implements Device {
    static Optional<Device> in(List<String> lines) {
        return lines.stream().noneMatch(line -> line.startsWith("%OpenBCI"))
                ? Optional.empty()
                : Optional.of(new OpenBci(lines.stream()
                        .filter(line -> line.matches("%Number of channels = \\d\\d?\\W*"))
                        .mapToInt(line -> Integer.parseInt(line.replaceAll("\\D", "")))
                        .findFirst()
                        .orElse(0)));
    }

    @Override
    public String title() {
        return "OpenBCI";
    }

    @Override
    public List<Column> described(List<Column> columns) {
        return IntStream.range(0, columns.size())
                .mapToObj(at -> {
                    Column column = columns.get(at);
                    boolean amplified =
                            column.name().startsWith("EXG") || (column.name().isEmpty() && at >= 1 && at <= channels);
                    return amplified ? column.withUnit("µV") : column;
                })
                .toList();
    }
}
