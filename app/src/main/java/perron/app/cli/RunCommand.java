package perron.app.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import perron.actors.Stage;
import perron.app.input.DayCount;
import perron.app.input.Input;
import perron.app.input.RunOptions;
import perron.app.run.Destination;
import perron.app.run.JournalOption;
import perron.app.run.Playing;
import perron.app.terminal.Output;
import perron.persistence.journal.Inputs;
import perron.persistence.journal.Label;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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

    @Mixin
    private RunOptions options = new RunOptions();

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
            Inputs inputs = options.inputs(input.railway(days, output::warn), false, output::warn);
            Destination destination = Destination.of(folder, input.path());
            Label label = journalOption.label(destination.folder(), input.path() + " with seed " + inputs.seed());
            return playing.begin(stage, inputs, label, destination, output);
        }
    }
}
