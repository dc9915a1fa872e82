package org.beatbench.app.cli.detecting;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(description = "Lists, saves and deletes named sets of records, which @NAME then stands for.")
public final class SetCommand {
    @ParentCommand
    private Invocation root;

    @Command(description = "Prints the names of the saved sets, or the records of one.")
    void list(@Parameters(paramLabel = "NAME", arity = "0..1") @Nullable String name) {
        (name == null ? root.sets().names() : root.sets().read(name))
                .forEach(root.console().out()::println);
    }

    @Command(description = "Saves these records as a set, and prints the file's path.")
    int save(
            @Parameters(paramLabel = "NAME", index = "0") String name,
            @Parameters(
                            paramLabel = "RECORDS",
                            index = "1..*",
                            arity = "1..*",
                            description = "Records, folders or sets.")
                    List<Path> records) {
        Batch batch = new Batch(root, records);
        if (batch.status() == Console.DONE) {
            root.console().out().println(root.sets().save(name, batch.paths(), root.outputs()));
        }
        return batch.status();
    }

    @Command(description = "Deletes a saved set, and none of its records.")
    void delete(@Parameters(paramLabel = "NAME") String name) {
        root.sets().delete(name);
    }
}
