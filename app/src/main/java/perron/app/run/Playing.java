package perron.app.run;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import perron.actors.Outcome;
import perron.actors.Stage;
import perron.actors.Start;
import perron.app.terminal.Exit;
import perron.app.terminal.Interruption;
import perron.app.terminal.Output;
import perron.app.terminal.Shell;
import perron.app.terminal.Threads;
import perron.core.run.Simulation;
import perron.core.time.Time;
import perron.persistence.journal.Cut;
import perron.persistence.journal.Inputs;
import perron.persistence.journal.Journal;
import perron.persistence.journal.RecordedRun;
import perron.persistence.journal.RunException;
import perron.persistence.journal.RunFolder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run}, {@code resume}, {@code fork} and {@code reproduce} share: playing a run on the actors, to its end or to Ctrl-C. */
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

    /** How a command gets its journal, and then the past that the run carries on from. */
    private record Opening(Function<Chronicle, Journal> journal, BiFunction<Journal, Chronicle, Start> start) {}

    /** @param interrupted whether it stopped short of both its end and its horizon */
    private record Played(Outcome outcome, boolean interrupted) {}

    /** Comes first, so that the actor system boots while the input is read. */
    public Stage boot() {
        return new Stage(threads, Map.of(), cluster.troupe());
    }

    /** Plays a new run from its start. */
    public int begin(Stage stage, NewRun.Site site, Inputs inputs, Output output) {
        return begin(stage, site, inputs, (simulation, journal) -> Start.of(simulation), output);
    }

    /** @param past writes what the new run inherits into its journal, and says where it carries on */
    public int begin(
            Stage stage, NewRun.Site site, Inputs inputs, BiFunction<Simulation, Journal, Start> past, Output output) {
        Simulation simulation = Run.simulation(inputs.railway(), inputs.seed());
        RunFolder folder = new RunFolder(site.destination().folder());
        Opening opening = new Opening(
                chronicle -> Journal.create(folder, site.label(), inputs, chronicle),
                (journal, chronicle) -> past.apply(simulation, journal));
        return play(stage, simulation, inputs.live(), site.destination(), opening, output);
    }

    /** @param horizon gives the last second to be played, from the last that has been */
    public int resume(
            Stage stage,
            Path folder,
            Inputs inputs,
            Simulation simulation,
            UnaryOperator<Time> horizon,
            Output output) {
        Opening opening =
                new Opening(chronicle -> Journal.reopen(new RunFolder(folder), chronicle), (journal, chronicle) -> {
                    // The run is read afresh: until the journal was ours, another writer could add to it.
                    try (RecordedRun past = RecordedRun.open(new RunFolder(folder))) {
                        Run.requireUnchanged(folder, inputs, past);
                        Time last = horizon.apply(past.lastCut().map(Cut::time).orElse(Time.ZERO));
                        chronicle.catchUp(past);
                        return Start.resuming(past, simulation, Simulation.RULES)
                                .until(last);
                    }
                });
        return play(stage, simulation, inputs.live(), Destination.of(folder), opening, output);
    }

    private int play(
            Stage stage, Simulation simulation, boolean live, Destination destination, Opening opening, Output output) {
        Chronicle chronicle = new Chronicle(simulation.railway(), live);
        Interruption interruption = new Interruption(stage::stop);
        try {
            Played played;
            try (Progress progress = Progress.onTerminal(simulation.railway(), output)) {
                chronicle.subscribe((time, events) -> progress.second(time, events));
                played = journalled(stage, simulation, destination.folder(), opening, chronicle);
            }
            Outcome outcome = played.outcome();
            if (played.interrupted()) {
                output.err()
                        .println("Stopped at " + outcome.cut().time() + ". To carry on: "
                                + resumeCommand(destination.folder()));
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

    private Played journalled(Stage stage, Simulation simulation, Path folder, Opening opening, Chronicle chronicle) {
        stage.awaitReady();
        Journal journal = opening.journal().apply(chronicle);
        try (journal) {
            Start start = opening.start().apply(journal, chronicle);
            chronicle.subscribe((time, events) -> {
                if (!time.isBefore(start.horizon())) {
                    stage.stop();
                }
            });
            Outcome outcome = stage.play(simulation, start, journal, chaos);
            return new Played(
                    outcome, !outcome.cut().finished() && outcome.cut().time().isBefore(start.horizon()));
        } catch (RunException e) {
            throw e.kind() == RunException.Kind.MACHINE
                    ? e.withMend("nothing is lost: once that is put right, " + resumeCommand(folder))
                    : e;
        }
    }

    private static String resumeCommand(Path folder) {
        return Shell.perron() + " resume " + Shell.word(folder);
    }
}
