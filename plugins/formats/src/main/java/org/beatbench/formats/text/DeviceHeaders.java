package org.beatbench.formats.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.beatbench.formats.table.Column;

/** What OpenSignals, OpenBCI, AcqKnowledge and LabChart mean by their columns. */
final class DeviceHeaders {
    private DeviceHeaders() {}

    /** Returns the devices of an OpenSignals header, which has a line of JSON with an object for each. */
    private static List<JsonNode> devices(List<String> lines) {
        List<JsonNode> devices = new ArrayList<>();
        for (String line : lines) {
            if (line.matches("\\W*\\{.*\"sampling rate\".*")) {
                try {
                    new ObjectMapper()
                            .readTree(line.substring(line.indexOf('{')))
                            .forEach(devices::add);
                } catch (IOException e) {
                    // A damaged header states nothing, and the user is asked for the rate.
                }
            }
        }
        devices.sort(Comparator.comparingInt(device -> device.path("position").asInt()));
        return devices;
    }

    static OptionalDouble rateHz(List<String> lines) {
        return devices(lines).stream()
                .mapToDouble(device -> device.path("sampling rate").asDouble())
                .findFirst();
    }

    static List<Column> applied(List<String> lines, List<Column> columns) {
        if (lines.stream().anyMatch(line -> line.startsWith("%OpenBCI"))) {
            return openBci(lines, columns);
        }
        int biopac = biopacChannelsAt(lines);
        if (biopac >= 0) {
            int count = Integer.parseInt(lines.get(biopac).replaceAll("\\D", ""));
            List<String> pairs = lines.subList(biopac + 1, Math.min(lines.size(), biopac + 1 + 2 * count));
            return pairs.size() < 2 * count
                    ? columns
                    : lastAs(
                            columns,
                            count,
                            (column, at) -> column.withName(pairs.get(2 * at).strip())
                                    .withUnit(pairs.get(2 * at + 1).strip()));
        }
        List<String> titles = labChartRow(lines, "ChannelTitle");
        if (!titles.isEmpty()) {
            List<String> units = labChartRow(lines, "UnitName");
            return lastAs(
                    columns,
                    titles.size(),
                    (column, at) -> column.withName(titles.get(at))
                            .withUnit(TextLayout.cell(units, at).replace("*", "")));
        }
        List<Column> named = devices(lines).stream()
                .flatMap(device -> IntStream.range(0, device.path("column").size())
                        .mapToObj(index -> openSignalsColumn(device, index)))
                .toList();
        return named.size() == columns.size() ? named : columns;
    }

    /**
     * The line of BIOPAC's AcqKnowledge that counts the channels, whose names and units follow it; -1 in any other
     * file.
     */
    private static int biopacChannelsAt(List<String> lines) {
        return IntStream.range(1, Math.min(5, lines.size()))
                .filter(at -> lines.get(at).matches("\\d\\d? channels?\\W*")
                        && lines.get(at - 1).contains("sec/sample"))
                .findFirst()
                .orElse(-1);
    }

    /** Returns the lines without the row, just under the names, in which AcqKnowledge counts each channel's samples. */
    static List<TextLines.Line> withoutCounts(List<TextLines.Line> lines) {
        List<TextLines.Line> kept = new ArrayList<>(lines);
        if (biopacChannelsAt(lines.stream().map(TextLines.Line::text).toList()) >= 0) {
            IntStream.range(1, lines.size())
                    .filter(at -> lines.get(at - 1).text().matches("(.*[\\s,;])?CH\\d+\\W*")
                            && lines.get(at).text().matches("(?:[\\s,;]*+[1-9]\\d++(?: samples)?){1,99}[\\s,;]*"))
                    .findFirst()
                    .ifPresent(kept::remove);
        }
        return kept;
    }

    private static List<String> labChartRow(List<String> lines, String key) {
        return lines.stream()
                .filter(line -> line.startsWith(key + "=\t"))
                .findFirst()
                .map(line -> new Cells('\t').split(line.substring(key.length() + 2)))
                .orElse(List.of());
    }

    /** Returns the columns with the last {@code count} described anew. Any before them hold times. */
    private static List<Column> lastAs(List<Column> columns, int count, BiFunction<Column, Integer, Column> described) {
        int first = columns.size() - count;
        return IntStream.range(0, columns.size())
                .mapToObj(
                        at -> first < 0 || at < first ? columns.get(at) : described.apply(columns.get(at), at - first))
                .toList();
    }

    /**
     * Gives the unit µV to OpenBCI's amplifier channels. They follow the sample's index, and precede the
     * accelerometer's and others.
     */
    private static List<Column> openBci(List<String> lines, List<Column> columns) {
        int channels = lines.stream()
                .filter(line -> line.matches("%Number of channels = \\d\\d?\\W*"))
                .mapToInt(line -> Integer.parseInt(line.replaceAll("\\D", "")))
                .findFirst()
                .orElse(0);
        return IntStream.range(0, columns.size())
                .mapToObj(at -> {
                    Column column = columns.get(at);
                    boolean amplified =
                            column.name().startsWith("EXG") || (column.name().isEmpty() && at >= 1 && at <= channels);
                    return amplified ? column.withUnit("µV") : column;
                })
                .toList();
    }

    /**
     * Describes an OpenSignals column, with the calibration of an ECG sensor from the supply and the gain that PLUX
     * gives. The sensors are the last columns.
     */
    private static Column openSignalsColumn(JsonNode device, int index) {
        String name = device.path("column").path(index).asText();
        int fromEnd = device.path("column").size() - index;
        if (!fromEnd(device.path("sensor"), fromEnd).asText().matches("ECG(BIT\\w*)?")) {
            return new Column(name, "", false);
        }
        int bits = fromEnd(device.path("resolution"), fromEnd).asInt();
        // Only a BITalino has the digital columns I1 to O2.
        boolean bitalino = device.path("device").asText().startsWith("bitalino")
                || device.path("column").path(1).asText().equals("I1");
        if (bits < 6
                || bits > 24
                || !(bitalino || device.path("device").asText().contains("plux"))) {
            return new Column(name, "", false);
        }
        double steps = 1 << bits;
        return new Column(name, "mV", false, steps * (bitalino ? 1.1 / 3.3 : 1.019 / 3.0), steps / 2);
    }

    private static JsonNode fromEnd(JsonNode list, int place) {
        return list.path(list.size() - place);
    }
}
