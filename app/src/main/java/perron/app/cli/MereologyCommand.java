package perron.app.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.app.cli.options.InputOptions;
import perron.app.cli.options.OutputOptions;
import perron.app.terminal.Exit;
import perron.config.scenario.StationNames;
import perron.config.text.BadInputException;
import perron.core.analysis.prose.PlainValues;
import perron.core.behaviour.run.Simulation;
import perron.core.railway.id.NetId;
import perron.core.railway.id.PartId;
import perron.core.railway.scenario.Railway;
import perron.core.railway.scenario.SpellingSuggestion;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.timetable.Train;
import perron.core.railway.timetable.TrainAggregate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "mereology",
        description = "List the parts that one part is related to, or each company's trains.",
        footer = {
            "",
            "A train is related to the stations, junctions and lines that it may use, on its",
            "own routes or if it is diverted. A place is related to its neighbours and to the",
            "trains that may use it, and a traveller to the trains that it may ride.",
            "",
            "Example:",
            "  perron mereology config/examples/regional.yaml Railcar-1"
        })
final class MereologyCommand implements Callable<Integer> {
    @Mixin
    private InputOptions input = new InputOptions();

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "ID",
            description = "A part's id or a station's name. Without it, the trains are listed by company.")
    private @Nullable String typed;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        // Warnings are mostly about the timetable's times, which have no bearing on this.
        Railway railway = input.railway(1, warning -> {});
        if (typed == null) {
            companies(TrainAggregate.of(railway.trains()));
        } else {
            Simulation simulation = new Simulation(railway, StandardPolicy.FIXED_BLOCK, 0);
            PartId part = find(simulation, typed);
            related(part, simulation.mereologyOf(part));
        }
        return Exit.FINE;
    }

    private PartId find(Simulation simulation, String id) {
        Railway railway = simulation.railway();
        return simulation
                .find(id)
                .or(() -> new StationNames(railway.net().stations()).find(id, (cause, advice) -> {}))
                .orElseThrow(() -> new BadInputException(
                        input.path().toString(),
                        "has no part \"" + id + "\"",
                        SpellingSuggestion.of(
                                id,
                                Stream.concat(
                                                simulation.mereologyOf(NetId.NET).stream(),
                                                railway.trains().stream().map(Train::id))
                                        .map(PartId::value)
                                        .toList())));
    }

    private void companies(TrainAggregate trains) {
        List<Map<String, Object>> json = new ArrayList<>();
        trains.companies().forEach((company, owned) -> {
            List<String> ids = owned.stream().map(PartId::value).toList();
            json.add(
                    company.equals(TrainAggregate.UNNAMED)
                            ? Map.of("trains", ids)
                            : new TreeMap<>(Map.of("company", company.value(), "trains", ids)));
            if (!output.wantsJson()) {
                output.line(TrainAggregate.name(company) + ": " + String.join(", ", ids));
            }
        });
        if (output.wantsJson()) {
            output.json(Map.of("companies", json));
        }
    }

    private void related(PartId part, List<PartId> others) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", part.value());
        for (String sort : List.of("Stations", "Junctions", "Lines", "Trains")) {
            String key = sort.toLowerCase(Locale.ROOT);
            List<String> ids = others.stream()
                    .filter(other -> key.equals(PlainValues.name(other) + "s"))
                    .map(PartId::value)
                    .toList();
            json.put(key, ids);
            if (!output.wantsJson() && !ids.isEmpty()) {
                output.section(sort, List.of(String.join(", ", ids)));
            }
        }
        if (output.wantsJson()) {
            output.json(json);
        } else if (others.isEmpty()) {
            output.line(part + " is related to no place and no train.");
        }
    }
}
