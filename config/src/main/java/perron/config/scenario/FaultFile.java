package perron.config.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import perron.config.document.Document;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.fault.Fault;
import perron.core.net.RailNet;
import perron.core.scenario.Axioms;
import perron.core.scenario.Scenario;

/** Reads faults that are to be added to a scenario's own. What is wrong with them throws {@link BadInputException}. */
public final class FaultFile {
    private FaultFile() {}

    /** The faults of a YAML or JSON file, which holds a {@code faults} list or is one. */
    public static List<Fault> read(Path file, Scenario scenario, Consumer<InputProblem> warnings) {
        Document document = Document.read(file, warnings);
        Value list = document.root();
        if (!list.isSequence()) {
            Fields fields = list.fields("a faults file", List.of("faults", "format"));
            ScenarioFile.checkFormat(fields);
            list = list.has("faults") ? fields.get("faults") : fields.need("faults");
        }
        Origins origins = new Origins(document.name());
        RailNet net = new RailNet(scenario.stations(), scenario.junctions(), scenario.lines());
        List<Fault> faults = new FaultReader(origins, net, scenario.faults()).read(list);
        List<InputProblem> errors = origins.errors(document.problems(), Axioms.checkFaults(scenario, faults));
        if (!errors.isEmpty()) {
            throw new BadInputException(errors);
        }
        return faults;
    }
}
