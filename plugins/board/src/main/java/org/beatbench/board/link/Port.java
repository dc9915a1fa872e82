package org.beatbench.board.link;

import com.fazecast.jSerialComm.SerialPort;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A serial port that the system lists. {@code board} names what its USB ids suggest, which is only a hint. */
public record Port(String path, String description, String usbId, String serialNumber, String board) {
    static final String NATIVE_USB = "303A:1001";

    private static final Map<String, String> KNOWN = Map.of(
            NATIVE_USB,
            "ESP32-S3, native USB",
            "10C4:EA60",
            "ESP32-S3 or another board behind a CP210x",
            "1A86:55D3",
            "ESP32-S3 or another board behind a CH343",
            "1A86:7523",
            "ESP32-S3 or another board behind a CH340",
            "0403:6011",
            "GAP9 or another board behind an FT4232");

    /** Lists the system's serial ports, with recognised boards first. */
    public static List<Port> all() {
        return SerialLine.withLibrary(() -> Arrays.stream(SerialPort.getCommPorts())
                .map(port -> of(
                        port.getSystemPortPath().replace("\\\\.\\", ""),
                        port.getPortDescription(),
                        port.getVendorID(),
                        port.getProductID(),
                        port.getSerialNumber()))
                .sorted(Comparator.comparing((Port port) -> port.board.isEmpty())
                        .thenComparing(Port::path))
                .toList());
    }

    /** Has a thread run when the program ends, before the serial library closes all ports in a hook of its own. */
    public static void beforeClosingAll(Thread hook) {
        SerialLine.withLibrary(() -> {
            SerialPort.addShutdownHook(hook);
            return hook;
        });
    }

    static Port of(String path, String description, int vendor, int product, String serialNumber) {
        String id = vendor < 0 ? "" : String.format(Locale.ROOT, "%04X:%04X", vendor, product);
        return new Port(
                path,
                Incoming.printable(description),
                id,
                serialNumber.equals("Unknown") ? "" : serialNumber,
                KNOWN.getOrDefault(id, ""));
    }

    /**
     * Finds this port in the list {@code now}, perhaps under another path. The channels of one chip have the same ids,
     * so they are told apart by their order, once all of them are back.
     */
    Optional<Port> foundAgain(List<Port> before, List<Port> now) {
        List<Port> old = channels(before);
        List<Port> present = channels(now);
        return present.size() == old.size() && old.contains(this)
                ? Optional.of(present.get(old.indexOf(this)))
                : Optional.empty();
    }

    /** Returns the ports of the same USB chip in numerical order, so that ttyUSB9 comes before ttyUSB10. */
    private List<Port> channels(List<Port> ports) {
        return ports.stream()
                .filter(other -> serialNumber.equals(other.serialNumber) && usbId.equals(other.usbId))
                .sorted(Comparator.comparingInt((Port other) -> other.path.length())
                        .thenComparing(Port::path))
                .toList();
    }

    public String title() {
        return board.isEmpty() ? description : board;
    }
}
