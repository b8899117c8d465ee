package perron.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.actors.Stage;
import perron.actors.Start;
import perron.app.input.DayCount;
import perron.app.input.Input;
import perron.app.run.Destination;
import perron.app.run.JournalOption;
import perron.app.run.Playing;
import perron.app.run.Run;
import perron.app.terminal.Output;
import perron.app.terminal.Within;
import perron.config.scenario.FaultFile;
import perron.core.demand.Flow;
import perron.core.history.Observer;
import perron.core.run.Simulation;
import perron.core.scenario.Railway;
import perron.core.scenario.Scenario;
import perron.core.scenario.Suggestion;
import perron.core.signalling.Policy;
import perron.core.signalling.StandardPolicy;
import perron.persistence.journal.Inputs;
import perron.persistence.journal.Journal;
import perron.persistence.journal.Label;
import perron.persistence.journal.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "run",
        description = "Simulate a scenario or a GTFS feed, and record it as a run.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  perron run config/examples/regional.yaml",
            "  perron run feed.zip --date 2026-01-05 --passengers 1000 -o runs/monday"
        })
final class RunCommand implements Callable<Integer> {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "RUN",
            description = "A new or empty folder for the run. Default: a new one under runs/.")
    private @Nullable Path folder;

    @Option(
            names = "--days",
            paramLabel = "N",
            converter = DayCount.class,
            description = "How many service days. Default: 1.")
    private int days = 1;

    @Option(
            names = "--passengers",
            paramLabel = "N",
            converter = PassengerCount.class,
            description = "Draw this many passengers over the whole run, in place of the scenario's own.")
    private @Nullable Integer passengers;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all that is drawn at random. Default: 1.")
    private long seed = 1;

    @Option(names = "--faults", paramLabel = "FILE", description = "Faults to add to the scenario's, in YAML or JSON.")
    private @Nullable Path faults;

    @Option(
            names = "--policy",
            paramLabel = "POLICY",
            converter = PolicyName.class,
            description = "fixed-block, moving-block or road. Default: the scenario's, else fixed-block.")
    private @Nullable StandardPolicy policy;

    @Mixin
    private Input input = new Input();

    @Mixin
    private JournalOption journalOption = new JournalOption();

    @Mixin
    private Playing playing = new Playing();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() {
        Destination.check(folder);
        try (Stage stage = playing.boot()) {
            Scenario scenario = scenario();
            Simulation simulation = Run.simulation(new Railway(scenario), seed);
            Destination destination = Destination.of(folder, input.path());
            Playing.Opening opening = new Playing.Opening() {
                @Override
                public Journal open(Observer observer) {
                    Label label = journalOption.label(destination.folder(), input.path() + " with seed " + seed);
                    return Journal.create(
                            new RunFolder(destination.folder()), label, new Inputs(scenario, seed), observer);
                }

                @Override
                public Start start(Journal journal, Observer observer) {
                    return Start.of(simulation);
                }
            };
            return playing.play(stage, simulation, destination, opening, output);
        }
    }

    private Scenario scenario() {
        Scenario scenario = input.read(days, output::warn).railway().scenario();
        if (policy != null) {
            scenario = scenario.withPolicy(policy.label());
        }
        if (passengers != null) {
            List<Flow> flows = passengers == 0 ? List.of() : List.of(new Flow(null, null, null, null, passengers));
            scenario = scenario.withTravellers(List.of(), flows, scenario.goods());
        }
        if (faults != null) {
            scenario = scenario.plusFaults(FaultFile.read(faults, scenario, output::warn));
        }
        return scenario;
    }

    static final class PassengerCount extends Within {
        PassengerCount() {
            super(0, 100_000_000);
        }
    }

    static final class PolicyName implements ITypeConverter<StandardPolicy> {
        @Override
        public StandardPolicy convert(String text) {
            List<String> known =
                    Stream.of(StandardPolicy.values()).map(Policy::label).toList();
            return StandardPolicy.named(text)
                    .orElseThrow(() -> new TypeConversionException(
                            "there is no policy '" + text + "'; " + Suggestion.of(text, known)));
        }
    }
}
