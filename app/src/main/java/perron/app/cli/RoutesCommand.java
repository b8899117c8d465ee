package perron.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import perron.app.cli.options.InputOptions;
import perron.app.cli.options.IntRange;
import perron.app.cli.options.OutputOptions;
import perron.app.terminal.Exit;
import perron.config.scenario.StationNames;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Route;
import perron.core.railway.routing.Routes;
import perron.core.railway.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "routes",
        description = "List the shortest routes between two stations, with their lengths.",
        footer = {
            "",
            "A route keeps to one-way lines, to the ways through junctions and to the lines",
            "that platforms connect. It never reverses, and is at no place twice. Its length",
            "is that of its lines, junctions and stations. It runs against the normal",
            "direction of a line only if there is no other way.",
            "",
            "Example:",
            "  perron routes config/examples/regional.yaml Westhaven Slatefell"
        })
final class RoutesCommand implements Callable<Integer> {
    /** @param wrongLine the lines that it runs against their normal direction */
    private record Listed(long lengthM, List<String> route, List<String> wrongLine) {}

    /** @param more whether the limit left any out */
    private record Result(String from, String to, List<Listed> routes, boolean more) {}

    @Mixin
    private InputOptions input = new InputOptions();

    @Parameters(index = "1", paramLabel = "FROM", description = "A station, by id or name.")
    private String from = "";

    @Parameters(index = "2", paramLabel = "TO", description = "Another station.")
    private String to = "";

    @Option(names = "--all", description = "List the longer routes too, shortest first.")
    private boolean all;

    @Option(
            names = "--limit",
            paramLabel = "N",
            converter = Limit.class,
            description = "List at most N routes. Default: ${DEFAULT-VALUE}.")
    private int limit = 20;

    @Mixin
    private OutputOptions output = new OutputOptions();

    static final class Limit extends IntRange {
        Limit() {
            super(1, 10_000);
        }
    }

    @Override
    public Integer call() {
        // Warnings are mostly about the timetable, which has no bearing on routes.
        RailNet net = input.read(1, warning -> {}).railway().net();
        List<StationId> ends = ends(net);
        Routes routes = new Routes(net);
        List<Route> found = all
                ? routes.all(ends.get(0), ends.get(1), limit + 1)
                : routes.shortest(ends.get(0), ends.get(1), limit + 1);
        List<Listed> listed = found.stream()
                .limit(limit)
                .map(route -> new Listed(
                        net.lengthM(route),
                        route.places().stream().map(PlaceId::value).toList(),
                        net.wrongLines(route).stream()
                                .map(line -> line.id().value())
                                .toList()))
                .toList();
        Result result = new Result(ends.get(0).value(), ends.get(1).value(), listed, found.size() > limit);
        if (output.wantsJson()) {
            output.json(result);
        } else {
            print(
                    result,
                    " from " + net.station(ends.get(0)).name() + " to "
                            + net.station(ends.get(1)).name());
        }
        return Exit.FINE;
    }

    private List<StationId> ends(RailNet net) {
        StationNames names = new StationNames(net.stations());
        List<InputProblem> problems = new ArrayList<>();
        List<StationId> ends = Stream.of(from, to)
                .flatMap(typed -> names
                        .find(
                                typed,
                                (cause, advice) -> problems.add(
                                        InputProblem.inFile(input.path().toString(), cause, advice)))
                        .stream())
                .toList();
        if (problems.isEmpty() && ends.get(0).equals(ends.get(1))) {
            problems.add(InputProblem.inFile("", "FROM and TO are the same station", "name two"));
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
        return ends;
    }

    private void print(Result result, String between) {
        if (result.routes.isEmpty()) {
            output.line("No route leads" + between + " without reversing.");
            return;
        }
        output.line(Words.count(result.routes.size(), all ? "route" : "shortest route") + between + ":");
        result.routes.forEach(listed ->
                output.line(String.format(Locale.ROOT, "%9d m  [%s]", listed.lengthM, String.join(", ", listed.route))
                        + (listed.wrongLine.isEmpty() ? "" : "  wrong line on " + Words.list(listed.wrongLine))));
        if (result.more) {
            output.line("There are more; raise --limit to see them.");
        }
    }
}
