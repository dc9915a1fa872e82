package org.beatbench.signal.files.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelBytesTest {
    private static final byte[] MODEL = {28, 0, 0, 0, 'T', 'F', 'L', '3', -1, 9, 0, -128};
    private static final String HEX =
            HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(MODEL);

    @TempDir
    Path folder;

    private byte[] read(String name, String text) throws IOException {
        return ModelBytes.read(Files.writeString(folder.resolve(name), text));
    }

    @Test
    void anArrayIsFoundAmongCommentsAndOtherArrays() throws IOException {
        assertThat(read(
                        "m.h",
                        "/* { 1, 2 } */\r\nnamespace m {\nconst char *names[] = {\"N\"};\nalignas(8) const unsigned char m[] = { // begins }\n"
                                + HEX + ",\n};\nint m_len = 12;\n}"))
                .isEqualTo(MODEL);
        assertThat(read("m.cc", "char m[] = {28,0,0,0,84,70,76,51,-1,011,0,128u};"))
                .isEqualTo(MODEL);
    }

    @Test
    void anArrayThatIsCutDoubledOrAbsentIsRefused() {
        assertThatThrownBy(() -> read("m.h", "char m[] = {" + HEX)).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read("m.h", "char m[] = {" + HEX + "}; int m_len = 99;"))
                .hasMessageContaining("has 12 bytes");
        assertThatThrownBy(() -> read("m.h", "char m[] = {" + HEX + ", ...};")).hasMessageContaining("value 13");
        assertThatThrownBy(() -> read("m.h", ("char m[] = {" + HEX + "};").repeat(2)))
                .hasMessageContaining("holds 2 models");
        assertThatThrownBy(() -> read("m.h", "extern const char m[];")).hasMessageContaining("name the .cc");
    }

    @Test
    void otherFormsSayWhatTheyAreAndHowToConvertThem() {
        Map.of("m.h5", "from_keras_model", "m.keras", "from_keras_model", "m.pt", "ai_edge_torch", "m.onnx", "onnx2tf")
                .forEach((name, advice) ->
                        assertThatThrownBy(() -> read(name, "bytes")).hasMessageContainingAll(name, advice));
        assertThatThrownBy(() -> read("m.tflite", "version https://git-lfs.github.com/spec/v1"))
                .hasMessageContaining("git lfs pull");
    }
}
