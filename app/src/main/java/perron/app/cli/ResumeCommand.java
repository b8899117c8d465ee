package perron.app.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import perron.actors.Stage;
import perron.actors.Start;
import perron.app.run.Destination;
import perron.app.run.Playing;
import perron.app.run.Report;
import perron.app.run.Run;
import perron.app.terminal.Output;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.history.Observer;
import perron.core.run.Simulation;
import perron.persistence.journal.Journal;
import perron.persistence.journal.RecordedRun;
import perron.persistence.journal.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        description = {
            "Finish a run that was interrupted.",
            "After Ctrl-C, a kill or a full disk it carries on from its last cut, and ends with the same events and summary as if nothing had happened."
        })
final class ResumeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RUN", description = "The run's folder.")
    private Path folder = Path.of("");

    @Mixin
    private Playing playing = new Playing();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() {
        try (Stage stage = playing.boot()) {
            Simulation simulation;
            try (Run run = Run.open(folder)) {
                if (run.finished()) {
                    output.err().println(folder + " is finished already.");
                    return new Report(run.railway(), run.summary(), Destination.of(folder)).print(output);
                }
                requireSameRules(run);
                simulation = run.simulation();
            }
            return playing.play(stage, simulation, Destination.of(folder), opening(simulation), output);
        }
    }

    private Playing.Opening opening(Simulation simulation) {
        return new Playing.Opening() {
            @Override
            public Journal open(Observer observer) {
                return Journal.reopen(new RunFolder(folder), observer);
            }

            /** The run is read afresh: until the journal was ours, another writer could add to it. */
            @Override
            public Start start(Journal journal, Observer observer) {
                try (RecordedRun past = RecordedRun.open(new RunFolder(folder))) {
                    past.replay(observer);
                    return Start.resuming(past, simulation, Simulation.RULES);
                }
            }
        };
    }

    private void requireSameRules(Run run) {
        int rules = run.journal().label().rules();
        if (rules != Simulation.RULES) {
            throw new BadInputException(InputProblem.inFile(
                    folder.toString(),
                    "was begun under version " + rules + " of the rules, and this Perron has version "
                            + Simulation.RULES,
                    "finish it with the release that began it, or carry it on under these rules with 'perron fork'"));
        }
    }
}
