package org.beatbench.inference.tflite;

import java.util.Optional;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;
import org.bytedeco.javacpp.Loader;

/**
 * A current TensorFlow Lite with its built-in kernels. Like DJL's, it rounds slightly differently from a
 * microcontroller.
 */
public final class TfliteEngine implements Engine {
    @Override
    public String id() {
        return "tflite";
    }

    @Override
    public Optional<String> unavailable() {
        String platform = Loader.Detector.getPlatform();
        String library = "/org/bytedeco/tensorflowlite/" + platform + "/" + System.mapLibraryName("jnitensorflowlite");
        return TfliteEngine.class.getResource(library) != null
                ? tooOld(platform, System.getProperty("os.version"))
                : Optional.of("the tflite engine has no TensorFlow Lite library for " + platform);
    }

    /** Says so if a Mac's system is older than the library was built for. */
    static Optional<String> tooOld(String platform, String version) {
        int needed = platform.equals("macosx-arm64") ? 14 : 13;
        return platform.startsWith("macosx") && Integer.parseInt(version.replaceAll("\\D.*", "")) < needed
                ? Optional.of("the tflite engine needs macOS " + needed + " or later on this Mac, which has " + version)
                : Optional.empty();
    }

    @Override
    public Optional<String> objection(byte[] model) {
        return ModelFile.read(model, ModelFile::foreignOperators).map(names -> "the tflite engine lacks " + names);
    }

    @Override
    public TfliteRunner load(byte[] model) {
        unavailable().ifPresent(reason -> {
            throw new BadInputException(reason);
        });
        try {
            return new TfliteRunner(model);
        } catch (LinkageError e) {
            throw new BadInputException("the tflite engine could not start: " + e.getMessage()
                    + "; it unpacks its library into ~/.javacpp, which must be writable");
        }
    }
}
