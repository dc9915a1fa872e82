package org.beatbench.signal.files.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.SavedText;

/** Reads a TensorFlow Lite model from a .tflite file or a C array, and knows the other forms that models come in. */
public final class ModelBytes {
    private static final int LIMIT_MEGABYTES = 64;
    /** The limit for a source file is higher, since an array takes about six characters for a byte. */
    private static final int SOURCE_LIMIT_MEGABYTES = 256;

    private static final Set<String> SOURCES = Set.of("h", "hpp", "hh", "c", "cc", "cpp", "cxx", "ino", "inc");
    private static final String CONVERT = "tf.lite.TFLiteConverter";
    private static final String KERAS =
            "is a Keras model, not a TensorFlow Lite one; convert it in Python with open('model.tflite', 'wb').write("
                    + CONVERT + ".from_keras_model(tf.keras.models.load_model(FILE)).convert())";
    private static final String TORCH =
            "is a PyTorch file, not a TensorFlow Lite model; convert the network with ai_edge_torch.convert(network.eval(), (example,)).export('model.tflite'), or by way of torch.onnx.export and onnx2tf";
    private static final String ONNX =
            "is an ONNX model, not a TensorFlow Lite one; convert it with 'onnx2tf -i FILE', which writes .tflite files";
    private static final Map<String, String> FOREIGN = Map.of(
            "h5",
            KERAS,
            "hdf5",
            KERAS,
            "keras",
            KERAS,
            "pt",
            TORCH,
            "pth",
            TORCH,
            "onnx",
            ONNX,
            "pb",
            "is a TensorFlow graph, not a TensorFlow Lite model; convert its folder with " + CONVERT
                    + ".from_saved_model(FOLDER).convert()");

    private ModelBytes() {}

    /** Whether the file's ending is that of a model, even of one that must be converted first. */
    public static boolean isModel(Path file) {
        String ending = FileNames.endingOf(file);
        return ending.equals("tflite")
                || ending.equals("lite")
                || SOURCES.contains(ending)
                || FOREIGN.containsKey(ending);
    }

    public static byte[] read(Path file) {
        String ending = FileNames.endingOf(file);
        if (FOREIGN.containsKey(ending) && Files.exists(file) && !isTflite(start(file))) {
            throw new BadInputException(file, FOREIGN.get(ending));
        }
        byte[] bytes =
                WholeFile.read(file, "a model", SOURCES.contains(ending) ? SOURCE_LIMIT_MEGABYTES : LIMIT_MEGABYTES);
        if (isTflite(bytes)) {
            return bytes;
        }
        if (SOURCES.contains(ending)) {
            return CArrays.model(file, SavedText.decode(bytes));
        }
        String start = new String(bytes, 0, Math.min(bytes.length, 256), StandardCharsets.ISO_8859_1);
        if (start.startsWith("version https://git-lfs")) {
            throw new BadInputException(
                    file, "is a Git LFS pointer, not the model; fetch the model with 'git lfs pull'");
        }
        if (start.startsWith("HDF", 1) || start.startsWith("PK")) {
            throw new BadInputException(file, start.contains("data.pkl") ? TORCH : KERAS);
        }
        return bytes;
    }

    static boolean isTflite(byte[] bytes) {
        return bytes.length >= 8 && new String(bytes, 4, 4, StandardCharsets.ISO_8859_1).equals("TFL3");
    }

    private static byte[] start(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(8);
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }
}
