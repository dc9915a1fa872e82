package org.beatbench.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launch scripts on a mock of Java that logs how it is called. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveTest {
    private static final String MOCK = """
            #!/usr/bin/env bash
            echo "$*" >>"$(dirname "$0")/calls"
            for word; do
              case $word in
                -XX:DumpLoadedClassList=*) printf '%s\\n' $LOADED unfinished >"${word#*=}" ;;
                -Xshare:dump) dumping=1 ;;
                -XX:SharedArchiveFile=*) [ -z "$dumping" ] || echo archive >"${word#*=}" ;;
              esac
            done
            """;

    @TempDir
    Path folder;

    private List<String> launch(String loaded, String command) throws Exception {
        return launch(loaded, command, "jars");
    }

    private List<String> launch(String loaded, String command, String classpath) throws Exception {
        Path java = Files.writeString(folder.resolve("java"), MOCK);
        assertThat(java.toFile().setExecutable(true)).isTrue();
        for (String name : List.of("archive.sh", "run.sh")) {
            Payload.script(name, folder.resolve(name));
        }
        Files.deleteIfExists(folder.resolve("calls"));
        ProcessBuilder shell = new ProcessBuilder(
                        "bash",
                        "-euc",
                        "java=$PWD/java archives=$PWD/archives options=(); . ./archive.sh; . ./run.sh",
                        "-",
                        command)
                .directory(folder.toFile());
        shell.environment().put("LOADED", loaded);
        shell.environment().put("classpath", classpath);
        assertThat(shell.start().waitFor()).isZero();
        for (int wait = 0; wait < 600 && isWorking(); wait++) {
            Thread.sleep(50);
        }
        return Files.readAllLines(folder.resolve("calls"));
    }

    private boolean isWorking() {
        return Arrays.stream(folder.resolve("archives").toFile().list()).anyMatch(name -> name.endsWith(".work"));
    }

    @ParameterizedTest
    @CsvSource({
        "detect, org/beatbench/signal/detect/analysis/DetectionFiles",
        "208, org/beatbench/app/paper/trace/Trace"
    })
    void anArchiveIsDumpedFromAListByAJavaThatRunsNothing(String command, String loaded) throws Exception {
        List<String> first = launch(loaded, command);
        assertThat(first).noneMatch(call -> call.contains("ArchiveClassesAtExit") || call.contains("AutoCreate"));
        assertThat(first)
                .filteredOn(call -> call.contains("SharedArchiveFile"))
                .singleElement()
                .asString()
                .contains("-Xshare:dump", "SharedClassListFile")
                .doesNotContain("app.Main");
        assertThat(launch(loaded, command)).singleElement().asString().contains(".jsa", "app.Main " + command);
    }

    @Test
    void jarsInAPathWithASpaceAreArchivedThroughPlainLinksAndRunFromWhereTheyAre() throws Exception {
        Path jar = Files.createFile(
                Files.createDirectory(folder.resolve("my apps")).resolve("one.jar"));
        String classpath = jar.getParent() + "/*";
        String dump = launch("org/beatbench/app/paper/trace/Trace", "208", classpath).stream()
                .filter(call -> call.contains("-Xshare:dump"))
                .findFirst()
                .orElseThrow();
        String linked = dump.substring(dump.indexOf(" -cp ") + " -cp ".length());
        assertThat(linked).doesNotContain(" ");
        assertThat(Files.isSameFile(Path.of(linked), jar)).isTrue();
        assertThat(launch("", "208", classpath)).singleElement().asString().contains(".jsa", "-cp " + classpath);
    }

    @Test
    void aWindowThatNeverOpenedLeavesNoArchive() throws Exception {
        assertThat(launch("java/lang/Object", "mistyped")).noneMatch(call -> call.contains("-Xshare:dump"));
        assertThat(folder.resolve("archives")).isEmptyDirectory();
    }
}
