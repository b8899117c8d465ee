package perron.app.serve;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.app.view.Refusal;
import perron.app.view.Timeline;
import perron.core.scenario.Scenario;

/** The run that the server was started for. */
final class Runs {
    record Description(String name, String folder, String origin, @Nullable LocalDate date, @Nullable ZoneId timezone, String policy, long seed, Timeline timeline, List<String> forks) {}

    private final Served first;

    Runs(Served first) {
        this.first = first;
    }

    Served first() {
        return first;
    }

    Served fork(String id) {
        throw Refusal.missing("there is no fork \"" + id + "\"", "");
    }

    Description describe(Served run) {
        Scenario scenario = run.views().railway().scenario();
        return new Description(scenario.name(), run.folder().toString(), run.origin(), scenario.date(), scenario.timezone(), scenario.policy(), run.seed(), run.views().timeline(), List.of());
    }
}
