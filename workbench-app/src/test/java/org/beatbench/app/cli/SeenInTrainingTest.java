package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.beatbench.app.Run;
import org.beatbench.signal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeenInTrainingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "af, ltafdb/115, 1 trained the model",
        "af, mitdb/115, 1 trained the model",
        "af-25, mitdb/100, None of these records shaped",
        "af, mitdb/100, 1 informed its design",
        "matched-filter, mitdb/202, mitdb 201 and 202"
    })
    void aFigureSaysWhetherItsPatientShapedTheModel(String detector, String record, String sentence) {
        assertThat(Run.of(folder, "evaluate", "-d", detector, TestData.path(record))
                        .done()
                        .out())
                .contains(sentence);
    }

    @Test
    void aRenamedAndConvertedRecordIsStillKnown() {
        Path copy = folder.resolve("patient.edf");
        Run.of(folder, "convert", TestData.path("mitdb/208"), copy).done();
        assertThat(Run.of(folder, "evaluate", "-d", "matched-filter", "--finder", "qrs", copy)
                        .done()
                        .out())
                .contains("1 trained the model", "tuned the beat finder");
    }
}
