package perron.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.Account;
import perron.config.gtfs.GtfsImport;
import perron.config.scenario.ScenarioWriter;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Turn a GTFS feed into a scenario that you can edit. The track is inferred from the timetable.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  perron import feed.zip --date 2026-01-05 -o monday.yaml",
            "  perron import feed.zip --route-type tram --single-track Park:Zoo -o trams.json"
        })
final class ImportCommand implements Callable<Integer> {
    private record Imported(
            String file,
            @Nullable String earlierFile,
            String date,
            int days,
            int stations,
            int junctions,
            int lines,
            int trains,
            int journeys,
            Account account) {}

    @Parameters(index = "0", paramLabel = "FEED", description = "A GTFS feed, as a zip or a folder.")
    private Path path = Path.of("");

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description =
                    "The scenario to write: .yaml, or .json, which loads faster. A different file of that name is kept as a backup.")
    private Path file = Path.of("");

    @Option(
            names = "--days",
            paramLabel = "N",
            converter = RunCommand.DayCount.class,
            description = "How many service days, each by the feed's calendar. Default: 1.")
    private int days = 1;

    @Mixin
    private FeedOptions feed = new FeedOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() throws IOException {
        requireWritable();
        GtfsImport imported = feed.read(path, days, output::warn);
        Scenario scenario = imported.scenario();

        Path kept = write(scenario);
        if (output.wantsJson()) {
            output.json(new Imported(
                    file.toString(),
                    kept == null ? null : kept.toString(),
                    String.valueOf(scenario.date()),
                    days,
                    scenario.stations().size(),
                    scenario.junctions().size(),
                    scenario.lines().size(),
                    scenario.trains().size(),
                    scenario.trains().stream()
                            .mapToInt(train -> train.journeys().size())
                            .sum(),
                    imported.account()));
        } else {
            imported.account().lines().forEach(output::line);
            output.line("");
            output.line("Wrote " + file + (kept == null ? "" : ", and kept the earlier one as " + kept)
                    + ". Run it with: " + Shell.perron() + " run " + Shell.word(file));
        }
        return Exit.FINE;
    }

    private void requireWritable() {
        if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(json|ya?ml)") || Files.isDirectory(file)) {
            throw refusal("is not a name for a scenario file", "give one that ends in .yaml or .json");
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw refusal(
                    "cannot be written: " + folder + " is not a folder that you can write to",
                    "make it, or name another");
        }
    }

    private BadInputException refusal(String cause, String mend) {
        return new BadInputException(InputProblem.inFile(file.toString(), cause, mend));
    }

    /** The file appears whole or not at all. An earlier one may hold a person's edits, so it is moved, to where this returns. */
    private @Nullable Path write(Scenario scenario) throws IOException {
        Path draft = file.resolveSibling("." + ProcessHandle.current().pid() + "-" + file.getFileName());
        try {
            ScenarioWriter.write(scenario, draft);
            Path kept = null;
            if (Files.exists(file) && Files.mismatch(file, draft) >= 0) {
                kept = file.resolveSibling(file.getFileName() + ".bak");
                for (int number = 2; Files.exists(kept); number++) {
                    kept = file.resolveSibling(file.getFileName() + ".bak" + number);
                }
                Files.move(file, kept);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return kept;
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
