package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.glass.ui.Application;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.ScrollEvent;
import org.beatbench.app.paper.model.Notches;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.study.exchange.ReviewCsv;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What differs between a PC and a Mac, as far as it can be tried without either's screen. */
class SystemsTest {
    /** What each system takes for itself, or has no key for. */
    private static final Map<Keyboard, List<String>> UNUSABLE = Map.of(
            Keyboard.PC,
            List.of("Alt+F4", "Alt+Tab", "Shortcut+Esc", "Shortcut+Shift+Esc", "Shortcut+Shift+U"),
            Keyboard.MAC,
            List.of(
                    "Insert",
                    "Delete",
                    "Shortcut+Shift+Delete",
                    "Shortcut+Shift+Q",
                    "Shortcut+M",
                    "Shortcut+H",
                    "Shortcut+Space",
                    "Shortcut+Tab",
                    "Shortcut+Shift+3",
                    "Shortcut+Shift+4",
                    "Shortcut+Shift+5",
                    "Shortcut+F5",
                    "F11"));

    @TempDir
    Path home;

    @AfterEach
    void useThisSystemsKeys() {
        System.clearProperty(Keyboard.PROPERTY);
    }

    private static Stream<KeyCombination> keys(List<? extends MenuItem> items) {
        return items.stream()
                .flatMap(item ->
                        item instanceof Menu menu ? keys(menu.getItems()) : Stream.ofNullable(item.getAccelerator()));
    }

    /** The key map itself refuses two actions with one key, so the window would not start with such a pair. */
    @ParameterizedTest
    @EnumSource
    void everyKeyExistsAndIsNotTheSystemsOwn(Keyboard keyboard) throws Exception {
        System.setProperty(Keyboard.PROPERTY, keyboard.name());
        try (Bench bench =
                new Bench(home, Scripted.record(home, "r", "NVNNNNNNNNNN").path())) {
            assertThat(Bench.onFx(() -> keys(bench.lookup(".menu-bar")
                                    .<MenuBar>query()
                                    .getMenus())
                            .toList()))
                    .hasSizeGreaterThan(100)
                    .doesNotContainAnyElementsOf(UNUSABLE.get(keyboard).stream()
                            .map(KeyCombination::keyCombination)
                            .toList());
        }
    }

    @Test
    void onAMacTheKeyMarkedDeleteSaysNoBeatAndWithCmdTakesThatBack() throws Exception {
        System.setProperty(Keyboard.PROPERTY, "MAC");
        try (Bench bench =
                new Bench(home, Scripted.record(home, "r", "NVNNNNNNNNNN").path())) {
            long beat = bench.keys(KeyCode.RIGHT).selected();
            bench.keys(KeyCode.BACK_SPACE);
            assertThat(ReviewCsv.text(bench.studyLog())).contains("," + beat + ",", "delete");

            bench.run(() -> bench.parts.shared().selection().select(beat)).keys(KeyCode.SHORTCUT, KeyCode.BACK_SPACE);
            assertThat(ReviewCsv.text(bench.studyLog())).hasLineCount(1);
            assertThat(Stream.of("Shortcut+L", "Backspace", "Delete").map(Keyboard::name))
                    .containsExactly("Cmd+L", "Cmd+Delete", "Delete");
        }
    }

    /** Ctrl+C in a terminal is the same everywhere. */
    @Test
    void noTextNamesAKeyWithoutAskingTheKeyboard() throws IOException {
        try (Stream<Path> files = Files.walk(TestData.root())) {
            for (Path file : files.filter(
                            path -> path.toString().replace('\\', '/').matches(".*/src/main/.*\\.java"))
                    .filter(path -> !path.endsWith("Keyboard.java"))
                    .toList()) {
                assertThat(Files.readAllLines(file))
                        .as("%s", file)
                        .noneMatch(line -> line.matches("[^/*]*\".*(Ctrl(?!\\+C\\b)| Backspace| Insert\\b).*\".*"));
            }
        }
    }

    @Test
    void aFileThatMacOsSendsAsAnEventIsOpened() throws Exception {
        String[] files = {Scripted.record(home, "second", "NVNNNNNNNNNN").path().toString(), "no such file"};
        try (Bench bench =
                new Bench(home, Scripted.record(home, "first", "NNNNNNNNNNNN").path())) {
            bench.run(() -> Application.GetApplication().getEventHandler().handleOpenFilesAction(null, 0, files));

            assertThat(bench.title()).startsWith("second");
            assertThat(bench.notices()).noneMatch(notice -> notice.contains("no such"));
        }
    }

    private static ScrollEvent scroll(double pixels, double total, boolean inertia) {
        return new ScrollEvent(
                ScrollEvent.SCROLL,
                0,
                0,
                0,
                0,
                false,
                false,
                false,
                false,
                false,
                inertia,
                0,
                pixels,
                0,
                total,
                ScrollEvent.HorizontalTextScrollUnits.NONE,
                0,
                ScrollEvent.VerticalTextScrollUnits.NONE,
                0,
                0,
                null);
    }

    @Test
    void aNotchOfTheWheelIsOneStepAndASwipeOfAHundredEventsIsAFew() {
        Notches notches = new Notches();

        assertThat(DoubleStream.of(40, -40, 120, -20).mapToInt(pixels -> notches.of(scroll(pixels, 0, false))))
                .containsExactly(1, -1, 1, -1);
        assertThat(IntStream.rangeClosed(1, 100)
                        .map(count -> notches.of(scroll(-3, -3.0 * count, count > 80)))
                        .sum())
                .isEqualTo(-4);
    }
}
