package org.beatbench.board.emulate;

import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;

/** A chip that the firmware can be compiled for and run on without hardware. */
public enum EmulatedChip {
    /** The firmware runs as a native program on the desktop. */
    HOST("cc", "gcc, or Xcode's command line tools on a Mac", ""),
    /** The firmware runs on GAP9's base instruction set under QEMU. */
    RV32(
            "riscv64-unknown-elf-gcc",
            "gcc-riscv64-unknown-elf and picolibc-riscv64-unknown-elf",
            "-march=rv32imc -misa-spec=2.2 -mabi=ilp32 --specs=picolibc.specs --crt0=minimal"
                    + " -Wl,--defsym=__flash=0x80000000,--defsym=__flash_size=0x200000,--defsym=__ram=0x80200000,--defsym=__ram_size=0x200000");

    /** Only with {@code -icount shift=0} are the instruction counts true and repeatable. */
    private static final String QEMU =
            "qemu-system-riscv32 -M virt -cpu rv32,a=false,f=false,d=false -bios none -display none -monitor none -nic none -serial pty -icount shift=0 -kernel";

    private final String compiler;
    private final String packages;
    private final String flags;

    EmulatedChip(String compiler, String packages, String flags) {
        this.compiler = compiler;
        this.packages = packages;
        this.flags = flags;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Returns the compiler's command with its options. Fused multiply-add is off, since it would round the scales
     * differently.
     */
    Stream<String> compile() {
        require(compiler, packages);
        return words(compiler + " -std=c99 -O2 -ffp-contract=off -Icore -Iint8 -Istream " + flags);
    }

    Stream<String> run(Path firmware) {
        if (this == RV32) {
            require("qemu-system-riscv32", "qemu-system-misc");
        }
        return Stream.concat(words(this == RV32 ? QEMU : ""), Stream.of(firmware.toString()));
    }

    private static Stream<String> words(String line) {
        return Pattern.compile(" ").splitAsStream(line).filter(word -> !word.isEmpty());
    }

    private void require(String program, String from) {
        if (Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.toString(System.getenv("PATH"), ""))
                .noneMatch(folder -> new File(folder, program).canExecute())) {
            throw new BadInputException(
                    "the emulated " + id() + " board needs " + program + ", which is not on the path; install " + from);
        }
    }
}
