package org.beatbench.signal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void westernWordsAmongNumbersKeepTheirLetters(String charset) {
        for (String words : List.of("", "µV", "Größe µ", "ação", "it’s “odd” – ±", "1\u00A0234")) {
            for (String text : List.of(words, words + "\r\n" + "12;0,5\r\n".repeat(200))) {
                byte[] bytes = text.getBytes(Charset.forName(charset));
                assertThat(SavedText.decode(bytes)).isEqualTo(text);
            }
        }
    }

    @Test
    void aLongFileThatBeginsInAsciiIsUtf8() throws IOException {
        String text = "512\n".repeat(100_000) + "µV";
        try (Reader in = SavedText.open(Files.writeString(folder.resolve("long.csv"), text))) {
            StringWriter read = new StringWriter();
            in.transferTo(read);
            assertThat(read).hasToString(text);
        }
    }
}
