package perron.app.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.app.terminal.Output;
import perron.app.terminal.Shell;
import perron.config.scenario.StationNames;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.assembly.Assembly;
import perron.core.channel.Cast;
import perron.core.channel.Situation;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.id.NetId;
import perron.core.id.PartId;
import perron.core.id.TrainId;
import perron.core.net.Junction;
import perron.core.net.Line;
import perron.core.net.RailNet;
import perron.core.net.Station;
import perron.core.result.Summary;
import perron.core.result.Words;
import perron.core.run.Simulation;
import perron.core.scenario.Railway;
import perron.core.scenario.Suggestion;
import perron.core.time.Time;
import perron.core.timetable.Train;
import perron.persistence.journal.Inputs;
import perron.persistence.journal.RecordedRun;
import perron.persistence.journal.RunFolder;

/** A recorded run with the railway that it was made from. */
public final class Run implements AutoCloseable {
    private final Path folder;
    private final RecordedRun journal;
    private final Inputs inputs;
    private final Railway railway;
    private @Nullable Simulation simulation;

    private Run(Path folder, RecordedRun journal) {
        this.folder = folder;
        this.journal = journal;
        this.inputs = journal.inputs();
        this.railway = new Railway(inputs.scenario());
    }

    public static Run open(Path folder) {
        RecordedRun journal = RecordedRun.open(new RunFolder(folder));
        try {
            return new Run(folder, journal);
        } catch (RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    /** Opens a run, and warns if it is not finished. */
    public static Run open(Path folder, Output output) {
        Run run = open(folder);
        if (!run.finished()) {
            output.warn(folder + " is not finished: its journal "
                    + run.journal.lastCut().map(cut -> "ends at " + cut.time()).orElse("has no events yet")
                    + ". Unless it is still running, 'perron resume " + Shell.word(folder) + "' finishes it");
        }
        return run;
    }

    public static Simulation simulation(Railway railway, long seed) {
        String policy = railway.scenario().policy();
        return new Simulation(
                railway,
                railway.scenario()
                        .signalling()
                        .orElseThrow(() -> new BadInputException(InputProblem.inFile(
                                "",
                                "the run was made under the policy '" + policy + "', which this program does not have",
                                ""))),
                seed);
    }

    public Path folder() {
        return folder;
    }

    public RecordedRun journal() {
        return journal;
    }

    public Railway railway() {
        return railway;
    }

    public long seed() {
        return inputs.seed();
    }

    public Simulation simulation() {
        if (simulation == null) {
            simulation = simulation(railway, seed());
        }
        return simulation;
    }

    public boolean finished() {
        return journal.finished();
    }

    /** Refuses a moment that an unfinished run has not got to. */
    public void mustReach(Time time) {
        if (!finished()
                && journal.lastCut().filter(cut -> !cut.time().isBefore(time)).isEmpty()) {
            throw new BadInputException(
                    InputProblem.inFile(folder.toString(), "has not got as far as " + time, "resume it first"));
        }
    }

    public void replay(Observer observer) {
        journal.replay(observer);
    }

    public Summary summary() {
        Summary summary = new Summary(railway);
        replay(summary);
        if (finished()) {
            summary.finish();
        }
        return summary;
    }

    public List<Recorded> history(PartId part) {
        return journal.history(part);
    }

    public Situation situation(Cast cast, Time time) {
        return journal.situation(cast, Simulation.RULES, time);
    }

    /** The stations, junctions, lines, trains and assemblies, and the rail net: all parts but the travellers. */
    public Stream<PartId> lastingParts() {
        RailNet net = railway.net();
        return Stream.<Stream<? extends PartId>>of(
                        railway.trains().stream().map(Train::id),
                        railway.scenario().assemblies().stream().map(Assembly::id),
                        net.stations().stream().map(Station::id),
                        net.junctions().stream().map(Junction::id),
                        net.lines().stream().map(Line::id),
                        Stream.of(NetId.NET))
                .flatMap(ids -> ids);
    }

    /** The part that a user means by an id, a station's name, or the id of a journey, which stands for its train. */
    public PartId part(String typed, Consumer<String> remarks) {
        return lastingParts()
                .filter(part -> part.value().equals(typed))
                .findFirst()
                .or(() -> journal.find(typed))
                .or(() -> simulation().find(typed))
                .or(() -> trainOf(typed, remarks))
                .or(() -> new StationNames(railway.net().stations()).find(typed, (cause, mend) -> {}))
                .orElseThrow(() -> unknown(typed));
    }

    @Override
    public void close() {
        journal.close();
    }

    private Optional<TrainId> trainOf(String journeyId, Consumer<String> remarks) {
        Optional<TrainId> found = railway.trains().stream()
                .filter(train -> train.journeys().stream()
                        .anyMatch(journey -> journey.id().value().equals(journeyId)))
                .map(Train::id)
                .findFirst();
        found.ifPresent(train -> remarks.accept(journeyId + " is a journey; this is its train, " + train));
        return found;
    }

    private BadInputException unknown(String typed) {
        List<Station> stations = railway.net().stations();
        List<String> namesakes = stations.stream()
                .filter(station -> station.name().equalsIgnoreCase(typed))
                .map(station -> station.id().value())
                .toList();
        List<String> known = Stream.concat(
                        lastingParts().map(PartId::value), stations.stream().map(Station::name))
                .distinct()
                .toList();
        String mend =
                namesakes.isEmpty() ? Suggestion.of(typed, known) : "give the id of one: " + Words.list(namesakes);
        return new BadInputException(InputProblem.inFile(
                folder.toString(),
                namesakes.isEmpty() ? "has no part \"" + typed + "\"" : "has several stations named \"" + typed + "\"",
                mend.isEmpty() ? "'perron replay " + Shell.word(folder) + " --at TIME' lists the parts" : mend));
    }
}
