package org.beatbench.installer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beatbench.app.Main;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;

/** Builds the app image, and from it a .tar.gz and a .deb, an .msi or a .dmg. The last two have never been made. */
public final class Packager {
    private static final String MODULES =
            "java.desktop,java.logging,java.management,java.naming,java.net.http,java.scripting,java.sql,"
                    + "jdk.charsets,jdk.crypto.ec,jdk.jfr,jdk.unsupported,jdk.zipfs";
    private static final String DESCRIPTION = "A workbench for ECG records and tiny arrhythmia detectors";
    private static final Map<String, String> FILE_TYPES =
            new TreeMap<>(Map.of("hea", "WFDB record", "edf", "EDF record", "bdf", "BDF record"));

    private final Platform platform = Platform.current();
    private final Path jars;
    private final Path out;
    private final Path work;
    private final String version;

    private Packager(Path jars, Path out, String version) {
        this.jars = jars;
        this.out = out;
        this.version = version;
        work = out.resolve("staging");
    }

    /** Takes the folder of the app's jars, the folder to write into, and the version. */
    public static void main(String[] arguments) throws IOException {
        try {
            new Packager(Path.of(arguments[0]), Path.of(arguments[1]), arguments[2]).build();
        } catch (BadInputException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(1);
        }
    }

    private void build() throws IOException {
        Path image = out.resolve(platform.imageName());
        Payload.delete(work);
        Payload.delete(image);
        Path input = Payload.gather(jars, work.resolve("app"), platform);
        Path icon = platform.icon(work);
        tool(
                "jpackage",
                "--type",
                "app-image",
                "--name",
                platform.appName(),
                "--app-version",
                platform.version(version),
                "--dest",
                out,
                "--input",
                input,
                "--main-jar",
                "workbench-app-" + version + ".jar",
                "--main-class",
                Main.class.getName(),
                "--runtime-image",
                runtime(),
                "--icon",
                icon,
                "--java-options",
                "-Dbeatbench.bundled=$APPDIR",
                platform == Platform.WINDOWS
                        ? List.of("--add-launcher", "beatbench-cli=" + file("cli.properties", "win-console=true\n"))
                        : List.of());
        if (platform == Platform.LINUX) {
            // A script takes the native launcher's place, since only it can keep a class archive in the user's cache.
            Payload.script("beatbench", image.resolve("bin/beatbench"));
            run(
                    "tar",
                    "-czf",
                    out.resolve("beatbench-" + version + "-linux-" + System.getProperty("os.arch") + ".tar.gz"),
                    "--owner=0",
                    "--group=0",
                    "-C",
                    out,
                    image.getFileName());
        }
        try {
            tool(
                    "jpackage",
                    "--type",
                    platform.packageType(),
                    "--name",
                    platform.appName(),
                    "--app-version",
                    platform.version(version),
                    "--dest",
                    out,
                    "--app-image",
                    image,
                    "--icon",
                    icon,
                    "--description",
                    DESCRIPTION,
                    "--vendor",
                    "Beatbench",
                    associations(icon),
                    ownOptions());
        } catch (BadInputException e) {
            throw new BadInputException("the app is ready in " + image + ", but the ." + platform.packageType()
                    + " could not be made; that needs " + platform.tools());
        }
        Payload.delete(work);
        System.out.println("The app image and its packages are in " + out);
    }

    /** It keeps the java command, which tries a stranger's model in a child process. */
    private Path runtime() throws IOException {
        Path runtime = work.resolve("runtime");
        tool(
                "jlink",
                "--add-modules",
                MODULES,
                "--strip-java-debug-attributes",
                "--no-header-files",
                "--no-man-pages",
                "--output",
                runtime);
        run(runtime.resolve("bin/java"), "-Xshare:dump", "-Xlog:disable");
        return runtime;
    }

    private List<Object> associations(Path icon) {
        return FILE_TYPES.entrySet().stream()
                .<Object>flatMap(type -> Stream.of(
                        "--file-associations",
                        file(
                                type.getKey() + ".properties",
                                "extension=%s\nmime-type=application/x-%s\ndescription=%s\nicon=%s\n"
                                        .formatted(
                                                type.getKey(),
                                                type.getKey(),
                                                type.getValue(),
                                                icon.toString().replace('\\', '/')))))
                .toList();
    }

    private List<Object> ownOptions() throws IOException {
        if (platform != Platform.LINUX) {
            return platform == Platform.WINDOWS
                    ? List.of(
                            "--win-menu",
                            "--win-per-user-install",
                            "--win-upgrade-uuid",
                            "6f1c2a54-8b0e-4f0b-9d53-3a7e5c1b9e42")
                    : List.of("--mac-package-identifier", "org.beatbench");
        }
        Path templates = work.resolve("templates");
        for (String name : List.of("beatbench.desktop", "postinst", "prerm")) {
            Payload.script(name, templates.resolve(name));
        }
        return List.of(
                "--resource-dir",
                templates,
                "--linux-shortcut",
                "--linux-app-category",
                "science",
                "--linux-deb-maintainer",
                "beatbench@localhost",
                "--linux-package-deps",
                "libgtk-3-0, libpangoft2-1.0-0, fonts-dejavu-core");
    }

    private Path file(String name, String text) {
        WholeFile.replace(work.resolve(name), text);
        return work.resolve(name);
    }

    private static List<String> words(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(one -> one instanceof List<?> several ? several.stream() : Stream.of(one))
                .map(String::valueOf)
                .toList();
    }

    private static void tool(String name, Object... arguments) throws IOException {
        run(Path.of(System.getProperty("java.home"), "bin", name), words(arguments));
    }

    private static void run(Object program, Object... arguments) throws IOException {
        if (new ProcessBuilder(words(program, words(arguments)))
                        .inheritIO()
                        .start()
                        .onExit()
                        .join()
                        .exitValue()
                != 0) {
            throw new BadInputException(program + " failed; packaging needs a full JDK, with its jmods folder");
        }
    }
}
