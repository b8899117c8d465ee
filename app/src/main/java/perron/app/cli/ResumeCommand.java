package perron.app.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import perron.actors.Stage;
import perron.actors.Start;
import perron.app.run.Destination;
import perron.app.run.Playing;
import perron.app.run.Report;
import perron.app.run.Run;
import perron.app.terminal.Output;
import perron.config.text.BadInputException;
import perron.core.run.Simulation;
import perron.core.time.Time;
import perron.persistence.journal.Inputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        description = {
            "Finish a run that was interrupted.",
            "After Ctrl-C, a kill or a full disk it carries on from its last cut, and ends with the same events and summary as if nothing had happened.",
            "A live run has no end, and is carried on flat out to the end of its day."
        })
final class ResumeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RUN", description = "The run's folder.")
    private Path folder = Path.of("");

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "Stop at the end of this second, and sum up the run so far.")
    private @Nullable Time until;

    @Mixin
    private Playing playing = new Playing();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() {
        try (Stage stage = playing.boot()) {
            Simulation simulation;
            Inputs inputs;
            try (Run run = Run.open(folder)) {
                if (run.finished()) {
                    output.err().println(folder + " is finished already.");
                    return new Report(run.railway(), run.latestSummary(), Destination.of(folder)).print(output);
                }
                run.requireSameRules();
                inputs = run.inputs();
                simulation = run.simulation();
            }
            return playing.resume(stage, folder, inputs, simulation, reached -> last(inputs, reached), output);
        }
    }

    private Time last(Inputs inputs, Time reached) {
        if (until == null) {
            return inputs.endless() ? reached.plus(1).endOfDay() : Start.UNBOUNDED;
        }
        if (!until.isAfter(reached)) {
            throw new BadInputException(
                    folder.toString(), "has got as far as " + reached + " already", "give a later --until");
        }
        return until;
    }
}
