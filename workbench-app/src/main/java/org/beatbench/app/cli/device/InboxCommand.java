package org.beatbench.app.cli.device;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.beatbench.alerts.AlertDesk;
import org.beatbench.alerts.af.AlertRecords;
import org.beatbench.alerts.af.AlertState;
import org.beatbench.alerts.af.StudyAlerts;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.store.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Receives AF alerts into a study and prints a line for each, until Ctrl+C. Without --broker, it starts the embedded one.")
public final class InboxCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private BrokerOptions broker;

    @Option(names = "--study", paramLabel = "FILE", description = "Default: the one that the window used last.")
    private @Nullable Path study;

    @Option(
            names = "--listen",
            paramLabel = "PORT",
            description = "The embedded broker's port on 127.0.0.1. Default: any free one.")
    private int port;

    @Option(names = "--count", paramLabel = "N", description = "Stop after this many new alerts.")
    private int count = Integer.MAX_VALUE;

    @Option(names = "--list", description = "Only print the stored alerts as CSV, each with its state.")
    private boolean list;

    @Override
    public Integer call() throws InterruptedException {
        if (port < 0 || port > 65_535 || count < 1) {
            throw new SettingException("--listen must be from 0 to 65535, and --count at least 1");
        }
        Study open = new Study(root.studyFile(study));
        PrintWriter out = root.console().out();
        if (list) {
            StudyLog studyLog = root.existingStudy(open.file());
            out.println("id,time,state,summary,record");
            new StudyAlerts(open)
                    .map(new AlertRecords(root.home().alerts(), root.files())::file)
                    .forEach(filed -> out.print(CsvText.row(List.of(
                            CsvText.guarded(filed.id()),
                            filed.time(),
                            AlertState.of(filed, studyLog, root.reviewer(null)),
                            CsvText.guarded(filed.summary()),
                            CsvText.guarded(filed.path().toString())))));
            return Console.DONE;
        }
        open.read();
        CountDownLatch wanted = new CountDownLatch(count);
        try (AlertDesk desk = new AlertDesk(broker.named(), broker.topic(), port, root.console()::warn)) {
            desk.listen(open, root.home(), count, alert -> {
                out.println(alert.id() + " " + alert.summary());
                out.flush();
                wanted.countDown();
            });
            root.console()
                    .err()
                    .println("Listening to " + broker.topic() + " on "
                            + desk.broker().url());
            wanted.await();
        }
        return Console.DONE;
    }
}
