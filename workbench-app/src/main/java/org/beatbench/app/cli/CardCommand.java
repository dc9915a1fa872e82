package org.beatbench.app.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.detect.ModelImporter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Tries a .tflite file of your own, and writes the card beside it that lets -d take it. Without --set, lists the settings.")
final class CardCommand implements Runnable {
    @ParentCommand
    private BeatbenchCommand root;

    @Parameters(paramLabel = "MODEL.tflite")
    private Path file;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "How to feed the model, such as rate=360; see docs/extending.md.")
    private Map<String, String> settings = Map.of();

    @Option(names = "--force", description = "Replace a card that is there.")
    private boolean force;

    @Override
    public void run() {
        ModelImporter.Candidate candidate = root.plugins().importer().open(file);
        PrintWriter out = root.console().out();
        if (settings.isEmpty()) {
            out.println(candidate.inWords());
            candidate
                    .questions()
                    .forEach(question -> out.println("  --set " + question.name() + "=" + question.standard() + "    "
                            + question.title()
                            + (question.choices().isEmpty() ? "" : ": " + String.join(", ", question.choices()))));
            return;
        }
        Path card = Plugins.cardOf(file);
        if (Files.exists(card) && !force) {
            throw new BadInputException(card, "is there already; pass --force to replace it");
        }
        candidate.writeCard(settings, card);
        out.println(card);
    }
}
