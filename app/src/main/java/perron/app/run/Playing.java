package perron.app.run;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import perron.actors.Outcome;
import perron.actors.Stage;
import perron.actors.Start;
import perron.app.terminal.Exit;
import perron.app.terminal.Interruption;
import perron.app.terminal.Output;
import perron.app.terminal.Shell;
import perron.app.terminal.Within;
import perron.core.history.Observer;
import perron.core.run.Simulation;
import perron.core.time.Time;
import perron.persistence.journal.Inputs;
import perron.persistence.journal.Journal;
import perron.persistence.journal.Label;
import perron.persistence.journal.RunException;
import perron.persistence.journal.RunFolder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run}, {@code resume} and {@code fork} share: playing a run on the actors, to its end or to Ctrl-C. */
public final class Playing {
    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Threads.class,
            description = "Threads for the actors; the events are the same with any number. Default: ${DEFAULT-VALUE}.")
    private int threads = Stage.DEFAULT_THREADS;

    @Option(
            names = "--chaos",
            paramLabel = "SEED",
            description =
                    "Test Perron itself: crash actors, fail writes, and drop, repeat and delay messages. The events stay the same.")
    private @Nullable Long chaos;

    @Mixin
    private NodeOptions cluster = new NodeOptions();

    /** Where a run that has no end of its own is to stop. */
    private Time horizon = Start.UNBOUNDED;

    /** How a command gets its journal, and the past that the run carries on from. */
    public interface Opening {
        Journal open(Observer observer);

        /** Whatever past it has not shown to the journal's observer, it has the chronicle catch up with. */
        Start start(Journal journal, Chronicle chronicle);

        default boolean live() {
            return false;
        }
    }

    static final class Threads extends Within {
        Threads() {
            super(1, 256);
        }
    }

    /** Comes first, so that the actor system boots while the input is read. */
    public Stage boot() {
        return new Stage(threads, Map.of(), cluster.troupe());
    }

    /** Plays a new run from its start. */
    public int begin(Stage stage, Inputs inputs, Label label, Destination destination, Output output) {
        Simulation simulation = Run.simulation(inputs.railway(), inputs.seed());
        Opening opening = new Opening() {
            @Override
            public Journal open(Observer observer) {
                return Journal.create(new RunFolder(destination.folder()), label, inputs, observer);
            }

            @Override
            public Start start(Journal journal, Chronicle chronicle) {
                return Start.of(simulation);
            }
        };
        return play(stage, simulation, destination, opening, output);
    }

    public int play(Stage stage, Simulation simulation, Destination destination, Opening opening, Output output) {
        Chronicle chronicle = new Chronicle(simulation.railway(), opening.live());
        Interruption interruption = new Interruption(stage::stop);
        try {
            Outcome outcome;
            try (Progress progress = Progress.onTerminal(simulation.railway(), output)) {
                chronicle.subscribe((time, events) -> progress.second(time, events));
                outcome = journalled(stage, simulation, destination.folder(), opening, chronicle);
            }
            if (!outcome.cut().finished() && outcome.cut().time().isBefore(horizon)) {
                output.err()
                        .println("Stopped at " + outcome.cut().time() + ". To carry on: "
                                + resume(destination.folder()));
                return Exit.MACHINE;
            }
            return new Report(simulation.railway(), chronicle.read(summary -> summary), destination)
                    .with(chaos == null ? null : outcome.injected())
                    .print(output);
        } finally {
            output.out().flush();
            interruption.close();
        }
    }

    private Outcome journalled(Stage stage, Simulation simulation, Path folder, Opening opening, Chronicle chronicle) {
        stage.awaitReady();
        Journal journal = opening.open(chronicle);
        try (journal) {
            Start start = opening.start(journal, chronicle);
            horizon = start.horizon();
            chronicle.subscribe((time, events) -> {
                if (!time.isBefore(start.horizon())) {
                    stage.stop();
                }
            });
            return stage.play(simulation, start, journal, chaos);
        } catch (RunException e) {
            throw e.kind() == RunException.Kind.MACHINE
                    ? e.withMend("nothing is lost: once that is put right, " + resume(folder))
                    : e;
        }
    }

    private static String resume(Path folder) {
        return Shell.perron() + " resume " + Shell.word(folder);
    }
}
