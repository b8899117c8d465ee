package perron.app.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import perron.app.run.Run;
import perron.config.scenario.ScenarioFile;
import perron.core.demand.Flow;
import perron.core.fault.Command;
import perron.core.id.PlaceId;
import perron.core.run.Simulation;
import perron.core.scenario.Days;
import perron.core.scenario.Scenario;
import perron.core.time.Time;
import perron.persistence.journal.Inputs;
import perron.persistence.journal.Label;

/** Live runs of the example railway, for tests. */
public final class Lives {
    static final Path EXAMPLE = Path.of("../config/examples/regional.yaml");
    static final Settings PAUSED = Settings.paused(1);

    private Lives() {}

    static Inputs inputs(int days) {
        Scenario scenario = ScenarioFile.read(EXAMPLE, warning -> {}).railway().scenario();
        // Two trains, so that a day is soon over.
        Scenario small = scenario.withTrains(scenario.trains().subList(0, 2))
                .withTravellers(List.of(), List.of(new Flow(null, null, null, null, 40)), List.of());
        return new Inputs(small, 1, 1, days, List.of(), true, List.of());
    }

    static LiveRun begin(Path folder, int days, Settings settings) {
        LiveRun live = LiveRun.begin(folder, new Label(Simulation.RULES, "a test"), inputs(days), settings);
        live.settled().join();
        return live;
    }

    static LiveRun carryOn(Path folder, Settings settings) {
        try (Run run = Run.open(folder)) {
            return LiveRun.carryOn(run, settings);
        }
    }

    static void stepTo(LiveRun live, String time) {
        assertThat(live.step(Time.of(time).since(live.status().time())).join()).isEqualTo(Time.of(time));
    }

    /** A fault on a line in the middle of the first train's way. */
    static String closure(LiveRun live, String more) {
        List<PlaceId> route =
                live.railway().trains().get(0).journeys().get(0).route().places();
        return "{kind: line-closure, between: [" + route.get(0) + ", " + route.get(route.size() - 1) + "]" + more + "}";
    }

    /** Injects a fault, says so, and waits to be killed. */
    public static void main(String[] args) throws InterruptedException {
        LiveRun live = begin(Path.of(args[0]), Days.MOST, PAUSED);
        stepTo(live, "07:00");
        Command.Inject command =
                live.inject(closure(live, ", id: shut, until: '07:40'")).join();
        System.out.println("acknowledged " + command.at());
        new CountDownLatch(1).await();
    }
}
