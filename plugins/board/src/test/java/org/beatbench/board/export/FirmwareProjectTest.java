package org.beatbench.board.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beatbench.board.Builds;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.Outputs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FirmwareProjectTest {
    @TempDir
    Path folder;

    private Path written(FirmwareProject project) {
        Path out = folder.resolve("my project");
        project.write(out, new Outputs(folder.resolve("ledger"), List.of(), warning -> {}));
        return out;
    }

    /** The stand-in for the SDK does as the public one: it links a library whose options end in -Os. */
    @Test
    @Tag(Tier.FIRMWARE)
    void theGap9ProjectKeepsItsOptimisationAndCallsNoStringFunctionThatTheSdkLacks() {
        List.of("cmake", "make", "riscv64-unknown-elf-gcc").forEach(TestData::requireProgram);
        Path project = written(FirmwareProject.GAP9);
        WholeFile.replace(project.resolve("main.c"), "typedef int needs_the_private_sdk;\n");
        WholeFile.replace(folder.resolve("utils/cmake/setup.cmake"), """
                set(CMAKE_SYSTEM_NAME Generic)
                set(CMAKE_C_COMPILER riscv64-unknown-elf-gcc)
                set(CMAKE_C_COMPILER_FORCED TRUE)
                macro(setupos target)
                  add_library(os INTERFACE)
                  target_compile_options(os INTERFACE -march=rv32imc -mabi=ilp32 --specs=picolibc.specs -Os)
                  target_link_libraries(${target} PRIVATE os)
                  set(CMAKE_C_LINK_EXECUTABLE "riscv64-unknown-elf-ld -m elf32lriscv -r <OBJECTS> -o <TARGET>")
                endmacro()
                """);

        String said =
                Builds.shell(project, "GAP_SDK_HOME='" + folder + "' cmake -B build && cmake --build build -v -j2");

        assertThat(said.lines().filter(line -> line.contains(" -c ")))
                .hasSizeGreaterThan(20)
                .allMatch(line -> line.replaceAll(".*(-O\\w).*", "$1").equals("-O3"));
        assertThat(Builds.shell(project, "riscv64-unknown-elf-nm -uj build/beatbench")
                        .lines())
                .filteredOn(name -> name.matches("(mem|str).*"))
                .isNotEmpty()
                .isSubsetOf("memcmp", "memcpy", "memset", "strlen");
    }

    @Test
    void theEsp32ProjectHoldsEverySourceThatItsBuildNames() {
        TestData.requireProgram("cmake");
        Path project = written(FirmwareProject.ESP32S3);
        WholeFile.replace(folder.resolve("list.cmake"), """
                function(idf_component_register)
                  foreach(word ${ARGV})
                    message("${word}")
                  endforeach()
                endfunction()
                function(target_compile_options)
                endfunction()
                include(${CMAKE_CURRENT_LIST_DIR}/my\\ project/main/CMakeLists.txt)
                """);

        assertThat(Builds.shell(folder, "cmake -P list.cmake").lines().filter(word -> word.matches(".*\\.cc?")))
                .map(name -> project.resolve("main").resolve(name).normalize())
                .allMatch(file -> Files.isRegularFile(file) && file.startsWith(project))
                .contains(project.resolve("core/server.c"), project.resolve("stream/chain.c"));
        assertThat(project.resolve("sdkconfig.defaults")).content().contains("esp32s3");
    }

    @Test
    void aProjectIsWrittenAgainUnlessSomebodyChangedIt() throws IOException {
        written(FirmwareProject.ESP32S3);
        Path main = Files.writeString(written(FirmwareProject.ESP32S3).resolve("main/main.c"), "mine");

        assertThatThrownBy(() -> written(FirmwareProject.ESP32S3)).hasMessageContainingAll("main.c", "left as it is");
        assertThat(main).hasContent("mine");
    }
}
