package perron.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import perron.actors.Stage;
import perron.actors.Start;
import perron.app.run.Chronicle;
import perron.app.run.Destination;
import perron.app.run.JournalOption;
import perron.app.run.Playing;
import perron.app.run.Run;
import perron.app.terminal.Output;
import perron.config.scenario.FaultFile;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.fault.Fault;
import perron.core.fault.Faults;
import perron.core.history.Observer;
import perron.core.run.Simulation;
import perron.core.scenario.Railway;
import perron.core.time.Time;
import perron.persistence.journal.Inputs;
import perron.persistence.journal.Journal;
import perron.persistence.journal.Label;
import perron.persistence.journal.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fork",
        description = {
            "Give a run's past another future.",
            "The new run has the events before TIME and goes on from there with more faults. The original is only read.",
            "Of a live run it keeps the commands from before TIME, and goes as far as the original has, or to the end of that day."
        },
        footerHeading = "%nExample:%n",
        footer = "  perron fork runs/monday --at 08:00 --faults closure.yaml -o runs/closed")
final class ForkCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RUN", description = "The run to branch from.")
    private Path original = Path.of("");

    @Option(
            names = "--at",
            required = true,
            paramLabel = "TIME",
            description = "The first moment that may differ, as 08:00.")
    private Time at = Time.ZERO;

    @Option(names = "--faults", paramLabel = "FILE", description = "Faults to add, none of which begins before TIME.")
    private @Nullable Path faults;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "RUN2",
            description = "A new or empty folder for the fork. Default: a new one under runs/.")
    private @Nullable Path folder;

    @Mixin
    private JournalOption journalOption = new JournalOption();

    @Mixin
    private Playing playing = new Playing();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() {
        Destination.check(folder);
        try (Stage stage = playing.boot();
                Run run = Run.open(original, output)) {
            run.journal().mustHold(at.plus(-1));
            Inputs inputs = run.inputs()
                    .forkedAt(
                            at,
                            added(run.inputs().forkedAt(at, List.of(), false).railway()),
                            false);
            Simulation simulation = Run.simulation(inputs.railway(), inputs.seed());
            Destination destination = Destination.of(folder, original);
            Playing.Opening opening = new Playing.Opening() {
                @Override
                public Journal open(Observer observer) {
                    Label label = journalOption.label(destination.folder(), "a fork of " + original + " at " + at);
                    return Journal.create(new RunFolder(destination.folder()), label, inputs, observer);
                }

                @Override
                public Start start(Journal journal, Chronicle chronicle) {
                    Time last = inputs.endless() ? Time.max(run.reached(), at.endOfDay()) : Start.UNBOUNDED;
                    return Start.forking(run.journal(), at, simulation, Simulation.RULES, journal)
                            .until(last);
                }

                @Override
                public boolean live() {
                    return inputs.live();
                }
            };
            return playing.play(stage, simulation, destination, opening, output);
        }
    }

    private List<Fault> added(Railway railway) {
        if (faults == null) {
            return List.of();
        }
        List<Fault> added = FaultFile.read(faults, railway, output::warn);
        List<InputProblem> early = new ArrayList<>();
        for (Fault fault : added) {
            Time begins = Faults.begins(fault, railway.rota());
            if (begins.isBefore(at)) {
                early.add(InputProblem.inFile(
                        faults.toString(),
                        "fault " + fault.id() + " begins at " + begins + ", before the fork at " + at
                                + ", and the past cannot change",
                        "fork at " + begins + " or earlier"));
            }
        }
        if (!early.isEmpty()) {
            throw new BadInputException(early);
        }
        return added;
    }
}
