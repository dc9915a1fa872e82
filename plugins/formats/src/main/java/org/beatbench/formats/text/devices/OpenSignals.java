package org.beatbench.formats.text.devices;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.beatbench.formats.table.Column;

/** The text of PLUX's OpenSignals, whose header has a line of JSON with an object for each device. */
record OpenSignals(List<JsonNode> devices) implements Device {
    static Optional<Device> in(List<String> lines) {
        List<JsonNode> devices = new ArrayList<>();
        for (String line : lines) {
            if (line.contains("sampling rate") && line.matches("\\W*\\{.*\"sampling rate\".*")) {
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
        return devices.isEmpty() ? Optional.empty() : Optional.of(new OpenSignals(devices));
    }

    @Override
    public String title() {
        return "OpenSignals";
    }

    @Override
    public OptionalDouble rateHz() {
        return OptionalDouble.of(devices.get(0).path("sampling rate").asDouble());
    }

    @Override
    public List<Column> described(List<Column> columns) {
        List<Column> named = devices.stream()
                .flatMap(device ->
                        IntStream.range(0, device.path("column").size()).mapToObj(index -> column(device, index)))
                .toList();
        return named.size() == columns.size() ? named : columns;
    }

    /**
     * Describes a column, with the calibration of an ECG sensor from the supply and the gain that PLUX
     * gives. The sensors are the last columns.
     */
    private static Column column(JsonNode device, int index) {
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
