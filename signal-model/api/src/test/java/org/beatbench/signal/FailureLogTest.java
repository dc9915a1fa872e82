package org.beatbench.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailureLogTest {
    @TempDir
    Path folder;

    @Test
    void onlyUnexpectedFailuresAreLogged() {
        Path log = folder.resolve("new/failures.log");
        FailureLog.writeTo(log);
        assertThat(BadInputException.messageOf(new BadInputException("a.hea: is empty")))
                .isEqualTo("a.hea: is empty");
        assertThat(log).doesNotExist();
        assertThat(BadInputException.messageOf(new CompletionException(new IllegalStateException("odd"))))
                .isEqualTo("internal error (java.lang.IllegalStateException: odd); the details are in " + log);
        assertThat(log)
                .content()
                .containsOnlyOnce("IllegalStateException: odd")
                .contains("onlyUnexpectedFailuresAreLogged");
    }

    @Test
    void aFullLogIsSetAside() throws IOException {
        Path log = Files.write(folder.resolve("failures.log"), new byte[(int) FailureLog.LONGEST_BYTES + 1]);
        FailureLog.writeTo(log);
        BadInputException.messageOf(new IllegalStateException("odd"));
        assertThat(folder.resolve("failures.log.old")).hasSize(FailureLog.LONGEST_BYTES + 1);
        assertThat(log).content().contains("odd").hasSizeLessThan(100_000);
    }

    @Test
    void aLogThatCannotBeWrittenIsNotNamed() throws IOException {
        FailureLog.writeTo(Files.createFile(folder.resolve("file")).resolve("failures.log"));
        assertThat(BadInputException.messageOf(new IllegalStateException("odd")))
                .endsWith("; BEATBENCH_DEBUG=1 prints the details");
    }
}
