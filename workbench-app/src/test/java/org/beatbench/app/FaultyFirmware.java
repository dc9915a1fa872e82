package org.beatbench.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Firmware;
import org.beatbench.signal.TestData;

/** The host firmware, with one weight of a model's third dense layer changed after the upload has been checked. */
public final class FaultyFirmware {
    private static final String FAULT = """
            #include "filters.h"
            bool __real_prepare_dense(layer *self);
            bool __wrap_prepare_dense(layer *self) {
                static int seen;
                if (seen++ == 2) {
                    ((int8_t *)layer_weights(self, 1)->values)[WEIGHT] ^= 0x40;
                }
                return __real_prepare_dense(self);
            }
            """;

    private FaultyFirmware() {}

    public static Path build(Path folder) throws IOException {
        TestData.require(
                System.getProperty("os.name").equals("Linux"), "Only GNU's linker, on Linux, can wrap a function.");
        TestData.requireProgram("gcc");
        return Firmware.build(
                EmulatedChip.HOST,
                folder,
                "-DWEIGHT=1228",
                "-Wl,--wrap=prepare_dense",
                Files.writeString(folder.resolve("fault.c"), FAULT).toString());
    }
}
