package perron.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import perron.actors.Stage;
import perron.actors.Start;
import perron.app.run.NewRun;
import perron.app.run.Playing;
import perron.app.run.Run;
import perron.app.terminal.Output;
import perron.config.scenario.FaultFile;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.fault.Fault;
import perron.core.fault.Faults;
import perron.core.run.Simulation;
import perron.core.scenario.Railway;
import perron.core.time.Time;
import perron.persistence.journal.Inputs;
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

    @Mixin
    private NewRun newRun = new NewRun();

    @Mixin
    private Playing playing = new Playing();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() {
        newRun.requireVacant();
        try (Stage stage = playing.boot();
                Run run = Run.open(original, output)) {
            run.journal().mustHold(at.plus(-1));
            Railway past = run.inputs().forkedAt(at, List.of(), false).railway();
            Inputs inputs = run.inputs().forkedAt(at, added(past), false);
            Time last = inputs.endless() ? Time.max(run.reached(), at.endOfDay()) : Start.UNBOUNDED;
            return playing.begin(
                    stage,
                    newRun.site(original, "a fork of " + original + " at " + at),
                    inputs,
                    (simulation, journal) -> Start.forking(run.journal(), at, simulation, Simulation.RULES, journal)
                            .until(last),
                    output);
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
