package org.beatbench.app.cli.models;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.model.ModelBytes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Runs a model on raw input tensors, back to back and case after case, from standard input to standard output.")
public final class InferCommand implements Runnable {

    @ParentCommand
    private Invocation root;

    @Parameters(paramLabel = "MODEL.tflite")
    private Path file;

    @Option(
            names = "--engine",
            paramLabel = "E",
            description = "micro, tflite or djl. Default: the first of these that can run the model.")
    private @Nullable String engine;

    @Override
    public void run() {
        Optional<Engine> named = Optional.ofNullable(engine).map(root.plugins()::engine);
        byte[] model = ModelBytes.read(file);
        try (Engine.Runner runner = load(named, model)) {
            serve(runner, root.console().in(), root.console().bytes());
        } catch (IOException e) {
            throw new BadInputException(Path.of("standard input or output"), e);
        }
    }

    private Engine.Runner load(Optional<Engine> named, byte[] model) {
        try {
            Engine used = named.orElseGet(() -> root.plugins().engineFor(model));
            used.unavailable().or(() -> used.objection(model)).ifPresent(why -> {
                Engine other = root.plugins().engineFor(model);
                throw new BadInputException(
                        why + (other.objection(model).isEmpty() ? "; use the " + other.id() + " engine" : ""));
            });
            return used.load(model);
        } catch (BadInputException e) {
            throw new BadInputException(file, String.valueOf(e.getMessage()), e);
        }
    }

    private void serve(Engine.Runner runner, InputStream in, OutputStream out) throws IOException {
        byte[][] inputs =
                Arrays.stream(runner.inputBytes()).mapToObj(byte[]::new).toArray(byte[][]::new);
        int size = Arrays.stream(runner.inputBytes()).sum();
        for (long done = 0; ; done++) {
            int read = 0;
            for (byte[] input : inputs) {
                read += in.readNBytes(input, 0, input.length);
            }
            if (read == 0) {
                return;
            }
            if (read < size) {
                throw new BadInputException("standard input: ends " + read + " bytes into case " + (done + 1)
                        + "; a case of " + file + " has " + size + " bytes");
            }
            for (byte[] output : runner.run(inputs)) {
                out.write(output);
            }
            // The other end may be waiting for this answer before it sends more.
            out.flush();
        }
    }
}
