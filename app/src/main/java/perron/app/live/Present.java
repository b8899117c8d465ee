package perron.app.live;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Objects;
import perron.core.scenario.Scenario;
import perron.core.time.Time;

/** The railway's own time at a moment of the real world. */
record Present(Scenario scenario, Instant now) {
    /** A railway that is further behind than this is not run up to date. */
    private static final int MOST_DAYS_BEHIND = 7;

    LocalDate date() {
        return LocalDate.ofInstant(now, zone());
    }

    /** By its dates if they are of these days; or else the next time that its clock shows the present time of day. */
    Time after(Time reached) {
        LocalDate first = scenario.date();
        if (first != null) {
            // A service day starts twelve hours before its noon, also when the clocks change.
            long elapsedS = Duration.between(
                            first.atTime(LocalTime.NOON)
                                    .atZone(zone())
                                    .minusHours(12)
                                    .toInstant(),
                            now)
                    .toSeconds();
            if (elapsedS >= reached.seconds()
                    && elapsedS <= reached.plus(MOST_DAYS_BEHIND * Time.DAY).seconds()) {
                return new Time((int) elapsedS);
            }
        }
        return reached.plus(
                Math.floorMod(LocalTime.ofInstant(now, zone()).toSecondOfDay() - reached.seconds(), Time.DAY));
    }

    private ZoneId zone() {
        return Objects.requireNonNullElseGet(scenario.timezone(), ZoneId::systemDefault);
    }
}
