package perron.app.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import perron.app.cli.options.InputOptions;
import perron.app.cli.options.OutputOptions;
import perron.app.summary.WorkedOutReport;
import perron.app.terminal.Exit;
import perron.config.scenario.FaultFile;
import perron.config.scenario.ScenarioFile;
import perron.config.text.InputProblem;
import perron.core.railway.demand.Flow;
import perron.core.railway.scenario.Scenario;
import perron.core.railway.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "validate",
        description = "Check a scenario or a GTFS feed, and list all its problems.",
        footer = {
            "",
            "An error (exit 2) keeps it from running. A warning does not: it tells of a time",
            "that a train cannot keep, say, or of a platform that it cannot use.",
            "",
            "Example:",
            "  perron validate config/examples/regional.yaml --faults closure.yaml"
        })
final class ValidateCommand implements Callable<Integer> {
    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--faults", paramLabel = "FILE", description = "Also check the faults in this file.")
    private @Nullable Path faults;

    @Option(names = "--all", description = "Print every warning and worked-out time, and not only the first few.")
    private boolean all;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        Set<InputProblem> warnings = new LinkedHashSet<>();
        ScenarioFile file = input.read(1, warning -> collect(warning, warnings));
        Scenario scenario = file.scenario();
        int added = faults == null
                ? 0
                : FaultFile.read(faults, scenario, warning -> collect(warning, warnings))
                        .size();
        warnings.addAll(file.warnings());
        if (all) {
            warnings.forEach(output::warn);
        }
        Map<String, Long> counts = counts(scenario, added);
        if (output.wantsJson()) {
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("name", scenario.name());
            json.putAll(counts);
            json.put("errors", List.of());
            json.put("warnings", warnings);
            json.put(
                    "worked_out",
                    file.workedOut().stream().map(WorkedOutReport::json).toList());
            output.json(json);
        } else {
            output.line(input.path() + " is valid"
                    + (warnings.isEmpty() ? "" : ", with " + Words.count(warnings.size(), "warning")) + ".");
            output.line(scenario.name() + ": "
                    + Words.list(counts.entrySet().stream()
                            .filter(count -> count.getValue() > 0)
                            .map(count -> Words.count(count.getValue(), singular(count.getKey())))
                            .toList()));
            WorkedOutReport.text(file.workedOut(), all).forEach(output::line);
        }
        return Exit.FINE;
    }

    private void collect(InputProblem warning, Set<InputProblem> warnings) {
        if (!all) {
            output.warn(warning);
        }
        if (!ScenarioFile.countsUntold(warning)) {
            warnings.add(warning);
        }
    }

    private static Map<String, Long> counts(Scenario scenario, int addedFaults) {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("stations", (long) scenario.stations().size());
        counts.put("junctions", (long) scenario.junctions().size());
        counts.put("lines", (long) scenario.lines().size());
        counts.put("trains", (long) scenario.trains().size());
        counts.put(
                "journeys",
                scenario.trains().stream()
                        .mapToLong(train -> train.journeys().size())
                        .sum());
        counts.put(
                "passengers",
                scenario.passengers().size()
                        + scenario.demand().stream().mapToLong(Flow::passengers).sum());
        counts.put("consignments", (long) scenario.goods().size());
        counts.put("faults", (long) scenario.faults().size() + addedFaults);
        return counts;
    }

    private static String singular(String plural) {
        return plural.substring(0, plural.length() - 1);
    }
}
