package perron.app.realtime;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import perron.core.scenario.Scenario;
import perron.core.time.Time;

/** Where a run's times lie on the calendar. */
record ServiceDays(LocalDate first, ZoneId zone) {
    /** A scenario with no date is put on a Monday, and one with no zone in UTC. */
    private static final LocalDate UNDATED = LocalDate.of(2001, 1, 1);

    static ServiceDays of(Scenario scenario) {
        return new ServiceDays(
                Objects.requireNonNullElse(scenario.date(), UNDATED),
                Objects.requireNonNullElse(scenario.timezone(), ZoneOffset.UTC));
    }

    /** In POSIX time. A service day starts twelve hours before its noon, which is not midnight when the clocks change. */
    long instant(Time time) {
        return first.atTime(LocalTime.NOON).atZone(zone).minusHours(12).toEpochSecond() + time.seconds();
    }

    /** @param day from 0 */
    String date(int day) {
        return first.plusDays(day).format(DateTimeFormatter.BASIC_ISO_DATE);
    }
}
