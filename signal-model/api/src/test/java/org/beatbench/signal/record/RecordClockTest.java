package org.beatbench.signal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordClockTest {
    @Test
    void aTimeOfDayIsReadAsItIsShownAcrossMidnightAndDays() {
        RecordClock clock = new RecordClock(22.5 * 3600);
        assertThat(clock.format(5400.25, 2)).isEqualTo("00:00:00.25 +1d");
        assertThat(clock.format(90_000, 0)).isEqualTo("23:30:00 +1d");
        new Random(2)
                .ints(500, 0, 3 * 864_000)
                .forEach(tenths -> assertThat(
                                clock.parse(clock.format(tenths / 10.0, 1), 250).orElseThrow())
                        .isCloseTo(tenths / 10.0, within(1e-6)));
        assertThat(Stream.of("23:00", "+2:30", "150", "s500")
                        .map(text -> clock.parse(text, 250).orElseThrow()))
                .containsExactly(1800.0, 150.0, 150.0, 2.0);
        assertThat(clock.parse("25:00", 250)).isEmpty();
    }

    @Test
    void theDaysAreThoseOfTheCalendar() {
        LocalDateTime start = LocalDateTime.parse("2020-03-24T09:30");
        RecordClock clock = new RecordClock(start.toLocalTime().toSecondOfDay());

        new Random(3).ints(500, 0, 5 * 86_400).forEach(seconds -> {
            LocalDateTime then = start.plusSeconds(seconds);
            int days = then.getDayOfMonth() - 24;
            assertThat(clock.format(seconds, 0))
                    .isEqualTo("%tT".formatted(then) + (days == 0 ? "" : " +" + days + "d"));
        });
        assertThat(clock.format(14.5 * 3600 - 0.2, 0)).isEqualTo("00:00:00 +1d");
        assertThat(Stream.of("00:59", "00:59 +1d", "00:59 +2d")
                        .map(text -> clock.parse(text, 250).orElseThrow() / 60))
                .containsExactly(929.0, 929.0, 2369.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "69 M 1085 1629 x1|69 M",
                "<age>: 59 <sex>: M <diagnoses> Acute MI|59 M",
                "age: 81;sex: female|81 F",
                "-1 M 1085 1629 x1|''",
                "Dosage: 30 mg;age: n/a|''"
            })
    void ageAndSexAreTakenOnlyWhereAHeaderGivesThem(String comments, String expected) {
        assertThat(Subject.of(List.of(comments.split(";", -1)))).isEqualTo(expected);
    }

    @Test
    void aLongRecordHasTheDaysOfItsClockAndItsMidnightsAreNamed() {
        RecordClock clock = new RecordClock(9.5 * 3600, Optional.of(LocalDate.of(2026, 2, 27)));

        assertThat(clock.days(30 * 3600)).containsExactly(new RecordClock.Day(0, 30 * 3600, ""));
        assertThat(clock.days(48 * 3600))
                .containsExactly(
                        new RecordClock.Day(0, 14.5 * 3600, "27 Feb"),
                        new RecordClock.Day(14.5 * 3600, 38.5 * 3600, "28 Feb +1d"),
                        new RecordClock.Day(38.5 * 3600, 48 * 3600, "1 Mar +2d"));
        assertThat(RecordClock.ELAPSED.days(48 * 3600))
                .map(RecordClock.Day::title)
                .containsExactly("Start", "+1d");
        assertThat(Stream.of(14.5, 26.5).map(hours -> clock.tick(3600 * hours, 43_200)))
                .containsExactly("28 Feb +1d", "12:00:00");
    }
}
