package org.beatbench.installer;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.beatbench.app.shell.Desktop;
import org.beatbench.signal.Os;
import org.beatbench.signal.WholeFile;

/** The system that is packaged for, which is the one that the build runs on. */
enum Platform {
    LINUX("deb", "fakeroot and binutils"),
    WINDOWS("msi", "WiX 3, with light.exe and candle.exe on the path"),
    MAC("dmg", "Xcode's command line tools");

    private final String packageType;
    private final String tools;

    Platform(String packageType, String tools) {
        this.tools = tools;
        this.packageType = packageType;
    }

    static Platform current() {
        return valueOf(Os.current().name());
    }

    String packageType() {
        return packageType;
    }

    /** Returns what jpackage needs besides the JDK, to make this system's package. */
    String tools() {
        return tools;
    }

    String appName() {
        return this == LINUX ? "beatbench" : "Beatbench";
    }

    String imageName() {
        return appName() + (this == MAC ? ".app" : "");
    }

    /** macOS refuses a version that begins with 0. */
    String version(String version) {
        return this == MAC && version.startsWith("0.") ? "1." + version.substring(2) : version;
    }

    /** The window's icon, 256 pixels square, in this system's format. Both .ico and .icns can hold a PNG as it is. */
    Path icon(Path folder) throws IOException {
        byte[] png = Payload.resource(Desktop.class, "icon.png");
        ByteBuffer bytes = ByteBuffer.allocate(png.length + 22);
        if (this == WINDOWS) {
            // One image, whose sides of 256 are written as 0, with one plane and 32 bits.
            bytes.order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(1 << 16)
                    .putShort((short) 1)
                    .putInt(0)
                    .putInt(32 << 16 | 1)
                    .putInt(png.length)
                    .putInt(22);
        } else if (this == MAC) {
            bytes.put("icns".getBytes(StandardCharsets.US_ASCII))
                    .putInt(png.length + 16)
                    .put("ic08".getBytes(StandardCharsets.US_ASCII))
                    .putInt(png.length + 8);
        }
        Path file = folder.resolve(appName() + (this == WINDOWS ? ".ico" : this == MAC ? ".icns" : ".png"));
        WholeFile.replace(file, Arrays.copyOf(bytes.put(png).array(), bytes.position()));
        return file;
    }
}
