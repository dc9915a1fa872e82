package org.beatbench.app.cli.detecting;

import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.json.JsonFile;
import org.beatbench.signal.tuning.Preset;
import org.beatbench.signal.tuning.PresetHeader;
import org.beatbench.signal.tuning.Presets;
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
        C
    }

    @Command(description = "Prints the names of the saved presets.")
    void list() {
        root.presets().names().forEach(root.console().out()::println);
    }

    @Command(description = "Saves the settings that the options give, and prints the file's path.")
    void save(@Parameters(paramLabel = "NAME") String name, @Mixin DetectorOptions options) {
        DetectorOptions.Chosen chosen = options.choose(root, true);
        chosen.setup()
                .noise()
                .ifPresent(noise -> root.console().warn("noise is a condition of a test, and no part of a preset"));
        Preset preset = Preset.of(name, chosen.setup(), chosen.threshold());
        if (root.plugins().detectors().stream().noneMatch(known -> known.id().equals(preset.detector()))) {
            root.console()
                    .warn(
                            "a preset does not hold its model; name the model's file with -d again when you use it, or add the model in the window");
        }
        root.console().out().println(root.presets().save(preset, root.outputs()));
    }

    @Command(description = "Prints a preset as JSON or as a C header.")
    void export(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--format", paramLabel = "json|c", defaultValue = "json", description = "Default: json.")
                    Format format) {
        Presets.Loaded loaded = root.presets()
                .load(name, root.plugins()::detector, root.plugins().defaultEngine());
        root.console()
                .out()
                .print(
                        format == Format.C
                                ? PresetHeader.text(
                                        loaded.preset(), loaded.setup().detector())
                                : JsonFile.text(loaded.preset()));
    }

    @Command(description = "Deletes a saved preset.")
    void delete(@Parameters(paramLabel = "NAME") String name) {
        if (!root.presets().names().contains(name)) {
            throw new BadInputException(root.presets().folder(), "there is no preset '" + name + "'");
        }
        root.presets().delete(name);
    }
}
