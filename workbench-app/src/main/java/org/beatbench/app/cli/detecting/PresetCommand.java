package org.beatbench.app.cli.detecting;

import java.nio.file.Path;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.session.plugins.Samples;
import org.beatbench.board.export.FirmwareExport;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.files.json.JsonFile;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.tuning.Preset;
import org.beatbench.signal.tuning.PresetHeader;
import org.beatbench.signal.tuning.Presets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(description = "Lists, saves, exports and deletes named detector settings.")
public final class PresetCommand {
    @ParentCommand
    private Invocation root;

    private enum Format {
        JSON,
        C,
        FIRMWARE
    }

    @Command(description = "Prints the names of the saved presets.")
    void list() {
        root.presets().names().forEach(root.console().out()::println);
    }

    @Command(
            description =
                    "Saves the settings that the options give, with any model of your own, and prints the file's path.")
    void save(@Parameters(paramLabel = "NAME") String name, @Mixin DetectorOptions options) {
        Chosen chosen = options.choose(root, true);
        chosen.setup()
                .noise()
                .ifPresent(noise -> root.console().warn("noise is a condition of a test, and no part of a preset"));
        root.console()
                .out()
                .println(root.presets()
                        .save(
                                Preset.of(name, chosen.setup(), chosen.threshold()),
                                chosen.setup().detector(),
                                root.outputs()));
    }

    @Command(
            description =
                    "Prints a preset as JSON or as a C header, or writes its detector as C files with a self-test.")
    void export(
            @Parameters(paramLabel = "NAME") String name,
            @Option(
                            names = "--format",
                            paramLabel = "json|c|firmware",
                            defaultValue = "json",
                            description = "Default: json.")
                    Format format,
            @Option(names = "--out", paramLabel = "DIR", description = "The folder for firmware.") @Nullable Path out,
            @Option(
                            names = "--record",
                            paramLabel = "RECORD",
                            description =
                                    "Take the firmware's test vectors from this record. Default: a synthetic one.")
                    @Nullable
                    Path record) {
        if (format == Format.FIRMWARE ? out == null : out != null || record != null) {
            throw new SettingException(
                    "--format firmware needs --out, and the other formats take neither --out nor --record");
        }
        Presets.Loaded loaded = root.presets()
                .load(name, root.plugins()::detector, root.plugins().defaultEngine());
        if (out == null) {
            root.console()
                    .out()
                    .print(
                            format == Format.C
                                    ? PresetHeader.text(
                                            loaded.preset(), loaded.setup().detector())
                                    : JsonFile.text(loaded.preset()));
            return;
        }
        loaded.preset().warningFor(loaded.setup().detector()).ifPresent(root.console()::warn);
        EcgRecord tested = root.openChecked(record == null ? Samples.first(root.home()) : record);
        root.console()
                .out()
                .println(FirmwareExport.of(loaded.preset(), loaded.setup(), tested, Progress.NONE)
                        .write(out, root.outputs()));
    }

    @Command(description = "Deletes a saved preset.")
    void delete(@Parameters(paramLabel = "NAME") String name) {
        if (!root.presets().names().contains(name)) {
            throw new BadInputException(root.presets().folder(), "there is no preset '" + name + "'");
        }
        root.presets().delete(name);
    }
}
