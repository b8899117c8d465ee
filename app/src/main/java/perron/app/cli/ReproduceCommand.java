package perron.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import perron.app.batch.RunPlayer;
import perron.app.cli.options.NewRunOptions;
import perron.app.cli.options.OutputOptions;
import perron.app.cli.options.PlayerOptions;
import perron.app.experiment.ExperimentFolder;
import perron.app.run.NewRun;
import perron.config.text.BadInputException;
import perron.core.analysis.experiment.Experiment;
import perron.core.analysis.experiment.Sweep;
import perron.core.analysis.experiment.Trial;
import perron.core.analysis.experiment.Trials;
import perron.core.analysis.experiment.Variant;
import perron.core.behaviour.run.Simulation;
import perron.core.railway.id.PlaceId;
import perron.core.railway.scenario.SpellingSuggestion;
import perron.persistence.journal.RunInputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Record one random day (a replication) of an experiment as a full run, with the same events.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  perron reproduce runs/study 17 --variant today -o runs/day-17",
            "  perron reproduce runs/study 1 --closed KM"
        })
final class ReproduceCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DIR", description = "The experiment's folder. It need not be finished.")
    private Path path = Path.of("");

    @Parameters(index = "1", paramLabel = "REPLICATION", description = "Its number, as in replications.csv.")
    private int replication;

    @Option(
            names = "--variant",
            paramLabel = "ID",
            description = "The variant, as in replications.csv. Default: the first.")
    private @Nullable String variant;

    @Option(
            names = "--closed",
            paramLabel = "ID",
            description = "For a day of the sweep of closures: the line or station that was closed.")
    private @Nullable String closed;

    @Mixin
    private NewRunOptions newRun = new NewRunOptions();

    @Mixin
    private PlayerOptions playerOptions = new PlayerOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() throws IOException {
        newRun.requireVacant();
        ExperimentFolder.Stored stored = new ExperimentFolder(path).read();
        Experiment experiment = stored.experiment();
        Trial trial = trial(experiment);
        if (stored.rules() != Simulation.RULES) {
            output.warn(path + " was made under other rules. The faults will be the same, but the digest may not");
        }
        try (RunPlayer player = playerOptions.boot(output)) {
            Trials.Day day = new Trials(experiment).day(trial);
            NewRun run = newRun.create(Path.of("replication"), experiment.describe(trial) + " in " + path);
            return player.begin(run, new RunInputs(day.scenario(), day.seed()));
        }
    }

    private Trial trial(Experiment experiment) {
        List<String> variants = experiment.variants().stream().map(Variant::id).toList();
        int chosen = variant == null ? 0 : find("variant", variant, variants);
        if (closed == null || closed.isEmpty()) {
            return new Trial(upTo(experiment.replications(), "the experiment"), chosen, null);
        }
        Sweep sweep = experiment.sweep();
        if (sweep == null) {
            throw refusal("has no sweep", "leave out --closed");
        }
        if (chosen > 0) {
            throw refusal("sweeps only its first variant, " + variants.get(0), "leave out --variant");
        }
        int place = find(
                "closure of",
                closed,
                sweep.places().stream().map(PlaceId::value).toList());
        return new Trial(
                upTo(sweep.replications(), "the sweep"), 0, sweep.places().get(place));
    }

    private int find(String sort, String id, List<String> ids) {
        if (!ids.contains(id)) {
            throw refusal("has no " + sort + " \"" + id + "\"", SpellingSuggestion.of(id, ids));
        }
        return ids.indexOf(id);
    }

    private int upTo(int count, String whose) {
        if (replication < 1 || replication > count) {
            throw refusal("has no replication " + replication, "those of " + whose + " are 1 to " + count);
        }
        return replication;
    }

    private BadInputException refusal(String cause, String advice) {
        return new BadInputException(path.toString(), cause, advice);
    }
}
