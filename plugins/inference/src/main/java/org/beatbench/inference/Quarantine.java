package org.beatbench.inference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.SavedText;
import org.beatbench.signal.files.model.ModelBytes;

/**
 * Tries a stranger's model in a child process, since a damaged one can crash an engine's native code and the app with
 * it.
 */
public final class Quarantine {
    private static final long PATIENCE_SECONDS = 60;
    private static final int REFUSED = 10;

    private Quarantine() {}

    /** Fails unless some engine can run the model and no engine crashes on it. */
    public static void check(Path file) {
        try {
            Path folder = Files.createTempDirectory("beatbench-trial");
            Path answer = folder.resolve("answer");
            Path complaints = folder.resolve("complaints");
            // Windows may hold the child's files for a moment after it has ended, so they are not deleted at once.
            Stream.of(folder, answer, complaints, folder.resolve("crash"))
                    .forEach(left -> left.toFile().deleteOnExit());
            Process child = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx512m",
                            "-XX:TieredStopAtLevel=1",
                            "-XX:-CreateCoredumpOnCrash",
                            "-XX:ErrorFile=" + folder.resolve("crash"),
                            "-cp",
                            System.getProperty("java.class.path"),
                            Quarantine.class.getName(),
                            file.toAbsolutePath().toString(),
                            answer.toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(complaints.toFile())
                    .start();
            try {
                if (!child.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                    throw new BadInputException(
                            file, "a trial run of the model did not end within " + PATIENCE_SECONDS + " s");
                }
                if (child.exitValue() != 0) {
                    throw new BadInputException(
                            file,
                            child.exitValue() == REFUSED
                                    ? Files.readString(answer) + librarysReason(complaints)
                                    : "the model crashed the engine in a trial run, so it is not used; it may be damaged");
                }
            } finally {
                child.destroyForcibly();
            }
        } catch (IOException e) {
            throw new BadInputException(file, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private static String librarysReason(Path complaints) throws IOException {
        return SavedText.decode(Files.readAllBytes(complaints))
                .lines()
                .filter(line -> line.startsWith("ERROR: "))
                .limit(1)
                .map(line -> ". TensorFlow Lite says: " + line.substring("ERROR: ".length()))
                .collect(Collectors.joining());
    }

    /**
     * Runs in the child process. The arguments are the model's path, and that of a file to which the engines' refusals
     * are written.
     */
    public static void main(String[] arguments) throws IOException {
        byte[] model = ModelBytes.read(Path.of(arguments[0]));
        List<Engine> engines = TfliteModel.engines();
        List<String> refusals = engines.stream()
                .flatMap(engine -> refusal(engine, model).stream())
                .toList();
        boolean runs = refusals.size() < engines.size();
        Files.writeString(Path.of(arguments[1]), refusals.stream().distinct().collect(Collectors.joining("; and ")));
        System.exit(runs ? 0 : REFUSED);
    }

    private static Optional<String> refusal(Engine engine, byte[] model) {
        try {
            Optional<String> obstacle = engine.unavailable().or(() -> engine.objection(model));
            if (obstacle.isPresent()) {
                return obstacle;
            }
            try (Engine.Runner runner = engine.load(model)) {
                runner.run(
                        Arrays.stream(runner.inputBytes()).mapToObj(byte[]::new).toArray(byte[][]::new));
                return Optional.empty();
            }
        } catch (BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()).replaceAll("\\s+", " "));
        }
    }
}
