package org.beatbench.inference.tflite;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TfliteOnMacTest {
    /** The least versions are those in the load commands of the two libraries. */
    @ParameterizedTest
    @CsvSource({
        "macosx-x86_64, 12.7.4, macOS 13",
        "macosx-x86_64, 13.0, ''",
        "macosx-arm64, 13.6, macOS 14",
        "macosx-arm64, 26, ''",
        "windows-x86_64, 10.0, ''"
    })
    void aMacThatIsTooOldIsToldWhichSystemItNeeds(String platform, String version, String needed) {
        assertThat(TfliteEngine.tooOld(platform, version).orElse("").replaceAll(".*(macOS \\d+).*", "$1"))
                .isEqualTo(needed);
    }
}
