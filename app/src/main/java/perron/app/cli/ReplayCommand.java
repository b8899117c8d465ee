package perron.app.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.app.batch.RunVerifier;
import perron.app.cli.options.OutputOptions;
import perron.app.run.OpenRun;
import perron.app.run.PartLookup;
import perron.app.run.RunDestination;
import perron.app.summary.SummaryReport;
import perron.app.terminal.Exit;
import perron.config.text.BadInputException;
import perron.core.analysis.prose.Occupants;
import perron.core.analysis.prose.PartDescription;
import perron.core.analysis.prose.PlainValues;
import perron.core.behaviour.run.Simulation;
import perron.core.engine.channel.RailwayState;
import perron.core.engine.history.Recorded;
import perron.core.engine.history.Snapshot;
import perron.core.railway.id.PartId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.TrainId;
import perron.core.railway.id.TravellerId;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Train;
import perron.core.railway.timetable.TrainCalendar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Show a recorded run's summary, or the state of the railway at a moment.",
        footerHeading = "%nExamples:%n",
        footer = {"  perron replay runs/monday --at 08:15", "  perron replay runs/monday --verify"})
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RUN", description = "The run's folder.")
    private Path folder = Path.of("");

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description =
                    "Show the state of every train, place and traveller at the end of this second. Only travellers who are under way are listed, and in a run of several days only the trains of about that day.")
    private @Nullable Time at;

    @Option(names = "--part", paramLabel = "ID", description = "With --at: only this train, place or traveller.")
    private @Nullable String id;

    @Option(
            names = "--verify",
            description = "Simulate again and compare every event. Exits 1 and names the first that differs.")
    private boolean verify;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        if ((at != null && verify) || (at == null && id != null)) {
            throw new BadInputException(
                    "", verify && at != null ? "--at and --verify do not go together" : "--part needs --at", "");
        }
        if (verify) {
            return RunVerifier.verify(folder, output);
        }
        try (OpenRun run = OpenRun.open(folder, output::warn)) {
            if (at == null) {
                return new SummaryReport(run.railway(), run.summary(), RunDestination.of(folder)).print(output);
            }
            print(run, at);
            return Exit.FINE;
        }
    }

    private void print(OpenRun run, Time time) {
        run.requireReached(time);
        List<Snapshot> snapshots = snapshots(run, time).toList();
        boolean onePlace = id != null && snapshots.get(0).part() instanceof PlaceId;
        Occupants occupants = new Occupants(
                run.railway(), onePlace ? run.stateAt(run.simulation(), time).snapshots() : snapshots, time);
        List<PartDescription> descriptions = snapshots.stream()
                .map(occupants::addTo)
                .map(snapshot -> PartDescription.of(run.railway(), snapshot, time))
                .toList();
        if (output.wantsJson()) {
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("time", time.toString());
            json.put("parts", descriptions.stream().map(ReplayCommand::json).toList());
            output.json(json);
            return;
        }
        output.line(run.railway().scenario().name() + " at " + time);
        descriptions.stream()
                .collect(Collectors.groupingBy(
                        description -> PlainValues.name(description.snapshot().part()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((sort, parts) -> {
                    int width = Math.min(
                            24,
                            parts.stream()
                                    .mapToInt(part -> label(part).length())
                                    .max()
                                    .orElse(0));
                    output.line("\n" + heading(sort));
                    parts.forEach(part -> output.line("  " + label(part)
                            + " ".repeat(2 + Math.max(0, width - label(part).length())) + part.text()));
                });
    }

    private Stream<Snapshot> snapshots(OpenRun run, Time time) {
        Simulation simulation = run.simulation();
        if (id != null) {
            PartId part = new PartLookup(run).named(id, output::warn);
            Stream<Snapshot> stored = run.prunedUntil() == null ? Stream.empty() : run.states(time).stream();
            return Stream.of(stored.filter(snapshot -> snapshot.part().equals(part))
                    .findFirst()
                    .orElseGet(() -> RailwayState.fold(simulation.behaviour(part), completeHistory(run, part, time))));
        }
        List<Snapshot> known = run.stateAt(simulation, time).snapshots();
        Map<PartId, Snapshot> byPart = known.stream().collect(Collectors.toMap(Snapshot::part, snapshot -> snapshot));
        TrainCalendar calendar = run.railway().calendar();
        Stream<PartId> trains = calendar.days() == 1
                ? calendar.listed().stream().map(Train::id)
                : Stream.concat(
                                known.stream().map(Snapshot::part).filter(TrainId.class::isInstance),
                                calendar.between(time, time.endOfDay()).stream().map(Train::id))
                        .distinct();
        return Stream.concat(
                Stream.concat(trains, new PartLookup(run).permanent().filter(part -> !(part instanceof TrainId)))
                        .map(part -> byPart.containsKey(part)
                                ? byPart.get(part)
                                : RailwayState.fold(simulation.behaviour(part), List.of())),
                known.stream().filter(snapshot -> snapshot.part() instanceof TravellerId));
    }

    /** A part's history up to a moment. It fails if any of that has been pruned. */
    private static List<Recorded> completeHistory(OpenRun run, PartId part, Time time) {
        List<Recorded> history = run.history(part);
        boolean lost = history.isEmpty()
                ? part instanceof TrainId train && !run.railway().train(train).hasFullHistoryAfter(run.prunedUntil())
                : history.get(0).number() > 1;
        if (lost) {
            throw new BadInputException(
                    run.folder().toString(),
                    "has been pruned up to " + run.prunedUntil() + ", and " + part + " was gone by " + time,
                    "");
        }
        return history.stream()
                .takeWhile(recorded -> !recorded.time().isAfter(time))
                .toList();
    }

    private static String label(PartDescription description) {
        return description.snapshot().part().value();
    }

    private static String heading(String sort) {
        return switch (sort) {
            case "net" -> "Dispatcher";
            case "goods" -> "Goods";
            case "assembly" -> "Assemblies";
            default -> Character.toUpperCase(sort.charAt(0)) + sort.substring(1) + "s";
        };
    }

    private static Map<String, Object> json(PartDescription description) {
        Snapshot snapshot = description.snapshot();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", snapshot.part().value());
        json.put("sort", PlainValues.name(snapshot.part()));
        json.put("events", snapshot.number());
        json.put("text", description.text());
        json.putAll(description.seen());
        json.put("state", PlainValues.fields(snapshot.state()));
        return json;
    }
}
