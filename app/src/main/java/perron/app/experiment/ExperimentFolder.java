package perron.app.experiment;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import perron.app.terminal.OutputFile;
import perron.app.terminal.Shell;
import perron.config.text.BadInputException;
import perron.core.analysis.experiment.Experiment;
import perron.core.analysis.experiment.Variant;
import perron.core.behaviour.run.Simulation;
import perron.core.engine.codec.TypeSchema;
import perron.core.railway.text.Words;

/**
 * The files of one experiment. It holds its own inputs, and each result from the moment that it is known, so whatever
 * stops an experiment loses only the runs that were under way.
 */
public record ExperimentFolder(Path path) {
    private static final int FORMAT = 1;
    private static final String LABEL = "experiment.json";
    private static final String INPUTS = "inputs.bin";
    private static final String DRAFT = "inputs.bin.new";
    private static final String RESULTS = "results.bin";

    /** @param rules the version of the behaviours that made its results */
    public record Stored(Experiment experiment, int rules) {
        boolean hasSameRules() {
            return rules == Simulation.RULES;
        }
    }

    public Path table() {
        return path.resolve("replications.csv");
    }

    public Path report() {
        return path.resolve("report.html");
    }

    /** A folder counts as an experiment once its inputs file has been renamed into place. */
    public boolean exists() {
        return Files.isRegularFile(path.resolve(INPUTS));
    }

    public Stored read() throws IOException {
        if (!exists()) {
            throw refusal(
                    Files.exists(path) ? "is not an experiment's folder" : "there is no such folder",
                    "name one that 'perron experiment' made");
        }
        int rules = rules();
        List<Experiment> stored =
                RecordFile.read(ByteBuffer.wrap(Files.readAllBytes(path.resolve(INPUTS))), Experiment.class);
        if (stored.isEmpty()) {
            throw damaged(INPUTS);
        }
        return new Stored(stored.get(0), rules);
    }

    /** Fails before any work is done if an experiment can neither begin nor go on here. */
    public void requireUsable() throws IOException {
        if (exists() || !Files.exists(path)) {
            return;
        }
        if (Files.isDirectory(path)) {
            Set<String> leftovers = Files.exists(path.resolve(DRAFT)) ? Set.of(RESULTS, DRAFT, LABEL) : Set.of(RESULTS);
            try (Stream<Path> files = Files.list(path)) {
                if (files.allMatch(file -> leftovers.contains(file.getFileName().toString()))) {
                    return;
                }
            }
        }
        throw refusal("is in use", "name a folder that is new or empty");
    }

    /** Begins the experiment, or takes it up where it stopped. */
    public ResultLog open(Experiment experiment, String origin) throws IOException {
        requireUsable();
        ResultLog log = lock(experiment);
        try {
            if (exists()) {
                Stored stored = read();
                requireSame(stored.experiment, experiment);
                log.recover();
                if (!log.missing().isEmpty()) {
                    requireSameRules(stored);
                }
            } else {
                log.clear();
                create(experiment, origin);
            }
            return log;
        } catch (IOException | RuntimeException e) {
            log.close();
            throw e;
        }
    }

    private ResultLog lock(Experiment experiment) throws IOException {
        Path nearest = path.toAbsolutePath();
        while (!Files.exists(nearest) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
            throw refusal("cannot be written: " + nearest + " is not a folder that you can write to", "name another");
        }
        return ResultLog.lock(Files.createDirectories(path).resolve(RESULTS), experiment.trials())
                .orElseThrow(() -> refusal("another process is running this experiment", "wait for it, or stop it"));
    }

    private void create(Experiment experiment, String origin) throws IOException {
        Map<String, Object> label = new LinkedHashMap<>();
        label.put("format", FORMAT);
        label.put("rules", Simulation.RULES);
        label.put("origin", origin);
        write(DRAFT, RecordFile.encode(experiment));
        String json = new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(label) + "\n";
        write(LABEL, json.getBytes(StandardCharsets.UTF_8));
        Files.move(path.resolve(DRAFT), path.resolve(INPUTS), StandardCopyOption.ATOMIC_MOVE);
    }

    private void write(String name, byte[] bytes) throws IOException {
        try {
            Files.write(
                    path.resolve(name),
                    bytes,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
        } catch (IOException e) {
            throw new OutputFile(path.resolve(name)).unwritable(e);
        }
    }

    private int rules() throws IOException {
        JsonNode label;
        try {
            label = new ObjectMapper().readTree(Files.readAllBytes(path.resolve(LABEL)));
        } catch (JsonProcessingException | NoSuchFileException e) {
            throw damaged(LABEL);
        }
        if (!label.path("format").isInt() || !label.path("rules").isInt()) {
            throw damaged(LABEL);
        }
        if (label.path("format").asInt() != FORMAT) {
            throw refusal(
                    "the experiment is in format " + label.path("format") + " and this Perron reads format " + FORMAT,
                    "use a later release");
        }
        return label.path("rules").asInt();
    }

    private void requireSame(Experiment stored, Experiment wanted) {
        if (!stored.equals(wanted)) {
            throw refusal(
                    "holds another experiment: " + Words.list(differences(stored, wanted)) + " changed",
                    "name a new folder, or carry on with the old one by '" + Shell.perron() + " experiment "
                            + Shell.word(path) + "'");
        }
    }

    /** Results under two versions of the rules must never end up in one table. */
    private void requireSameRules(Stored stored) {
        if (!stored.hasSameRules()) {
            throw refusal(
                    "was begun under version " + stored.rules + " of the rules, and this Perron has version "
                            + Simulation.RULES,
                    "run it afresh with '" + Shell.perron() + " experiment " + Shell.word(path) + " -o DIR'");
        }
    }

    private static List<String> differences(Experiment was, Experiment is) {
        List<String> changed = new ArrayList<>(fields(was, is));
        if (ids(was).equals(ids(is)) && changed.remove("variants")) {
            for (int n = 0; n < was.variants().size(); n++) {
                Variant variant = was.variants().get(n);
                fields(variant.scenario(), is.variants().get(n).scenario())
                        .forEach(field -> changed.add(field + " of variant " + variant.id()));
            }
        }
        return changed.stream()
                .map(field -> "the " + (field.equals("yardstick") ? "measure, on_time_s or missed_s" : field))
                .toList();
    }

    private static List<String> ids(Experiment experiment) {
        return experiment.variants().stream().map(Variant::id).toList();
    }

    private static <R extends Record> List<String> fields(R was, R is) {
        return TypeSchema.Fields.of(was.getClass()).fields().stream()
                .filter(field -> !Objects.equals(field.in(was), field.in(is)))
                .map(TypeSchema.Field::name)
                .toList();
    }

    private BadInputException damaged(String file) {
        return refusal(file + " is missing or damaged", "run the experiment's file again into a new folder");
    }

    private BadInputException refusal(String cause, String advice) {
        return new BadInputException(path.toString(), cause, advice);
    }
}
